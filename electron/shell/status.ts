/** What the tray shows. It is green only when every monitor answers, every input is received, and nothing is wrong. */
import type { ApiAlarm, ApiInput } from '../../core/api/monitor.ts'
import { worstOf } from '../../core/rules/rule.ts'
import type { Site, TrayState } from './desktop.ts'
import type { Words } from './words.ts'

export interface Snapshot {
  readonly inputs: readonly Pick<ApiInput, 'id' | 'origin' | 'state'>[]
  /** The open ones. */
  readonly alarms: readonly ApiAlarm[]
}

/** The result of the latest poll of one monitor. */
export interface PollResult {
  readonly site: Site
  /** Undefined when it did not answer. */
  readonly snapshot?: Snapshot
  /** It used to answer, and has missed several polls. */
  readonly lost?: boolean
}

export const isSilenced = (alarm: ApiAlarm): boolean => alarm.shelved_until !== null || alarm.in_maintenance

export const hostOf = ({ origin }: Site): string => new URL(origin).host

/** Leaves out the demonstration, whose faults are staged and whose health says nothing of the station. */
export function realPart({ inputs, alarms }: Snapshot): Snapshot {
  const demo = inputs.find(({ origin }) => origin === 'demo')
  return {
    inputs: inputs.filter(({ origin }) => origin === 'settings' || origin === 'command-line'),
    alarms: alarms.filter(({ input }) => input !== demo?.id),
  }
}

export function statusOf(
  pollResults: readonly PollResult[],
  words: Words,
  faulted = false,
): { state: TrayState; text: string } {
  const snapshots = pollResults.flatMap(({ snapshot }) => (snapshot ? [realPart(snapshot)] : []))
  const faults = snapshots.flatMap(({ alarms }) => alarms).filter(({ severity }) => severity !== 'info')
  const sounding = faults.filter((alarm) => !isSilenced(alarm))
  const worst = worstOf(sounding)?.severity
  const alarmed = (state: 'critical' | 'major' | 'warning'): { state: TrayState; text: string } => ({
    state,
    text: words('status.alarms', { severity: words(`severity.${state}`), count: sounding.length }),
  })
  if (worst === 'critical' || worst === 'major') return alarmed(worst)

  if (faulted) return { state: 'unknown', text: words('status.faulted') }
  const silent = pollResults.find(({ snapshot }) => !snapshot)
  if (silent) return { state: 'unknown', text: words('status.no-answer', { host: hostOf(silent.site) }) }
  const [doubtful] = snapshots.flatMap(({ inputs, alarms }) =>
    inputs.filter(({ id, state }) =>
      state === 'lost'
        ? !alarms.some(({ input, severity }) => input === id && severity !== 'info')
        : state !== 'receiving' && state !== 'ended',
    ),
  )
  if (doubtful) return { state: 'unknown', text: words('status.unknown', { input: doubtful.id }) }

  if (worst) return alarmed('warning')
  if (faults.length > 0) return { state: 'quiet', text: words('status.quiet', { count: faults.length }) }
  const count = snapshots.flatMap(({ inputs }) => inputs).filter(({ state }) => state === 'receiving').length
  return count > 0
    ? { state: 'ok', text: words('status.ok', { count }) }
    : { state: 'idle', text: words('status.idle') }
}
