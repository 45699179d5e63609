import { describe, expect, it } from 'vitest'
import { FAULTS, demoGenerator } from '../../../../core/generator/index.ts'
import { say } from '../../../../core/messages/index.ts'
import { LANGUAGES } from '../../../../core/messages/message.ts'
import { CONTENT_RULES } from '../../../../core/rules/content/index.ts'
import { findingsOf, generate, START_AT } from '../../../support/streams.ts'
import { isContentRule, judge, verdicts } from './support.ts'

const [AT_S, FOR_S] = [4, 16]

/** How long after it starts a fault must be found, in seconds: its table's cycle, after any time to spread. */
const AT_ONCE = [0, 1.2]
const SPREAD = [5, 7.2]
const SPREAD_TO_NIT = [10, 12.2]

/** The rule, its severity, when it fires, what its message says, whether DVB has it, and a near miss. */
const CASES = [
  ['table.malformed', 'warning', AT_ONCE, /SDT on PID 0x0011 is malformed at byte \d+/, true],
  ['table.oversize', 'major', AT_ONCE, /1100 bytes; the limit is 1024/, true, 'table.oversize:bytes=1024'],
  ['table.misplaced', 'warning', AT_ONCE, /SDT .* on PID 0x0010, but belongs on 0x0011/, true],
  ['table.scrambled', 'major', [0, 2.2], /SDT on PID 0x0011 is scrambled/, true, 'table.scrambled:table=schedule'],
  ['table.not-current', 'warning', AT_ONCE, /current_next_indicator 0/, false],
  ['table.version-unchanged', 'warning', AT_ONCE, /still version 0/, true, 'service.rename:at=4,for=4'],
  ['table.flapping', 'major', [3, 4.2], /versions (0 and 16|16 and 0)/, true, 'table.flapping:at=4,for=1'],
  [
    'descriptor.missing',
    'warning',
    AT_ONCE,
    /service descriptor in the loop of 0x/,
    true,
    'descriptor.missing:table=eit,descriptor=content',
  ],
  ['descriptor.misplaced', 'info', AT_ONCE, /network_name .* loop of Vigia Demo HD/, true],
  [
    'descriptor.duplicate',
    'warning',
    AT_ONCE,
    /service descriptor \(0x48\) 2 times/,
    true,
    'descriptor.duplicate:table=eit,descriptor=component',
  ],
  ['descriptor.invalid', 'info', AT_ONCE, /rating 0x07/, false, 'descriptor.invalid:rating=0x76'],
  [
    'si.service-mismatch',
    'warning',
    SPREAD,
    /Demo SD .* is in the PAT, but not in the SDT/,
    true,
    'si.service-mismatch:at=4,for=4',
  ],
  [
    'si.id-mismatch',
    'major',
    [5, 9.2],
    /SDT .* transport_stream_id .* but the PAT has/,
    true,
    'si.id-mismatch:at=4,for=4',
  ],
  ['si.component-mismatch', 'info', SPREAD, /Vigia Demo HD .* tag 0x08/, true, 'si.component-mismatch:at=4,for=4'],
  ['isdb.service-id', 'warning', SPREAD, /Vigia Demo SD \(0xC901\) .* from 0xC800 to 0xC81F/, false],
  ['isdb.network-id', 'info', AT_ONCE, /original_network_id 34368/, false],
  [
    'isdb.remote-key',
    'warning',
    AT_ONCE,
    /remote_control_key_id 0; it must be from 1 to 99/,
    false,
    'isdb.remote-key:key=99',
  ],
  [
    'isdb.partial-reception',
    'warning',
    SPREAD_TO_NIT,
    /Vigia Demo 1-Seg .* leaves it out/,
    false,
    'isdb.partial-reception:at=4,for=9',
  ],
  ['isdb.area-code', 'warning', SPREAD_TO_NIT, /area_code 0x000/, false, 'isdb.area-code:code=0xDFF'],
  ['isdb.nit-loop', 'warning', AT_ONCE, /describes 2 transport streams/, false],
  ['isdb.emergency', 'critical', [0, 0.2], /Vigia Demo HD.* Minas Gerais 17 \(0x891\)/, false],
  ['guide.present-following', 'warning', AT_ONCE, /2 events in section 0/, true],
  [
    'guide.following-running',
    'warning',
    AT_ONCE,
    /Vigia Demo HD .* is running/,
    true,
    'guide.following-running:status=2',
  ],
  ['guide.present-time', 'warning', [5, 11.2], /ended more than 30 min ago/, true, 'guide.present-time:minutes=4'],
  ['guide.overlap', 'info', [0, 7.2], /by 10 min/, true, 'guide.overlap:minutes=1'],
  ['guide.segment', 'info', [0, 8.2], /table 0x50 is for \d+ h to \d+ h/, true],
  ['guide.numbering', 'info', AT_ONCE, /last_table_id 0x00 .* must be 0x4E/, true],
  ['time.offset', 'warning', [0, 5.2], /3 h ahead/, true, 'time.offset:seconds=9'],
]

