import { describe, expect, test } from 'vitest'
import { say } from '../../../core/messages/index.ts'
import { INDICATORS } from '../../../core/rules/indicators.ts'
import { avcVideo } from '../../../core/si/descriptors/mpeg/index.ts'
import { pmt, sdt, st } from '../../../core/si/tables/index.ts'
import { between } from '../../support/between.ts'
import { alarmsOf, custom, findingsOf, generate, packetsOf, reportOf } from '../../support/streams.ts'

const rulesOf = (stream, settings?) => [...new Set(findingsOf(stream, undefined, settings).map(({ rule }) => rule))]

test('the indicators are those of the standard, in its order', () => {
  expect(INDICATORS.map(({ number }) => number).join(' ')).toBe(
    '1.1 1.2 1.3a 1.4 1.5a 1.6 2.1 2.2 2.3a 2.3b 2.4 2.5 2.6 3.1a 3.1b 3.2 3.3 3.4a 3.5a 3.5b 3.6a 3.6b 3.6c 3.7 3.8 3.9 3.10',
  )
})

describe('damaged packets', () => {
  test('two bad sync bytes in a row lose sync, and one does not', () => {
    expect(findingsOf({ faults: ['tr101290.1.1:at=3,for=1'] }, 'tr101290.1.1')).toMatchObject([
      { severity: 'critical', ms: between(2990, 3010), endMs: between(2990, 3010) },
    ])
    expect(findingsOf({ faults: ['tr101290.1.2:at=3,for=1'] })).toMatchObject([
      { rule: 'tr101290.1.2', ms: between(3000, 3030), count: 1 },
    ])
  })

  test('one lost packet counts once, and names its service', () => {
    expect(findingsOf({ faults: ['tr101290.1.4:at=3,for=0.5'] })).toMatchObject([
      {
        rule: 'tr101290.1.4',
        pid: 0x111,
        count: 1,
        ms: between(3000, 3030),
        text: expect.stringContaining('video of Vigia Demo HD'),
      },
    ])
  })

  test('bad reception is one alarm with a count, and the report still has each PID', () => {
    const stream = generate({ seconds: 20, faults: ['tr101290.2.1:at=3,for=6,one_in=11'] })
    const flagged = packetsOf(stream).filter((packet) => packet[1] & 0x80).length
    const alarms = alarmsOf(stream)
    expect(alarms).toMatchObject([
      {
        cause: 'reception',
        rule: 'tr101290.2.1',
        count: flagged,
        raisedAt: between(3000, 3010),
        clearedBy: 'recovery',
      },
    ])
    expect(alarms[0].rules).toEqual(expect.arrayContaining(['tr101290.1.4', 'table.late']))
    const { findings, pids } = reportOf(stream)
    expect(
      Object.fromEntries(findings.filter(({ rule }) => rule === 'tr101290.1.4').map(({ pid, count }) => [pid, count])),
    ).toEqual(
      Object.fromEntries(
        pids.filter((each) => each.continuity_errors).map((each) => [each.pid, each.continuity_errors]),
      ),
    )
  })

  test('losses on several PIDs are one alarm that says so', () => {
    const [alarm, ...others] = alarmsOf({
      faults: ['tr101290.1.4:at=3,for=0.5', 'tr101290.1.4:at=4,for=0.5,pid=0x211'],
    })
    expect([alarm.count, alarm.pid, others]).toEqual([2, null, []])
    expect(say(alarm.message)).toContain('on 2 PIDs')
  })

  test('a wrong CRC is found, and a table that always has one is missing in the same alarm', () => {
    expect(findingsOf({ faults: ['tr101290.2.2:table=nit,at=3,for=1'] })).toMatchObject([
      { rule: 'tr101290.2.2', table: 'NIT', severity: 'major', ms: between(3000, 3100) },
    ])
    expect(alarmsOf({ faults: ['tr101290.2.2:at=3,one_in=1'] })).toMatchObject([
      { rule: 'table.missing', rules: expect.arrayContaining(['tr101290.2.2', 'tr101290.1.3a']) },
    ])
  })

  test('a section that the next one cuts off is broken, unless a packet was lost', () => {
    expect(findingsOf({ faults: ['section.broken:table=nit,at=3,for=1'] })).toMatchObject([
      { rule: 'section.broken', table: 'NIT', ms: between(4000, 4100) },
    ])
    expect(rulesOf({ faults: ['tr101290.1.4:pid=0x12,one_in=3'] })).not.toContain('section.broken')
  })

  test('nothing is found against a PID that is ignored', () => {
    expect(rulesOf({ faults: ['tr101290.1.4', 'tr101290.3.4a'] }, { ignorePids: [0x111, 0x777] })).toEqual([])
  })
})

