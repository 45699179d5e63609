/** Has the stream saved whenever an input that keeps evidence gets a major alarm, or a worse one. */
import type { AlarmRecord } from '../../core/history/records.ts'
import { message } from '../../core/messages/index.ts'
import { evidenceFailed } from '../../core/rules/monitor.ts'
import { isAtLeast } from '../../core/rules/rule.ts'
import { EvidenceFolder } from '../evidence/folder.ts'
import { EvidenceKeeper } from '../evidence/keeper.ts'
import type { History } from '../history/history.ts'
import type { AlarmDesk } from './desk.ts'
import type { OwnAlarms } from './own-alarms.ts'
import type { WatchedInput } from './watched-input.ts'

interface MonitorParts {
  readonly inputs: ReadonlyMap<string, WatchedInput>
  readonly desk: AlarmDesk
  readonly ownAlarms: OwnAlarms
  now(): number
}

const isGrave = (alarm?: AlarmRecord): boolean => alarm !== undefined && isAtLeast(alarm.severity, 'major')

export function keepEvidence(monitor: MonitorParts, history: History): EvidenceKeeper {
  const keeper = new EvidenceKeeper(new EvidenceFolder(history.dataDir), {
    now: () => monitor.now(),
    quotaBytes: () => history.storage.evidenceBytes,
    order: (input, record) => monitor.inputs.get(input)?.tell({ record }),
    link: (alarm, evidence) => void monitor.desk.link(alarm, evidence).catch(() => undefined),
    failed: (reason) => monitor.ownAlarms.occur(evidenceFailed, message('evidence.failed', { reason })),
  })
  monitor.desk.on('alarm', (alarm, before) => {
    if (alarm.input === null || !monitor.inputs.get(alarm.input)?.plan.settings.evidence) return
    // An alarm that grows worse is dated from its lesser beginning.
    if (isGrave(alarm) && !isGrave(before))
      keeper.saveFor(alarm.id, alarm.input, before ? monitor.now() : alarm.raisedAt)
  })
  return keeper
}
