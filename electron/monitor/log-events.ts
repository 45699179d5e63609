/** Writes what the monitor and history do into the log. */
import type { AlarmRecord } from '../../core/history/records.ts'
import { say } from '../../core/messages/index.ts'
import { TokenBucket } from '../../core/token-bucket.ts'
import type { History } from '../history/history.ts'
import type { Log } from '../log/log.ts'
import type { Monitor } from './monitor.ts'

/** Undefined for a count that grew, and for what the operator did, which the audit log has. */
function alarmEvent(alarm: AlarmRecord, before: AlarmRecord | undefined): string | undefined {
  if (!before) return 'alarm raised'
  if (alarm.clearedAt !== before.clearedAt) return 'alarm cleared'
  return alarm.severity === before.severity ? undefined : 'alarm escalated'
}

export function logEvents(log: Log, monitor: Monitor, history: History): void {
  monitor.alarmStore.on('alarm', (alarm, before) => {
    const event = alarmEvent(alarm, before)
    if (!event) return
    const { id, input, rule, severity, clearedBy } = alarm
    // An alarm about a stream is logged as information. Only one about Vigia itself is a warning.
    const level = input === null && clearedBy === null ? 'warn' : 'info'
    log[level](
      { alarm: id, input, rule, severity, cleared_by: clearedBy ?? undefined, text: say(alarm.message) },
      event,
    )
  })
  monitor.on('inputs', () => log.info({ inputs: [...monitor.inputs.keys()] }, 'watching'))
  monitor.on('observations', ({ name: input }, observations) => {
    for (const fact of observations) {
      if (fact.kind !== 'fact') continue
      if (fact.name === 'state') log.info({ input, state: fact.value }, 'input state')
      else if (fact.name === 'problem' && fact.value) log.info({ input, text: say(fact.value) }, 'input problem')
    }
  })
  const warnings = new TokenBucket(20, 1 / 10)
  history.on('warning', (text) => {
    if (warnings.take(performance.now())) log.warn({ text }, 'history warning')
  })
}