describe('the fixed PIDs', () => {
  test.each([
    [0x00, 'tr101290.1.3a'],
    [0x01, 'tr101290.2.6'],
    [0x10, 'tr101290.3.1a'],
    [0x11, 'tr101290.3.5a'],
    [0x12, 'tr101290.3.6a'],
    [0x27, 'tr101290.3.6a'],
    [0x13, 'tr101290.3.7'],
    [0x14, 'tr101290.3.8'],
  ])('a BIT on PID %i trips %s, and stuffing does only on the PSI', (pid, rule) => {
    const foreign = custom(
      { tables: (plan) => plan.tables.push({ ...plan.named('bit')[0], name: 'stray', pid }) },
      { atMs: 3000, forMs: 500 },
    )
    expect(findingsOf({ seconds: 5, faults: [foreign] }, rule)).toMatchObject([
      { cause: `misplaced:${pid}:196`, ms: between(3000, 3200) },
    ])
    const stuffing = custom({ tables: (plan) => plan.add('st', st, pid, 9000, [{ table_id: 0x72, data: 'ff' }]) })
    expect(findingsOf({ seconds: 3, faults: [stuffing] }, rule)).toHaveLength(pid <= 1 ? 1 : 0)
  })

  test.each([
    ['pat', 'tr101290.1.3a'],
    ['pmt/sd', 'tr101290.1.5a'],
  ])('a scrambled %s trips %s', (table, rule) => {
    const scrambled = custom({ tables: (plan) => (plan.named(table)[0].scrambled = true) }, { atMs: 3000, forMs: 200 })
    expect(findingsOf({ faults: [scrambled] }, rule)).toMatchObject([
      { ms: between(2900, 3200), text: expect.stringContaining('scrambled') },
    ])
  })

  test('a scrambled PMT is dated to its first such packet, and calls for no CAT', () => {
    const scrambled = custom({ tables: (plan) => (plan.named('pmt/sd')[0].scrambled = true) }, { atMs: 3700 })
    expect(alarmsOf({ faults: [scrambled] })).toMatchObject([{ table: 'PMT' }])
    expect(reportOf({ faults: [scrambled] }).findings[0].first_s).toEqual(between(3.65, 3.8))
  })
})

describe('streams that stop', () => {
  test('audio is silent for 5 s, or for a little less', () => {
    expect(findingsOf({ faults: ['tr101290.1.6:at=2,for=5.4'] }, 'tr101290.1.6')).toMatchObject([
      {
        pid: 0x112,
        ms: between(6950, 7050),
        endMs: between(7350, 7450),
        text: expect.stringMatching(/audio of Vigia Demo HD.*no sound/),
      },
    ])
    expect(findingsOf({ faults: ['tr101290.1.6:at=2,for=4.8'] }, 'tr101290.1.6')).toEqual([])
    expect(findingsOf({ faults: ['tr101290.1.6:at=2,for=4.8'] }, 'tr101290.1.6', { silentAfterMs: 2000 })).toHaveLength(
      1,
    )
  })

  test('a PID that never comes is silent, and not short of time stamps', () => {
    expect(findingsOf({ faults: ['tr101290.1.6'] })).toMatchObject([{ rule: 'tr101290.1.6', ms: between(5000, 5100) }])
  })

  const encoderOff = ['tr101290.1.6:at=2', 'tr101290.1.6:at=2,kind=video', 'tr101290.2.3a:at=2,service=hd,ms=0']

  test('an encoder that fails is one alarm', () => {
    expect(alarmsOf({ faults: encoderOff })).toMatchObject([
      {
        rule: 'tr101290.1.6',
        severity: 'major',
        rules: expect.arrayContaining(['tr101290.1.6', 'tr101290.2.3a', 'tr101290.2.5']),
      },
    ])
  })

  test('a service that the SDT has paused needs no streams', () => {
    const paused = custom({ tables: (plan) => (plan.sections(sdt)[0].services[0].running_status = 3) }, { atMs: 1000 })
    expect(rulesOf({ faults: [...encoderOff, paused] }).filter((rule) => rule.startsWith('tr101290'))).toEqual([])
  })

  test('still pictures may pause', () => {
    const still = { descriptor: 'unknown', descriptor_tag: avcVideo.tag, data: '640028bf' }
    const flagged = custom({ tables: (plan) => plan.sections(pmt, 'pmt/hd')[0].streams[0].descriptors.push(still) })
    expect(rulesOf({ faults: ['tr101290.1.6:kind=video,at=2', flagged] })).toEqual([])
  })

  test('captions are watched only for those who ask', () => {
    const stream = { faults: ['captions.silent:at=2.2,for=4'] }
    expect(findingsOf(stream)).toEqual([])
    expect(findingsOf(stream, undefined, { captionsSilentAfterMs: 5000 })).toEqual([])
    expect(findingsOf(stream, undefined, { captionsSilentAfterMs: 3000 })).toMatchObject([
      { rule: 'captions.silent', pid: 0x116, ms: between(5000, 5100), endMs: between(6150, 6250) },
    ])
  })

  test('PTSs are 700 ms apart, or a little less', () => {
    expect(findingsOf({ faults: ['tr101290.2.5:at=3.1,for=0.72'] })).toMatchObject([
      { rule: 'tr101290.2.5', pid: 0x111, ms: between(3760, 3810), endMs: between(3820, 3870) },
    ])
    expect(findingsOf({ faults: ['tr101290.2.5:at=3.7,for=0.6'] })).toEqual([])
  })

  test('the PTSs of a scrambled PID cannot be read', () => {
    expect(findingsOf({ faults: ['tr101290.2.6:at=2,for=4'] }, 'tr101290.2.5')).toEqual([])
  })
})
