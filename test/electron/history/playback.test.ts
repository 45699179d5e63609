import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toHex } from '../../../core/bytes.ts'
import { createGenerator } from '../../../core/generator/index.ts'
import { LiveMoment } from '../../../core/history/moment.ts'
import { LiveSession } from '../../../core/session/live.ts'
import {
  begin,
  dataFolder,
  eitOf,
  eventOf,
  fact,
  HD,
  openHistory,
  openStore,
  patOf,
  pmtOf,
  sample,
  sdtOf,
  section,
  T0,
  totOf,
} from '../../support/history.ts'

const comparable = ({ sections, ...moment }) => ({
  ...moment,
  sections: Object.fromEntries(sections.map((each) => [each.key, { ...each, bytes: toHex(each.bytes) }])),
})

/** What the console showed at each instant: all that had been observed by then, folded. */
function liveAt(observations, instants) {
  const live = new LiveMoment()
  let next = 0
  return instants.map((at) => {
    while (observations[next]?.at <= at) live.apply(observations[next++])
    return comparable(live.at(at))
  })
}

const around = (observations) =>
  [...new Set(observations.flatMap(({ at }) => [at - 1, at, at + 1200, at + 2501]))].sort((a, b) => a - b)

const small = fc.nat(2)
const table = fc.oneof(
  fc.tuple(small, small).map(([version, name]) => sdtOf(version, [[HD, `Canal ${name}`]])),
  fc.tuple(small, small).map(([version, id]) => patOf(version, undefined, id)),
  fc.tuple(small, small).map(([version, pid]) => pmtOf(version, [0x111 + pid])),
  fc.tuple(small, fc.nat(1), small).map(([version, number, event]) => eitOf(version, number, [eventOf(event)])),
  fc.nat(1000).map((second) => totOf(T0 + second * 1000)),
)
const series = fc.dictionary(
  fc.constantFrom('bitrate', 'pid:17', 'interval:pat@0', 'signal'),
  fc.oneof(
    fc.integer(),
    fc.integer().map((n) => n / 10),
    fc.double({ noNaN: true, min: -1e12, max: 1e12 }).map((n) => n + 0),
  ),
  { noNullPrototype: true },
)
const happening = fc.oneof(
  { weight: 6, arbitrary: fc.record({ table, state: fc.constantFrom('on-air', 'on-air', 'missing', 'withdrawn') }) },
  { weight: 5, arbitrary: fc.record({ series }) },
  { weight: 2, arbitrary: fc.record({ state: fc.constantFrom('lost', 'receiving', 'ended') }) },
  { weight: 1, arbitrary: fc.record({ problem: fc.constantFrom(null, { key: 'input.silent' }) }) },
  { weight: 2, arbitrary: fc.record({ end: fc.constantFrom('stop', 'crash', 'full disk') }) },
)
const steps = fc.array(fc.tuple(fc.constantFrom(0, 0, 1, 400, 1000, 25_000, 70_000), happening, fc.boolean()), {
  minLength: 10,
  maxLength: 60,
})

