import { expect, test } from 'vitest'
import { titleOf } from '../../../core/alarms/title.ts'
import { message, MESSAGES, say } from '../../../core/messages/index.ts'
import { LANGUAGES } from '../../../core/messages/message.ts'
import { TITLE_MESSAGES } from '../../../core/messages/titles.ts'
import { RULES } from '../../../core/rules/index.ts'

const ofTable = (services, table = 'PMT') => message('subject.table-of', { table, pid: 257, services })
const ofPid = (role, services) => message('subject.pid-of', { pid: 512, role, services })
const alarm = (rule, key, values, table = null, pid = null) => ({ rule, message: message(key, values), table, pid })

test.each([
  ['PAT missing', alarm('table.missing', 'table.never-came', {}, 'PAT', 0)],
  ['NIT missing', alarm('tr101290.3.1a', 'table.never-came', {}, 'NIT', 16)],
  [
    'PCRs late: TV INTEGRAÇÃO',
    alarm('tr101290.2.3a', 'pcr.late', { subject: ofPid('PCR', 'TV INTEGRAÇÃO (0x5C38)') }, null, 512),
  ],
  [
    'Audio stopped: 0x0001',
    alarm('tr101290.1.6', 'pid.silent', { subject: ofPid(message('role.audio'), '0x0001') }, null, 512),
  ],
  [
    'L-EIT p/f late: 5 services',
    alarm(
      'table.late',
      'table.late',
      { subject: ofTable('A (0x0001), 0x0002, C (0x0003) +2', 'L-EIT p/f') },
      'EIT',
      39,
    ),
  ],
  ['Unreferenced packets: PID 0x0777', alarm('tr101290.3.4a', 'pid.unreferenced', { pid: 0x777 }, null, 0x777)],
  ['Continuity errors: 12 PIDs', alarm('tr101290.1.4', 'transport.continuity-many', { pids: 12 })],
  ['CRC errors in PID 0x0100', alarm('tr101290.2.2', 'section.crc', {}, null, 256)],
  ['Tuner not locked', alarm('tuner.unlocked', 'input.lost', { reason: '' })],
  ['rule.of-tomorrow', alarm('rule.of-tomorrow', 'unknown', {})],
])('%s', (title, each) => {
  expect(say(titleOf(each))).toBe(title)
})

test('a title is in each language', () => {
  const title = titleOf(
    alarm('table.missing', 'alike.services-of', { first: message('table.missing'), count: 17, among: 18 }, 'PMT'),
  )
  expect(LANGUAGES.map((language) => say(title, language))).toEqual([
    'PMT missing: 17 of 18 services',
    'PMT ausente: 17 de 18 serviços',
    'PMT ausente: 17 de 18 servicios',
  ])
})

/** These rules report only with the messages of other rules, or with several of their own, which have the titles. */
const BY_MESSAGE = /^(tr101290\.(1\.[35]a|2\.[26]|3\.([125-8][a-c]?))|pid\.bitrate)$/

test('every rule has a title', () => {
  const untitled = RULES.filter(({ id }) => say(titleOf(alarm(id, 'unknown', {}, 'SDT'))) === id)
  expect(untitled.map(({ id }) => id).filter((id) => !BY_MESSAGE.test(id))).toEqual([])
})

test('no title passes 60 characters, in any language, or loses its fault to a long name', () => {
  const name = `${'Televisão 📺\n'.repeat(20)} (0x0001)`
  const subjects = [ofTable(name, 'H-EIT schedule other after 8 days'), ofTable(name, 'H-EIT schedule')]
  const keys = Object.keys(TITLE_MESSAGES).map((key) => key.slice('title.'.length))
  const texts = keys
    .filter((key) => key in MESSAGES || RULES.some(({ id }) => id === key))
    .flatMap((key) => [
      ...subjects.map((subject) => alarm(key, key, { subject }, 'EIT', 18)),
      alarm(key, 'alike.services-of', { first: message(key), count: 1000, among: 1000 }, 'EIT'),
      alarm(key, 'alike.tables', { first: message(key), names: 'SDT, '.repeat(20) }, 'EIT'),
    ])
    .flatMap((each) => LANGUAGES.map((language) => say(titleOf(each), language)))
  expect(texts.filter((text) => text.length > 60 || !text.isWellFormed() || /^Televis|[\n{]/.test(text))).toEqual([])
})
