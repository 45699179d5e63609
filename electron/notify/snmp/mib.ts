/** The objects of build/snmp/VIGIA-MIB.txt, and their values. */
import { crc32 } from 'node:zlib'
import snmp, { type ObjectType, type User } from 'net-snmp'
import { titledMessage } from '../../../core/alarms/title.ts'
import { iso, type ApiInput } from '../../../core/api/monitor.ts'
import type { SnmpUser } from '../../../core/api/notifications.ts'
import type { AlarmRecord } from '../../../core/history/records.ts'
import { say } from '../../../core/messages/index.ts'
import type { Language } from '../../../core/messages/message.ts'
import { SEVERITIES } from '../../../core/rules/rule.ts'
import type { Sender } from '../channel.ts'
import { plainLine } from '../wording.ts'

export const ROOT = '1.3.6.1.4.1.8072.9999.9999.7150'
const MOST_TEXT_BYTES = 255

export const NOTIFICATIONS = {
  raised: `${ROOT}.0.1`,
  escalated: `${ROOT}.0.2`,
  cleared: `${ROOT}.0.3`,
  heartbeat: `${ROOT}.0.4`,
  test: `${ROOT}.0.5`,
}
export const STATUS = `${ROOT}.1.1`
export const INPUT_ENTRY = `${ROOT}.1.2.1`
export const ALARM_ENTRY = `${ROOT}.1.3.1`
export const CLEARED_BY = `${ROOT}.1.4.0`

export interface Cell {
  readonly type: ObjectType
  readonly value: number | string
}

const text = (value: string): Cell => ({ type: snmp.ObjectType.OctetString, value: plainLine(value, MOST_TEXT_BYTES) })
const integer = (value: number): Cell => ({ type: snmp.ObjectType.Integer, value })
const gauge = (value: number): Cell => ({
  type: snmp.ObjectType.Gauge,
  value: Math.min(Math.round(value), 2 ** 32 - 1),
})
const counter = (value: number): Cell => ({ type: snmp.ObjectType.Counter, value: value % 2 ** 32 })
const oneOf = <T>(names: readonly T[], name: T): Cell => integer(names.indexOf(name) + 1)
const truth = (value: boolean): Cell => oneOf([true, false], value)

/** TimeTicks wrap after 497 days. */
export const upTime = (): number => Math.floor(process.uptime() * 100) % 2 ** 32

/** From the name alone, so that a row stays where it is across restarts and as other inputs come and go. */
export const inputIndex = (name: string): number => (crc32(name) % (2 ** 31 - 1)) + 1

/** The scalars under `STATUS`, from 1. */
export function statusCells({ site, healthy, openAlarms }: Sender): Cell[] {
  return [text(site), truth(healthy), gauge(openAlarms)]
}

/** The columns from 2, after the index. */
export function inputCells(input: ApiInput, worst: AlarmRecord | undefined): Cell[] {
  return [
    text(input.id),
    oneOf(['receiving', 'lost', 'starting', 'ended', 'unknown'], input.state),
    oneOf([...SEVERITIES, undefined], worst?.severity),
    gauge(input.bitrate ?? 0),
    counter(input.packets),
    counter(input.local_drops),
  ]
}

/** The columns from 2. Notifications carry the first `NOTIFIED_COLUMNS` of them. */
export function alarmCells(alarm: AlarmRecord, language?: Language): Cell[] {
  return [
    gauge(alarm.id),
    text(alarm.input ?? ''),
    text(alarm.rule),
    oneOf(SEVERITIES, alarm.severity),
    text(alarm.table ?? ''),
    integer(alarm.pid ?? -1),
    text(say(titledMessage(alarm), language)),
    text(iso(alarm.raisedAt)),
    truth(alarm.acknowledgedAt !== null),
    truth(alarm.inMaintenance || alarm.shelvedUntil !== null),
  ]
}
export const NOTIFIED_COLUMNS = 8

export function clearedByCell({ clearedBy }: AlarmRecord): Cell {
  return oneOf(['recovery', 'hidden', 'stopped'], clearedBy)
}

export function usmUser({ user, auth_protocol = 'sha', auth_password, privacy_password }: SnmpUser): User {
  return {
    name: user,
    level: privacy_password === undefined ? snmp.SecurityLevel.authNoPriv : snmp.SecurityLevel.authPriv,
    authProtocol: snmp.AuthProtocols[auth_protocol],
    authKey: auth_password,
    ...(privacy_password !== undefined && { privProtocol: snmp.PrivProtocols.aes, privKey: privacy_password }),
  }
}
