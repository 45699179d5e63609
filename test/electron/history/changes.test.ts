import { describe, expect, test } from 'vitest'
import { say } from '../../../core/messages/index.ts'
import {
  alarmOf,
  begin,
  eitOf,
  eventOf,
  fact,
  HD,
  HOUR,
  nitOf,
  openStore,
  patOf,
  pmtOf,
  sample,
  samples,
  SD,
  sdtOf,
  section,
  T0,
  totOf,
} from '../../support/history.ts'
import { longSection } from '../../support/sections.ts'

const LATER = T0 + HOUR

/** The changes that `then` makes, an hour into a run that began with `tables`. */
function changesOf(tables, ...then) {
  const { record, query } = openStore()
  const given = record([...begin(T0, nitOf(), ...tables), sample(T0 + 1, {}, HOUR), ...then, sample(LATER + HOUR)])
  const stored = query('changes', { limit: 100 }).items.toReversed()
  expect(stored).toEqual(given)
  return stored.map(({ summary, routine }) => (routine ? '(routine) ' : '') + say(summary))
}
const spaced = (...tables) => tables.map((table, i) => section(LATER + 500 * i, table))

describe('a change', () => {
  test('is one for all the sections that change together', () => {
    const before = [sdtOf(31, [[HD, 'A']], 0, 1), sdtOf(31, [[SD, 'B']], 1, 1)]
    expect(changesOf(before, ...spaced(sdtOf(0, [[HD, 'A']], 1, 1), sdtOf(0, [[SD, 'C']], 0, 1)))).toEqual([
      'SDT v31 → v0: service 07.02 renamed from B to C',
    ])
  })

  test('is seen under the same version, and each time that a table flips', () => {
    const [a, b] = [sdtOf(1, [[HD, 'A']]), sdtOf(1, [[HD, 'B']])]
    expect(changesOf([a], section(LATER, b), section(LATER, a))).toEqual([
      'SDT v1, changed with no new version: service 07.01 renamed from A to B',
      'SDT v1, changed with no new version: service 07.01 renamed from B to A',
    ])
  })

  test('is not made by an outage or a restart, unless the table differs afterwards', () => {
    const [sdt, pat] = [sdtOf(1, [[HD, 'A']]), patOf(0)]
    const outage = [
      fact(LATER, 'state', 'lost'),
      section(LATER, sdt, 'missing'),
      fact(LATER + 9, 'state', 'receiving'),
      section(LATER + 9, sdt),
    ]
    expect(changesOf([sdt, pat], ...outage, ...begin(LATER + 99, pat, sdtOf(2, [[HD, 'A']])))).toEqual([
      'SDT v1 → v2: same content',
    ])
  })

  test('shows a table that shrank, and a service that left, while nobody watched', () => {
    const before = [
      patOf(0, { [HD]: 0x100, [SD]: 0x200 }),
      pmtOf(0, [1], { service: SD, pid: 0x200 }),
      sdtOf(0, [[HD, 'A']], 0, 1),
      sdtOf(0, [[SD, 'B']], 1, 1),
    ]
    expect(changesOf(before, ...begin(LATER, patOf(1), sdtOf(1, [[HD, 'A']])))).toEqual([
      'PAT v0 → v1: service 07.02 removed',
      'PMT of 07.02 was withdrawn',
      'SDT v0 → v1: service 07.02 removed',
    ])
  })

  test('is one for a PAT with another transport_stream_id', () => {
    expect(
      changesOf([patOf(0)], section(LATER, patOf(1, undefined, 5)), section(LATER, patOf(0), 'withdrawn')),
    ).toEqual(['PAT v0 → v1: transport_stream_id changed from 0x02E1 to 0x0005'])
  })

  test('is not the ticking of the TOT or an ECM, but is a new time offset', () => {
    const offset = { descriptor: 'unknown', descriptor_tag: 0x58, data: '42524102' + '0100' + 'ea60000000' + '0100' }
    const ecm = (byte) => ({ pid: 0x500, bytes: Uint8Array.of(0x80, 0x70, 1, byte) })
    expect(changesOf([totOf(T0), ecm(1)], ...spaced(totOf(LATER), ecm(2), totOf(LATER + 1000, [offset])))).toEqual([
      'TOT: local_time_offset descriptor added',
    ])
  })

  test('is not the ticking of a SIT, which takes a version each time, but is a new offset', () => {
    const sitOf = (version, seconds, { offset = '000000', flags = 'f9' } = {}) => {
      const time = `c312 3a ed61175700 000200 ${offset} ${flags} ed611758${seconds}`
      const header = `ffff ${(0xc1 | (version << 1)).toString(16)} 0000 f000`
      return { pid: 0x1f, bytes: longSection(0x7f, `${header} e000 8014 ${time}`) }
    }
    const later = [sitOf(2, '02', { flags: 'fb' }), sitOf(3, '04'), sitOf(4, '06', { offset: '010000' })]
    const { record } = openStore()
    expect(record([...begin(T0, sitOf(1, '00')), ...spaced(...later)])).toMatchObject([
      { fromVersion: 3, toVersion: 4, diff: [{ path: expect.stringMatching(/\.offset$/), before: 0, after: 3600 }] },
    ])
  })

  test('that a crash cut in half is still found', () => {
    const first = openStore()
    first.record([
      ...begin(T0, sdtOf(0, [[HD, 'A']], 0, 1), sdtOf(0, [], 1, 1)),
      section(T0 + 9000, sdtOf(1, [[HD, 'B']], 0, 1)),
    ])
    expect(first.query('changes', { limit: 9 }).items).toEqual([])
    first.store.close()
    expect(openStore(first.folder).write('stop')).toMatchObject([
      { at: T0 + 9000, diff: [{ before: 'A', after: 'B' }] },
    ])
  })
})

