/** Has the stream saved whenever an input that keeps evidence gets a major alarm, or a worse one. */
import type { AlarmRecord } from '../../core/history/records.ts'
import { message } from '../../core/messages/index.ts'
import { evidenceFailed } from '../../core/rules/monitor.ts'
import { isAtLeast } from '../../core/rules/rule.ts'
import { EvidenceFolder } from '../evidence/folder.ts'
import { EvidenceStore } from '../evidence/store.ts'
import type { History } from '../history/history.ts'
import type { AlarmStore } from './alarm-store.ts'
import type { OwnAlarms } from './own-alarms.ts'
import type { WatchedInput } from './watched-input.ts'

interface MonitorParts {
  readonly inputs: ReadonlyMap<string, WatchedInput>
  readonly alarmStore: AlarmStore
  readonly ownAlarms: OwnAlarms
  now(): number
}

const isMajorOrWorse = (alarm?: AlarmRecord): boolean => alarm !== undefined && isAtLeast(alarm.severity, 'major')

export function recordOnAlarms(monitor: MonitorParts, history: History): EvidenceStore {
  const store = new EvidenceStore(new EvidenceFolder(history.dataDir), {
    now: () => monitor.now(),
    quotaBytes: () => history.storage.evidenceBytes,
    order: (input, record) => monitor.inputs.get(input)?.tell({ record }),
    link: (alarm, evidence) => void monitor.alarmStore.link(alarm, evidence).catch(() => undefined),
    failed: (reason) => monitor.ownAlarms.occur(evidenceFailed, message('evidence.failed', { reason })),
  })
  monitor.alarmStore.on('alarm', (alarm, before) => {
    if (alarm.input === null || !monitor.inputs.get(alarm.input)?.plan.settings.evidence) return
    // An escalated alarm's `raisedAt` is from before it was major, so the recording is centred on now.
    if (isMajorOrWorse(alarm) && !isMajorOrWorse(before))
      store.saveFor(alarm.id, alarm.input, before ? monitor.now() : alarm.raisedAt)
  })
  return store
}
