import { expect, test } from 'vitest'
import { Importer } from '../../../electron/history/importer.ts'
import { between } from '../../support/between.ts'
import { openHistory, T0 } from '../../support/history.ts'
import { observationsOf } from '../../support/streams.ts'

const away = (table, at, seconds) => `table.missing:table=${table},at=${at},for=${seconds}`
/** From when it was overdue, at the latest half a second after it stopped, to when it came back. */
const absence = (lane, from, to) => ({
  lane,
  from: between(T0 + from * 1000, T0 + from * 1000 + 600),
  to: between(T0 + to * 1000, T0 + to * 1000 + 200),
})

test.each([
  ['alone', [away('pmt/hd', 2, 3)], [absence('pmt@257', 2, 5)]],
  ['with its like', [away('pmt/hd', 2, 3), away('pmt/sd', 2, 5)], [absence('pmt@257', 2, 5), absence('pmt@258', 2, 7)]],
  [
    'under the PAT’s alarm',
    [away('pat', 2, 4), away('pmt/hd', 3, 2)],
    [absence('pat@0', 2, 6), absence('pmt@257', 3, 5)],
  ],
  ['twice', [away('pat', 1, 1), away('pat', 7, 1)], [absence('pat@0', 1, 2), absence('pat@0', 7, 8)]],
  ['only late', ['table.late:table=pat'], []],
])('a table that is missing %s is marked on its own lane', async (_, faults, expected) => {
  const history = await openHistory()
  new Importer(history, 'main', T0).add(observationsOf({ bitrate: 1_000_000, faults }, {}, 0))
  const { absences } = await history.marks({ input: 'main', from: T0, to: T0 + 10_000, points: 250 })
  expect(absences.toSorted((a, b) => a.lane.localeCompare(b.lane))).toEqual(expected)
})