describe('the guide', () => {
  const now = (version, ...events) => events.map((event, number) => eitOf(version, number, [event]))
  const schedule = (version, ...segments) =>
    segments.map((events, i) => eitOf(version, 8 * i, events, { tableId: 0x50, last: 16 }))

  test('moving on is routine', () => {
    expect(
      changesOf(now(0, eventOf(0), eventOf(1)), ...spaced(...now(1, { ...eventOf(1), running_status: 4 }, eventOf(2)))),
    ).toEqual(['(routine) H-EIT p/f of 0x5C20 v0 → v1: now showing Programa 1'])
    const [before, after] = [
      schedule(0, [eventOf(0), eventOf(1)], [eventOf(3)], []),
      schedule(1, [eventOf(1)], [eventOf(3)], [eventOf(6)]),
    ]
    expect(changesOf(before, ...spaced(...after))).toEqual([
      '(routine) H-EIT schedule of 0x5C20 v0 → v1: the guide moved on',
    ])
  })

  test('being edited is not', () => {
    expect(
      changesOf(
        now(0, eventOf(0), eventOf(1)),
        ...spaced(...now(1, eventOf(0), { ...eventOf(1, 'Plantão'), event_id: 99 })),
      ),
    ).toEqual(['H-EIT p/f of 0x5C20 v0 → v1: event Programa 1 removed (and 1 more)'])
    const [before, after] = [
      schedule(0, [eventOf(0)], [eventOf(3)], [eventOf(6)]),
      schedule(1, [eventOf(0)], [], [eventOf(6)]),
    ]
    expect(changesOf(before, ...spaced(...after))).toEqual([
      'H-EIT schedule of 0x5C20 v0 → v1: event Programa 3 removed',
    ])
  })
})