test('playback equals what was live, over any changes, outages, failed writes and restarts', () => {
  fc.assert(
    fc.property(steps, (story) => {
      let history = openStore()
      const observed = []
      const unsaved = []
      let now = T0
      const observe = (...observations) => [observed, unsaved].forEach((list) => list.push(...observations))
      const save = () => history.record(unsaved.splice(0))
      observe(...begin(now))

      for (const [waitMs, what, saved] of [...story, [0, { end: 'stop' }]]) {
        if (what.end === 'full disk') {
          const full = Object.assign(new Error('full'), { code: 'SQLITE_FULL' })
          const failing = {
            name: 'alarm',
            get args() {
              throw full
            },
          }
          expect(() => history.store.write([{ name: 'observations', args: ['main', unsaved] }, failing])).toThrow(full)
        } else if (what.end) {
          save()
          if (what.end === 'stop') history.write('stop')
          history.store.close()
          history = openStore(history.folder)
          history.write('stop')
          if (observed.findLast(({ name }) => name === 'state').value !== 'ended')
            observed.push(fact(++now, 'state', 'unknown'))
          observe(...begin((now += waitMs)))
        } else if (what.table) observe(section((now += waitMs), what.table, what.state))
        else if (what.series) observe(sample((now += waitMs), what.series))
        else if (what.state) observe(fact((now += waitMs), 'state', what.state))
        else observe(fact((now += waitMs), 'problem', what.problem))
        if (saved) save()
      }
      observe(fact(now, 'state', 'unknown'))
      save()

      const instants = around(observed)
      expect(instants.map((at) => comparable(history.query('moment', 'main', at)))).toEqual(liveAt(observed, instants))

      // However often it was restarted, the SDT changed exactly when its bytes did.
      let last
      const expected = []
      for (const { kind, pid, state, bytes, at } of observed) {
        if (kind !== 'section' || pid !== 0x11 || state === 'missing') continue
        const content = state === 'withdrawn' ? null : toHex(bytes)
        if (last !== undefined && content !== last && (last !== null || content === null)) expected.push(at)
        if (last !== undefined || content !== null) last = content
      }
      const changes = history.query('changes', { table: 'SDT', limit: 1000 }).items.toReversed()
      expect(changes.filter(({ fromVersion }) => fromVersion !== null).map(({ at }) => at)).toEqual(expected)
      history.store.close()
    }),
    { numRuns: 60 },
  )
})

test('the same holds from the packets on, through the threads', async () => {
  const spell = fc.record({
    sendMs: fc.integer({ min: 500, max: 7000 }),
    silentMs: fc.constantFrom(0, 1500),
    restart: fc.boolean(),
  })
  await fc.assert(
    fc.asyncProperty(fc.array(spell, { minLength: 2, maxLength: 3 }), async (spells) => {
      const folder = dataFolder()
      const faults = [
        'service.rename:at=2,for=2,every=5',
        'table.missing:table=pmt,at=3,for=1,every=7',
        'service.remove:at=6,for=3',
      ]
      const generator = createGenerator({ profile: 'isdb-tb', startAt: T0, bitrate: 1e6, faults })
      const observed = []
      let [history, session, ms] = [await openHistory(folder), undefined, 0]
      const clock = { monotonic: () => ms, stamp: () => T0 + ms, wall: () => T0 + ms }
      const observe = (observation) => {
        if (observation.kind !== 'alarm') observed.push(observation)
        history.record('main', [observation])
      }
      for (const { sendMs, silentMs, restart } of spells) {
        session ??= new LiveSession({}, clock, observe)
        for (const [quietAt, end] = [ms + sendMs, ms + sendMs + silentMs]; ms < end; ms += 50) {
          const bytes = generator.until(ms)
          if (ms < quietAt) session.link.data(bytes)
          session.tick()
        }
        if (!restart) continue
        observe(fact(T0 + ms, 'state', 'unknown'))
        await history.close()
        ;[history, session, ms] = [await openHistory(folder), undefined, ms + 900]
      }
      observe(fact(T0 + ms, 'state', 'unknown'))
      const instants = around(observed)
      const played = []
      for (const at of instants) played.push(comparable(await history.moment('main', at)))
      expect(played).toEqual(liveAt(observed, instants))
      await history.close()
    }),
    { numRuns: 2 },
  )
})

test('a stamp that goes back loses and reorders nothing', () => {
  const { record, query } = openStore()
  const names = ['A', 'B', 'C'].map((name, version) => sdtOf(version, [[HD, name]]))
  record([...begin(T0, names[0]), section(T0 + 5000, names[1]), section(T0 - 3_600_000, names[2])])
  expect(query('changes', { limit: 10 }).items.map(({ toVersion }) => toVersion)).toEqual([2, 1])
  expect(query('moment', 'main', T0 + 5000).sections[0].bytes).toEqual(names[2].bytes)
})

test('a crash that no Vigia has cleared up after reads as unknown too', () => {
  const { record, query } = openStore()
  record([...begin(T0, patOf(0)), sample(T0 + 1000)])
  expect(query('moment', 'main', T0 + 60_000)).toMatchObject({ facts: { state: 'unknown' }, sections: [] })
  expect(query('states', { input: 'main', from: T0 - 1000, to: T0 + 60_000 }).map(({ state }) => state)).toEqual([
    'unknown',
    'receiving',
    'unknown',
  ])
})
