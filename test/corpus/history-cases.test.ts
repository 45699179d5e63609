/** The cases about cycles and changes, each with the result that their README gives. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { say } from '../../core/messages/index.ts'
import { programmeIndex } from '../../core/multiplex/programme-index.ts'
import { contextFor } from '../../core/profiles/context.ts'
import { splitSections } from '../../core/sections/bare.ts'
import { lastOnAir } from '../../electron/cli/views.ts'
import { openStore } from '../support/history.ts'
import { observationsOf, reportOf } from '../support/streams.ts'

function caseBytes(name) {
  if (!process.env.VIGIA_CASES) throw new Error('Set VIGIA_CASES to the folder of cases')
  const bytes = readFileSync(join(process.env.VIGIA_CASES, name))
  return new Uint8Array(name.endsWith('.gz') ? gunzipSync(bytes) : bytes)
}

const changesIn = (name) => openStore().record(observationsOf(caseBytes(`alarms/${name}`)))

test('declared-schedule.ts is judged by the 60 s that its BIT declares', () => {
  const { tables, findings } = reportOf(caseBytes('alarms/declared-schedule.ts.gz'))
  expect(tables.find(({ table_id }) => table_id === 0x50)).toMatchObject({ limit_ms: 60_000, within_limit: 1 })
  expect(findings).toEqual([])
})

test('japan-cycles.ts keeps the limits of its CAT, its engineering and one-seg PMTs, and its L-EIT', () => {
  const { tables } = reportOf(caseBytes('alarms/japan-cycles.ts'))
  expect([0x01, 0x1cf0, 0x1fc8, 0x27].map((pid) => tables.find((table) => table.pid === pid))).toMatchObject(
    [10_000, 1000, 500, 2000].map((limit_ms) => ({ limit_ms, within_limit: 1 })),
  )
})

test('slow-guide.ts has one change: a title gains " novo"', () => {
  const changes = changesIn('slow-guide.ts.gz')
  expect(changes).toMatchObject([{ routine: false, diff: [{ path: expect.stringMatching(/event_name$/) }] }])
  const [{ before, after }] = changes[0].diff
  expect(after).toBe(`${before} novo`)
  expect(say(changes[0].summary)).toContain(after)
})

test.each(['two-lits.ts', 'brazil-cycles.ts', 'japan-cycles.ts', 'declared-schedule.ts.gz'])(
  '%s has no change',
  (name) => {
    expect(changesIn(name)).toEqual([])
  },
)

test('lit-two-services.sec has two programmes in its index', () => {
  const sections = splitSections(caseBytes('standard/lit-two-services.sec')).sections
  const onAir = lastOnAir(
    sections.map((bytes) => ({ pid: null, bytes })),
    contextFor('isdb-tb'),
  )
  expect(new Set(programmeIndex(onAir).programmes.map(({ service_id }) => service_id)).size).toBe(2)
})