describe('finding', () => {
  function filled() {
    const history = openStore()
    const guide = (version) =>
      [0, 1].map((number) => eitOf(version, number, [eventOf(version + number, `Sessão ${version + number}`)]))
    history.record([
      ...begin(
        T0,
        patOf(0),
        sdtOf(0, [
          [HD, 'A'],
          [SD, 'B'],
        ]),
        ...guide(0),
      ),
      ...samples(T0, 3),
    ])
    history.record([
      section(
        T0 + 10_000,
        sdtOf(1, [
          [HD, 'A'],
          [SD, 'Integração'],
        ]),
      ),
      section(T0 + 10_000, patOf(1)),
      ...guide(1).map((table) => section(T0 + 20_000, table)),
    ])
    history.record([...begin(T0, patOf(0)), section(T0 + 30_000, patOf(1))], 'backup')
    for (const alarm of [
      alarmOf(1, T0 + 1000, T0 + 2000),
      alarmOf(2, T0 + 15_000, null, { severity: 'warning', rule: 'table.late', rules: ['table.late', 'tr101290.3.2'] }),
      alarmOf(3, T0 + 15_000, T0 + 16_000, { input: null }),
    ])
      history.write('alarm', alarm)
    return history
  }

  test.each([
    [{}, ['PAT', 'EIT', 'PAT', 'SDT']],
    [{ input: 'main', routine: false }, ['PAT', 'SDT']],
    [{ table: 'sdt' }, ['SDT']],
    [{ service: SD }, ['SDT']],
    [{ service: HD }, ['EIT']],
    [{ search: 'INTEGRACAO' }, ['SDT']],
    [{ search: 'sessão 2' }, ['EIT']],
    [{ search: 'mudou de nome' }, ['SDT']],
    [{ search: '%' }, []],
    [{ from: T0 + 10_001, to: T0 + 20_000 }, ['EIT']],
    [{ input: 'nobody' }, []],
  ])('changes by %j', (filter, tables) => {
    expect(
      filled()
        .query('changes', { ...filter, limit: 10 })
        .items.map(({ table }) => table),
    ).toEqual(tables)
  })

  test.each([
    [{}, [3, 2, 1]],
    [{ active: true }, [2]],
    [{ input: 'main', active: false }, [1]],
    [{ from: T0 + 17_000, to: T0 + 17_000 }, [2]],
    [{ severity: 'major' }, [3, 1]],
    [{ rule: 'tr101290.3.2' }, [2]],
  ])('alarms by %j', (filter, ids) => {
    expect(
      filled()
        .query('alarms', { ...filter, limit: 10 })
        .items.map(({ id }) => id),
    ).toEqual(ids)
  })

  test.each(['changes', 'alarms'])('pages of %s that split a millisecond lose and repeat nothing', (list) => {
    const { query } = filled()
    const paged = []
    for (let page = { next: undefined }; page.next !== null; paged.push(...page.items))
      page = query(list, { limit: 1, cursor: page.next })
    expect(paged).toEqual(query(list, { limit: 10 }).items)
  })

  test('the previous or next event, and marks', () => {
    const { query } = filled()
    const step = (ms, direction, kind, more = {}) =>
      query('step', { input: 'main', at: T0 + ms, direction, kind, ...more })
    expect([step(10_000, 'next', 'any'), step(10_000, 'next', 'change'), step(10_000, 'previous', 'any')]).toEqual([
      T0 + 15_000,
      T0 + 20_000,
      T0 + 1000,
    ])
    expect(step(10_000, 'next', 'change', { routine: false })).toBeNull()
    expect(step(20_000, 'next', 'any', { input: undefined })).toBe(T0 + 30_000)
    const marks = query('marks', { from: T0, to: T0 + 60_000, points: 1 })
    expect(marks.alarms).toEqual([
      { from: T0 + 1000, to: T0 + 16_000, severity: 'major' },
      { from: T0 + 15_000, to: T0 + 60_000, severity: 'warning' },
    ])
    expect(marks.changes.find(({ lane }) => lane === 'pat@0')).toMatchObject({ at: T0 + 10_000, count: 2 })
  })
})
