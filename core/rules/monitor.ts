/** Rules about Vigia itself. Their alarms belong to no input. */
import { rule } from './rule.ts'

export const monitorWorker = rule({
  id: 'monitor.worker',
  severity: 'major',
  clause: 'Vigia',
  summary:
    'A capture thread died or stopped answering, and was restarted, or the main thread fell far behind it. History shows the gap as unknown.',
})

export const monitorClock = rule({
  id: 'monitor.clock',
  severity: 'warning',
  clause: 'Vigia',
  summary:
    "This computer's clock was set back by more than 5 s. History keeps its order, and its times run ahead meanwhile.",
})

export const storageFailed = rule({
  id: 'storage.failed',
  severity: 'major',
  clause: 'Vigia',
  summary: 'History cannot be written, or its database was damaged and set aside. Monitoring and alarms go on.',
})

export const evidenceFailed = rule({
  id: 'evidence.failed',
  severity: 'warning',
  clause: 'Vigia',
  summary: 'A recording could not be saved, or was cut short: the disk is nearly full, too slow, or not writable.',
})

export const settingsInvalid = rule({
  id: 'settings.invalid',
  severity: 'warning',
  clause: 'Vigia',
  summary: 'The settings file has a mistake, so the last good settings stay in force.',
})

export const monitorFault = rule({
  id: 'monitor.fault',
  severity: 'major',
  clause: 'Vigia',
  summary: 'Vigia met an error that it could not handle, and stopped so that it could be started afresh.',
})

export const notifyFailed = rule({
  id: 'notify.failed',
  severity: 'major',
  clause: 'Vigia',
  summary: 'A receiver of notifications has failed three times in a row, or the SNMP agent cannot listen.',
})

export const MONITOR_RULES = [
  monitorWorker,
  monitorClock,
  storageFailed,
  evidenceFailed,
  settingsInvalid,
  monitorFault,
  notifyFailed,
]
