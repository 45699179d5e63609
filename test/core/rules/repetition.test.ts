import { describe, expect, test } from 'vitest'
import { component } from '../../../core/generator/station.ts'
import { cat, eit, sdt, sit } from '../../../core/si/tables/index.ts'
import { ONLY_SECTION } from '../../../core/generator/plan.ts'
import { between } from '../../support/between.ts'
import { alarmsOf, analyse, custom, findingsOf, observationsOf, reportOf } from '../../support/streams.ts'

const bitrate = 1_000_000

describe('table.missing', () => {
  // The table's last copy came within one of its cycles before the fault.
  test.each([
    ['isdb-tb', 'pat', 0x00, 80, 500, 'critical', 'tr101290.1.3a'],
    ['isdb-tb', 'pmt/hd', 0x101, 80, 500, 'critical', 'tr101290.1.5a'],
    ['isdb-tb', 'pmt/mobile', 0x1fc8, 200, 1000, 'critical', 'tr101290.1.5a'],
    ['isdb-tb', 'sdt', 0x11, 1000, 4000, 'major', 'tr101290.3.5a'],
    ['isdb-tb', 'eit/sd', 0x12, 1000, 4000, 'major', 'tr101290.3.6a'],
    ['isdb-tb', 'eit/mobile', 0x27, 1000, 4000, 'major', 'tr101290.3.6a'],
    ['isdb-tb', 'nit', 0x10, 1000, 20_000, 'major', 'tr101290.3.1a'],
    ['isdb-tb', 'tot', 0x14, 5000, 60_000, 'major', 'tr101290.3.8'],
    ['isdb-tb', 'bit', 0x24, 1000, 40_000, 'warning', 'tr101290.3.2'],
    ['dvb', 'pat', 0x00, 80, 520, 'critical', 'tr101290.1.3a'],
    ['dvb', 'tdt', 0x14, 5000, 60_000, 'major', 'tr101290.3.8'],
    ['dvb', 'tot', 0x14, 5000, 60_000, 'warning', 'tr101290.3.2'],
  ])('%s: %s goes and returns, as one alarm', (profile, table, pid, cycleMs, afterMs, severity, indicator) => {
    const backMs = 3000 + afterMs + 1000
    const faults = [`table.missing:table=${table},at=3,for=${(backMs - 3000) / 1000}`]
    const stream = { profile, bitrate, faults, seconds: backMs / 1000 + 4 }
    expect(findingsOf(stream, 'table.missing')).toMatchObject([
      { pid, severity, ms: between(3000 + afterMs - cycleMs, 3020 + afterMs), endMs: between(backMs, backMs + 550) },
    ])
    expect(alarmsOf(stream)).toMatchObject([
      {
        rule: 'table.missing',
        severity,
        rules: expect.arrayContaining(['table.late', indicator].slice(profile === 'dvb' && table === 'pat' ? 1 : 0)),
        clearedBy: 'recovery',
      },
    ])
  })

  test.each([
    ['pat', 0.4],
    ['pmt', 0.25],
    ['sdt', 2.9],
  ])('%s away for %d s is not missing', (table, seconds) => {
    const findings = findingsOf({ faults: [`table.missing:table=${table},at=3,for=${seconds}`] })
    expect(findings.map(({ rule }) => rule)).toContain('table.late')
    expect(findings.filter(({ rule }) => /missing|tr101290\.1/.test(rule))).toEqual([])
  })

  test('a table that never comes is awaited from the start, and names its service', () => {
    expect(findingsOf({ faults: ['table.missing:table=sdt'] }, 'table.missing')).toMatchObject([
      { ms: 4000, endMs: null },
    ])
    expect(findingsOf({ faults: ['table.missing:table=sdt'] }, 'tr101290.3.5a')).toMatchObject([{ ms: 2200 }])
    expect(findingsOf({ faults: ['table.missing:table=pmt/sd'] }, 'table.missing')).toMatchObject([
      {
        ms: between(500, 520),
        text: expect.stringMatching(/PMT of Vigia Demo SD .* 100 ms, but has not come.* no picture/),
      },
    ])
  })

  test('an optional table is not expected until it has been seen', () => {
    expect(findingsOf({ bitrate, seconds: 45, faults: ['table.missing:table=bit'] }, 'table.missing')).toEqual([])
  })

  test('a service that leaves the PAT takes its expectations with it', () => {
    expect(alarmsOf({ seconds: 30, faults: ['service.remove:at=3'] })).toEqual([])
  })

  test('a PMT may stop a little before the PAT drops its service, but one that comes back was late', () => {
    const stopped = custom(
      { tables: ({ tables }) => tables.forEach((each) => each.name === 'pmt/sd' && (each.everyMs = Infinity)) },
      { atMs: 2900 },
    )
    expect(findingsOf({ faults: [stopped, 'service.remove:at=3,service=sd'] })).toEqual([])
    const slow = custom({ tables: (plan) => (plan.named('pmt/sd')[0].everyMs = 150) })
    expect(findingsOf({ faults: [slow] })[0]).toMatchObject({ rule: 'table.late', ms: between(110, 270) })
    expect(alarmsOf({ faults: [slow] })).toMatchObject([{ rule: 'table.late', count: between(62, 67) }])
  })

  test('once a table is back, its finding says how long it was away', () => {
    const { findings } = reportOf({ seconds: 20, faults: ['table.missing:table=sdt,at=3,for=12'] })
    expect(findings[0].message).toMatch(/^SDT on PID 0x0011 did not come for 1[23](\.\d+)? s/)
  })

  test('its last word names every service that lost the table meanwhile', () => {
    const faults = ['table.missing:table=eit/hd,at=1,for=16', 'table.missing:table=eit/sd,at=4,for=8']
    expect(findingsOf({ bitrate, seconds: 20, faults }, 'table.missing')).toMatchObject([
      { text: expect.stringMatching(/Demo HD.*Demo SD/) },
    ])
  })

  test('a table that lacks one of its sections is not said never to have come', () => {
    const halved = custom({ tables: (plan) => (plan.named('sdt')[0].sections[0].last_section_number = 1) })
    expect(findingsOf({ bitrate, faults: [halved] }, 'table.missing')).toMatchObject([
      { ms: between(4000, 5000), text: expect.stringContaining('SDT on PID 0x0011 lacks section 1') },
    ])
  })

  test('a table that is always late is said to be as late as it was measured', () => {
    const slow = custom({ tables: (plan) => (plan.named('sdt')[0].everyMs = 3500) })
    const texts = findingsOf({ seconds: 13.9, faults: [slow] }, 'table.late').map(({ text }) => text)
    expect(texts.length).toBeGreaterThan(2)
    for (const text of texts) expect(text).toMatch(/took 3\.[45]\d* s/)
  })

  test('its alarm clears when the table is back, even if the table is still late', () => {
    const slow = custom({ tables: (plan) => (plan.named('pat')[0].everyMs = 200) })
    expect(alarmsOf({ faults: [slow, 'table.missing:table=pat,at=3,for=2'] })).toMatchObject([
      { rule: 'table.missing', severity: 'critical', clearedAt: between(5000, 5250), clearedBy: 'recovery' },
      { rule: 'table.late', severity: 'warning', raisedAt: between(6500, 7000) },
    ])
  })

  describe.each(['isdb-tb', 'dvb'])('%s: a missing PAT', (profile) => {
    const away = (table, at, seconds) => `table.missing:table=${table},at=${at},for=${seconds}`
    const stream = (...faults) => ({ profile, bitrate, seconds: 14, faults })

    test.each([2, 2.02, 2.04, 2.06])('stands for the PMTs that stop with it at %d s', (at) => {
      const all = stream(away('pat', at, 4), away('pmt/hd', at, 4), away('pmt/sd', at, 4))
      expect(alarmsOf(all)).toMatchObject([{ rule: 'table.missing', table: 'PAT', severity: 'critical', count: 1 }])
      expect(alarmsOf(all)[0].rules).toContain('tr101290.1.5a')
      expect(findingsOf(all, 'table.missing').map(({ table }) => table)).toEqual(['PAT', 'PMT', 'PMT'])
    })

    test('leaves its alarm to a PMT that stays away', () => {
      expect(alarmsOf(stream(away('pat', 2, 2), away('pmt/hd', 2, 8), away('pmt/sd', 2, 2)))).toMatchObject([
        { rule: 'table.missing', severity: 'critical', clearedAt: between(10_000, 10_100) },
      ])
    })

    test('hides no PMT that stays away while it comes, however seldom', () => {
      const alarms = alarmsOf(stream('table.missing:table=pat,at=2,for=1.3,every=1.5', away('pmt/hd', 5.3, 20)))
      expect(alarms).toMatchObject([{ table: 'PAT' }, { table: 'PMT', raisedAt: between(5700, 8000) }])
    })

    test('does not take over from a PMT that went first', () => {
      expect(alarmsOf(stream(away('pmt/hd', 2, 8), away('pat', 5, 2)))).toMatchObject([
        { table: 'PMT', clearedAt: between(10_000, 10_100) },
        { table: 'PAT', clearedAt: between(7000, 7100) },
      ])
    })
  })

  test('a table that is sent only as "next" is one alarm', () => {
    const next = custom(
      { tables: (plan) => (plan.sections(sdt)[0].current_next_indicator = 0) },
      { atMs: 3000, forMs: 8000 },
    )
    expect(alarmsOf({ seconds: 20, faults: [next] })).toMatchObject([
      { rule: 'table.missing', rules: expect.arrayContaining(['table.not-current']), clearedBy: 'recovery' },
    ])
  })

  test('EIT flags that are all ones are reserved bits, and call for the EIT of the service’s own layer', () => {
    const ones = custom({
      tables(plan) {
        for (const service of plan.sections(sdt)[0].services)
          Object.assign(service, { h_eit_flag: 1, m_eit_flag: 1, l_eit_flag: 1 })
      },
    })
    expect(findingsOf({ faults: [ones] })).toEqual([])
    expect(findingsOf({ faults: [ones, 'table.missing:table=eit/mobile'] }, 'table.missing')).toMatchObject([
      { pid: 0x27 },
    ])
  })

  test('a service that leaves another stream takes its EIT with it, but one that stays does not', () => {
    const run = (listed) => {
      const delisted = custom({
        tables: (plan) =>
          plan.sections(sdt, 'sdt-other').forEach((each) => (each.services = each.services.slice(listed ? 0 : 1))),
      })
      const faults = ['tr101290.3.5b:seconds=2', 'tr101290.3.6b:seconds=2,for=4', delisted]
      return findingsOf({ profile: 'dvb', bitrate, seconds: 26, faults }, 'table.missing')
    }
    expect(run(false)).toEqual([])
    expect(run(true)).toMatchObject([{ table: 'EIT', severity: 'warning' }])
  })

  test('the EIT is expected only where the SDT says so, and not of a service that is not running', () => {
    const without = (edit) => {
      const fault = custom({ tables: (plan) => edit(plan.sections(sdt)[0].services[1]) })
      return findingsOf({ faults: [fault, 'table.missing:table=eit/sd'] }, 'table.missing').map(({ pid }) => pid)
    }
    expect(without(() => {})).toEqual([0x12])
    expect(without((service) => (service.eit_present_following_flag = 0))).toEqual([])
    expect(without((service) => Object.assign(service, { h_eit_flag: 0, m_eit_flag: 1 }))).toEqual([0x26])
    expect(without((service) => (service.running_status = 1))).toEqual([])
    expect(without((service) => (service.running_status = 3))).toEqual([0x12])
  })

  test('a feed of the one-seg layer has no PAT', () => {
    const oneSeg = custom({ station: (station) => (station.services = station.services.slice(2)) })
    const faults = [oneSeg, 'table.missing:table=pat']
    expect(findingsOf({ faults }, 'table.missing')).toEqual([])
    expect(findingsOf({ faults: [...faults, 'table.missing:table=pmt,at=5'] }, 'table.missing')).toMatchObject([
      { pid: 0x1fc8 },
    ])
  })

  test('a station that changes its ids does not miss its tables under the old ones', () => {
    const moved = custom({ station: (station) => (station.networkId = station.streamId = 0x0e40) }, { atMs: 9000 })
    expect(
      findingsOf({ bitrate, seconds: 55, faults: [moved] }).filter(({ rule }) => /^table\.(late|missing)/.test(rule)),
    ).toEqual([])
  })

  test('a partial stream has a SIT in place of its SI', () => {
    const partial = custom({
      tables: (plan) =>
        plan.add('sit', sit, 0x1f, 1000, [{ table_id: 0x7f, ...ONLY_SECTION, descriptors: [], services: [] }]),
    })
    expect(
      findingsOf({ faults: [partial, 'table.missing:table=sdt', 'table.missing:table=pat,at=8'] }, 'table.missing'),
    ).toMatchObject([{ table: 'PAT' }])
  })

  test('its indicators follow its setting, until they have their own', () => {
    const stream = { faults: ['table.missing:table=pat'], seconds: 3 }
    const severities = (rules) => findingsOf(stream, 'tr101290.1.3a', { rules }).map(({ severity }) => severity)
    expect(severities({ 'table.missing': 'warning' })).toEqual(['warning'])
    expect(severities({ 'table.missing': 'off' })).toEqual([])
    expect(severities({ 'table.missing': 'off', 'tr101290.1.3a': 'major' })).toEqual(['major'])
  })
})

