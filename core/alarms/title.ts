/** The title of an alarm: its fault, and then what has it. It is derived, so the alarms of old history have one too. */
import { hex } from '../bytes.ts'
import { message, MESSAGES, say } from '../messages/index.ts'
import { LANGUAGES, type Message } from '../messages/message.ts'
import { firstOf, subjectOf } from '../messages/subject.ts'
import type { Headline } from '../rules/rule.ts'

export const MOST_TITLE_CHARACTERS = 60

type Titled = Pick<Headline, 'rule' | 'message' | 'table' | 'pid'>

/** Messages and rules that take the title of another. */
const SAME_AS: Readonly<Record<string, string>> = {
  'table.was-missing': 'table.missing',
  'table.never-came': 'table.missing',
  'cat.absent': 'table.missing',
  'table.long-run': 'table.burst',
  'table.misplaced': 'table.foreign',
  'psi.scrambled': 'table.scrambled',
  'service.paused-not-in-pat': 'service.not-in-pat',
  'emergency.end-signal': 'emergency.ended',
}
/** Messages whose title goes by what their PIDs carry. */
const BY_CARRIED: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'pid.silent': {
    'role.video': 'video-stopped',
    'role.audio': 'audio-stopped',
    'role.data': 'data-stopped',
    'role.audio role.video': 'video-and-audio-stopped',
  },
  'pts.late': {
    'role.video': 'video-late',
    'role.audio': 'audio-late',
    'role.audio role.video': 'video-and-audio-late',
  },
}
/** The titles of these messages name the PID, where the table is not known. */
const MESSAGES_OF_SECTIONS = new Set(['section.crc', 'section.broken'])
/** A longer label, such as that of a schedule's later days, gives way to the table's name. */
const LONGEST_LABEL = 14
/** `Name (0x5C20)` or a bare `0x5C20`, at the end of a name. */
const SERVICE_ID = /0x[\dA-F]{4}\)?(?=, | \+\d+$|$)/g

const titles = new WeakMap<Message, { rule: string; title: Message }>()

export function titleOf(alarm: Titled): Message {
  const known = titles.get(alarm.message)
  if (known?.rule === alarm.rule) return known.title
  const title = compose(faultOf(alarm), alarm)
  titles.set(alarm.message, { rule: alarm.rule, title })
  return title
}

/** The title and then the message, for a place that has room for only one text. */
export function titledMessage(alarm: Titled): Message {
  return message('title.with-detail', { title: titleOf(alarm), detail: alarm.message })
}

function faultOf({ rule, message: text, table, pid }: Titled): Message {
  const { key } = firstOf(text)
  const { label, role = '' } = subjectOf(text)
  const { roles, names } = text.values ?? {}
  const carried = typeof roles === 'string' ? roles.split(' ').sort().join(' ') : role
  // The message of a lost input is the same whatever rule explains the loss.
  const candidates = key === 'input.lost' ? [rule] : [BY_CARRIED[key]?.[carried] ?? key, rule]
  const found = candidates.map((name) => `title.${SAME_AS[name] ?? name}`).find((each) => each in MESSAGES)
  // A rule of another version is shown by its id.
  if (!found) return { key: rule }
  const own = label !== undefined && label.length <= LONGEST_LABEL && pid !== null ? label : table
  const named = text.key === 'alike.tables' && typeof names === 'string' ? names : (own ?? `PID ${hex(pid ?? 0)}`)
  return {
    key: found,
    values: { table: clip(named, MOST_TITLE_CHARACTERS - widthOf({ key: found, values: { table: '' } })) },
  }
}

function compose(fault: Message, alarm: Titled): Message {
  const subject = extentOf(alarm)
  if (subject === undefined) return fault
  const room = MOST_TITLE_CHARACTERS - widthOf(message('title.with-subject', { fault, subject: '' }))
  if (room < (typeof subject === 'string' ? Math.min(subject.length, 8) : widthOf(subject))) return fault
  return message('title.with-subject', { fault, subject: typeof subject === 'string' ? clip(subject, room) : subject })
}

/** The services that have the fault or, failing that, the PIDs. The name of a table is part of the fault. */
function extentOf({ message: text, table, pid }: Titled): Message | string | undefined {
  if (text.key === 'alike.tables') return undefined
  const { count = 0, among, pids } = text.values ?? {}
  if (among !== undefined) return message('title.services-of', { count, among })
  if (text.key === 'alike.services') return message('title.services', { count })
  if (pids !== undefined) return message('title.pids', { count: pids })
  const { services } = subjectOf(text)
  if (services !== undefined) {
    const named = (services.match(SERVICE_ID)?.length ?? 0) + Number(/ \+(\d+)$/.exec(services)?.[1] ?? 0)
    return named > 1 ? message('title.services', { count: named }) : services.replace(/ \(0x[\dA-F]{4}\)$/, '')
  }
  if (text.key === 'alike.pids') return message('title.pids', { count })
  const isNamed = table !== null || MESSAGES_OF_SECTIONS.has(firstOf(text).key)
  return pid === null || isNamed ? undefined : `PID ${hex(pid)}`
}

function widthOf(text: Message): number {
  return Math.max(...LANGUAGES.map((language) => say(text, language).length))
}

/** A service's name may hold line breaks, and characters of two code units. */
function clip(text: string, most: number): string {
  const line = text.replace(/\s+/g, ' ')
  return line.length <= most
    ? line
    : `${line
        .slice(0, most - 1)
        .replace(/[\uD800-\uDBFF]$/, '')
        .trimEnd()}…`
}