describe.each(['isdb-tb', 'dvb'])('a generated %s stream', (profile) => {
  const options = { profile, seconds: 34, liveAt: START_AT }
  const cases = CASES.filter(([, , , , dvb]) => dvb || profile !== 'dvb')

  it.each(cases)(
    'trips %s, and no other, for as long as it has that fault',
    (rule, severity, [soonest, latest], words) => {
      const findings = judge(`${rule}:at=${AT_S},for=${FOR_S}`, options)
      expect(new Set(verdicts(findings))).toEqual(new Set([`${severity} ${rule}`]))
      const [{ ms, text, message }] = findings
      expect(ms / 1000 - AT_S).toBeGreaterThanOrEqual(soonest)
      expect(ms / 1000 - AT_S).toBeLessThanOrEqual(latest)
      expect(findings.map(({ endMs }) => endMs)).not.toContain(null)
      expect(text).toMatch(words)
      for (const language of LANGUAGES) expect(say(message, language)).not.toMatch(/[{}]|undefined|NaN/)
    },
  )

  it.each(cases.flatMap(([rule, , , , , miss]) => (miss ? [[rule, miss]] : [])))(
    'does not trip %s with %s',
    (_, miss) => {
      expect(judge(miss, options)).toEqual([])
    },
  )
})

it('has a fault, and a case here, for every rule', () => {
  const ids = CONTENT_RULES.map(({ id }) => id).sort()
  expect(CASES.map(([rule]) => rule).sort()).toEqual(ids)
  expect(FAULTS.map(({ name }) => name)).toEqual(expect.arrayContaining(ids))
})

describe.each(['isdb-tb', 'dvb', 'isdb-jp'])('a legal %s stream gives nothing, not even info', (profile) => {
  const midnight = { 'isdb-tb': '-03:00', dvb: 'Z', 'isdb-jp': '+09:00' }[profile]

  it.each([
    ['a change of programme', '2025-03-10T17:59:50Z'],
    ['midnight', `2025-03-10T23:59:50${midnight}`],
    ['the end of a month', `2025-02-28T23:59:50${midnight}`],
  ])('through %s', (_, start) => {
    const startAt = Date.parse(start)
    expect(judge([], { profile, startAt, liveAt: startAt, seconds: 40 })).toEqual([])
  })

  it('as versions wrap and services come and go', () => {
    const faults = ['service.remove:at=3,for=14', 'service.rename:service=hd,at=1,for=1,every=2']
    expect(judge(faults, { profile, firstVersion: 30, seconds: 40 })).toEqual([])
  })

  it('wherever a short capture starts and ends', () => {
    const stream = generate({ profile, seconds: 12, bitrate: 1_000_000, faults: ['service.remove:at=6'] })
    for (let from = 0; from < 7000; from += 333)
      expect(
        findingsOf(stream.subarray(188 * from, 188 * (from + 900)), undefined, { profile }).filter(isContentRule),
      ).toEqual([])
  })
})

it('finds nothing in the demo', () => {
  expect(findingsOf(demoGenerator(START_AT).until(45_000)).filter(isContentRule)).toEqual([])
})

it.each([
  ['table.flapping:table=tot', /has no version/],
  ['table.not-current:table=tot', /has no version/],
  ['table.malformed:table=pat', /has no descriptors/],
  ['table.oversize:bytes=5', /from \d+ to 4098 bytes/],
  ['descriptor.missing:descriptor=x', /Use one of: service/],
  ['guide.overlap:minutes=-1', /0 minutes or more/],
])('refuses %s, which it cannot make', (fault, words) => {
  expect(() => generate({ seconds: 0, faults: [fault] })).toThrow(words)
})
