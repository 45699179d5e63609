import { expect, test } from 'vitest'
import { createGenerator } from '../../../core/generator/index.ts'
import { RecordedSession } from '../../../core/session/recording.ts'
import { usedBytes } from '../../../electron/history/prune.ts'
import { longSection, packSections } from '../../support/handmade.ts'
import { MINUTE, openStore } from '../../support/history.ts'
import { custom, START_AT } from '../../support/streams.ts'

const PID = 0x22
/** These name the table, and so stay the same. */
const PCAT_ID_BYTES = 8

/** About 15 new versions a second: too few for the analysis to turn away, and 600 MB of history a day. */
function flood(untilMs) {
  let nulls = 0
  const packet = (bytes, spell) => {
    if (bytes[1] !== 0x1f || bytes[2] !== 0xff || nulls++ % 25 !== 0) return
    const n = spell.count++
    const section = longSection(
      0xc2,
      1,
      Array(150)
        .fill(0, 0, PCAT_ID_BYTES)
        .fill(n >> 8, PCAT_ID_BYTES)
        .fill(n, PCAT_ID_BYTES, PCAT_ID_BYTES + 1),
      { version: n % 32 },
    )
    bytes.set(packSections(PID, [section], n)[0])
  }
  return custom({ packet }, { atMs: 0, forMs: untilMs })
}

test('a lasting flood is one alarm, stops adding to history, and hides no real change', () => {
  const { record, query, sql } = openStore()
  const faults = [flood(10 * MINUTE), 'service.rename:at=540']
  const generator = createGenerator({ profile: 'isdb-tb', startAt: START_AT, faults })
  const [held, overloads, sizes] = [[], [], []]
  const session = new RecordedSession({}, START_AT, (seen) => {
    held.push(seen)
    if (seen.alarm?.rule === 'stream.overload') overloads.push(seen.alarm)
  })
  for (let ms = MINUTE; ms <= 12 * MINUTE; ms += MINUTE) {
    session.push(generator.until(ms))
    record(held.splice(0))
    sizes.push(usedBytes(sql))
  }
  expect(sizes[1] - sizes[0]).toBeGreaterThan(300_000)
  expect(sizes[9] - sizes[7]).toBeLessThan(50_000)
  expect(overloads).toMatchObject([{ clearedAt: null }, { clearedBy: 'recovery' }])
  const [renamed] = query('changes', { table: 'SDT', limit: 9 }).items
  expect(Math.abs(renamed.at - START_AT - 540_000)).toBeLessThan(2500)
}, 120_000)