describe('table.late', () => {
  const at = (percent, settings?) =>
    findingsOf({ faults: [`table.late:table=sdt,percent=${percent}`] }, 'table.late', settings)

  test('begins at the limit plus the tolerance, and says how long the gap was', () => {
    expect(at(112)[0]).toMatchObject({
      ms: between(2200, 2250),
      endMs: between(2240, 2290),
      text: expect.stringContaining('2.24 s'),
    })
    expect(at(108)).toEqual([])
  })

  test.each([
    [100, []],
    [107, ['info tr101290.3.5a', 'info tr101290.3.2']],
  ])('at %i %% of the limit, the tolerance does not apply to the indicators', (percent, expected) => {
    const { findings } = reportOf({ profile: 'dvb', bitrate, faults: [`table.late:table=sdt,percent=${percent}`] })
    expect(findings.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(expected)
  })

  test('the limit and the tolerance can be set', () => {
    expect(at(108, { tolerancePercent: 5 })).toHaveLength(4)
    expect(at(150, { limits: { sdt: 3000 } })).toEqual([])
  })

  test('a table that is late on every round is one alarm', () => {
    expect(alarmsOf({ bitrate, seconds: 30, faults: ['table.late:table=sdt'] })).toMatchObject([
      { rule: 'table.late', rules: ['table.late', 'tr101290.3.5a', 'tr101290.3.2'], count: 10 },
    ])
  })

  test('a late schedule is only info, and its gaps in section numbers are nothing', () => {
    const findings = findingsOf({ bitrate, seconds: 40, faults: ['table.late:table=schedule,percent=300'] })
    expect(new Set(findings.map(({ rule, severity }) => `${rule} ${severity}`))).toEqual(
      new Set(['table.late info', 'tr101290.3.2 info']),
    )
  })

  test.each([
    ['tr101290.3.1b', 0x10],
    ['tr101290.3.5b', 0x11],
    ['tr101290.3.6b', 0x12],
  ])('%s watches a table about another stream', (rule, pid) => {
    const run = (seconds) =>
      findingsOf({ profile: 'dvb', bitrate, seconds: 14, faults: [`${rule}:seconds=${seconds}`] }, rule)
    expect(run(12)).toMatchObject([{ pid, ms: between(11_000, 11_200), endMs: between(12_000, 12_200) }])
    expect(run(10)).toEqual([])
  })

  test('the report has the intervals, and the share within the limit', () => {
    const { tables } = reportOf({ seconds: 12, faults: ['table.missing:table=sdt,at=3,for=3'] })
    expect(tables.find(({ table }) => table === 'SDT')).toMatchObject({
      limit_ms: 2000,
      sections: 9,
      interval_ms: { min: between(990, 1010), max: between(3950, 4000) },
      within_limit: 7 / 8,
    })
  })
})

describe('tr101290.3.6c', () => {
  test('one section of the EIT stops', () => {
    expect(alarmsOf({ seconds: 12, faults: ['tr101290.3.6c:at=3'] })).toContainEqual(
      expect.objectContaining({ cause: 'table:eit@18', rules: expect.arrayContaining(['tr101290.3.6c']) }),
    )
    expect(findingsOf({ seconds: 12, faults: ['tr101290.3.6c:at=3'] }, 'tr101290.3.6c')).toMatchObject([
      { ms: between(6500, 9000) },
    ])
  })

  test('the EIT says that it has only one section', () => {
    const alone = custom({ tables: (plan) => (plan.sections(eit, 'eit/hd')[0].last_section_number = 0) })
    expect(findingsOf({ faults: ['tr101290.3.6c', alone] }, 'tr101290.3.6c')).toMatchObject([
      { ms: between(4000, 6500) },
    ])
  })

  test('both sections stop', () => {
    expect(findingsOf({ seconds: 15, faults: ['table.missing:table=eit,at=3,for=9'] }, 'tr101290.3.6c')).toEqual([])
  })
})

describe('the CAT', () => {
  const withCat = custom({
    tables: (plan) => plan.add('cat', cat, 1, 500, [{ table_id: 1, ...ONLY_SECTION, descriptors: [] }]),
  })

  test.each(['isdb-tb', 'dvb'])('%s: is called for by scrambling', (profile) => {
    const faults = ['tr101290.2.6:at=2,for=6']
    expect(findingsOf({ profile, faults }, 'tr101290.2.6')).toMatchObject([
      { ms: between(4000, 5100), endMs: between(8000, 10_000) },
    ])
    expect(alarmsOf({ profile, faults }).filter(({ table }) => table === 'CAT')).toMatchObject([
      { rule: 'table.missing', severity: 'major', clearedBy: 'recovery' },
    ])
    expect(findingsOf({ profile, faults: [...faults, withCat] }).filter(({ table }) => table === 'CAT')).toEqual([])
  })

  test('is not called for by a PID that is ignored', () => {
    const stray = custom({
      station: ({ services }) =>
        services[0].components.push({ ...component('audio', 0x777, 9, 50_000), listed: false, scrambled: true }),
    })
    expect(findingsOf({ faults: [stray] }, undefined, { ignorePids: [0x777] })).toEqual([])
  })
})

test('the cycles that the BIT declares stand beside the limits', () => {
  const lanes = observationsOf({ seconds: 3 }).findLast(({ name }) => name === 'lanes').value
  expect(
    lanes
      .filter(({ declaredMs }) => declaredMs === 1000)
      .map(({ key }) => key)
      .sort(),
  ).toEqual(['bit@36', 'eit@18', 'eit@39', 'nit@16', 'sdt@17'])
  expect(reportOf({ seconds: 3 }).tables.find(({ table }) => table === 'NIT')).toMatchObject({
    limit_ms: 10_000,
    declared_ms: 1000,
  })
})

test('a table that is neither seen nor overdue yet is not measured', () => {
  const { samples } = analyse({ bitrate, seconds: 13, faults: ['table.missing:table=nit'] })
  expect(samples[5].series).toHaveProperty(['unmeasured:tr101290.3.1a'], 1)
  expect(samples[5].series).not.toHaveProperty(['unmeasured:tr101290.3.5a'])
  expect(samples.at(-1).series).toHaveProperty(['holding:tr101290.3.1a'], 1)
  expect(samples.at(-1).series).not.toHaveProperty(['unmeasured:tr101290.3.1a'])
})
