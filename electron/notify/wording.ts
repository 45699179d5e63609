/** The text of notifications. Text from a stream is made into one plain line here, before any protocol sees it. */
import { titledMessage, titleOf } from '../../core/alarms/title.ts'
import { iso } from '../../core/api/monitor.ts'
import type { Notice } from '../../core/api/notice.ts'
import { message, say } from '../../core/messages/index.ts'
import type { Language, Message } from '../../core/messages/message.ts'
import { SEVERITIES } from '../../core/rules/rule.ts'
import type { OutgoingNotification } from './channel.ts'

const MOST_LINE_BYTES = 600
const MOST_DIGEST_LINES = 30

/** Without line breaks, control codes or the marks that reverse the direction of writing. */
export function plainLine(text: string, mostBytes = MOST_LINE_BYTES): string {
  const line = text.toWellFormed().replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ')
  if (Buffer.byteLength(line) <= mostBytes) return line
  const { read } = new TextEncoder().encodeInto(line, new Uint8Array(mostBytes - Buffer.byteLength('…')))
  return `${line.slice(0, read)}…`
}

function headline({ event, alarm }: Notice, what: Message): Message {
  const values = { severity: message(`notify.${alarm.severity}`), input: alarm.input ?? 'Vigia', what }
  return message(`notify.${event === 'cleared' ? (alarm.clearedBy ?? 'recovery') : event}`, values)
}

function details({ alarm }: Notice): Message[] {
  const { id, rule, clause, raisedAt, clearedAt } = alarm
  return [
    alarm.message,
    message('notify.raised-at', { at: iso(raisedAt) }),
    ...(clearedAt === null ? [] : [message('notify.cleared-at', { at: iso(clearedAt) })]),
    message('notify.rule', { id, rule, clause }),
  ]
}

/** Lists the latest notice of each alarm: those still open first, and the worst of them first. */
function digest(notices: readonly Notice[], words: (what: Message) => string): Wording {
  const rank = ({ event, alarm }: Notice): number =>
    event === 'cleared' ? SEVERITIES.length : SEVERITIES.indexOf(alarm.severity)
  const latest = [...new Map(notices.map((notice) => [notice.alarm.id, notice])).values()]
  const open = latest.filter(({ event }) => event !== 'cleared').length
  const lines = latest
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, MOST_DIGEST_LINES)
    .map(
      (notice) =>
        `${iso(notice.alarm.clearedAt ?? notice.alarm.raisedAt)} ${words(headline(notice, titleOf(notice.alarm)))}`,
    )
  if (latest.length > lines.length) lines.push(words(message('notify.more', { count: latest.length - lines.length })))
  return { title: words(message('notify.digest', { count: notices.length, open })), lines }
}

export interface Wording {
  readonly title: string
  readonly lines: readonly string[]
}

export function wordingOf(notification: OutgoingNotification, language?: Language): Wording {
  const words = (what: Message): string => plainLine(say(what, language))
  if (notification.kind === 'test') return { title: words(message('notify.test')), lines: [] }
  if (notification.kind === 'digest') return digest(notification.notices, words)
  const { notice } = notification
  return { title: words(headline(notice, titleOf(notice.alarm))), lines: details(notice).map(words) }
}

/** For a protocol that takes one line: an alarm's message follows its title. */
export function lineOf(notification: OutgoingNotification, language?: Language): string {
  if (notification.kind !== 'notice') return wordingOf(notification, language).title
  const { notice } = notification
  return plainLine(say(headline(notice, titledMessage(notice.alarm)), language))
}
