/** The built program offers at least what each release offered, and opens the data folder that each wrote. */
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { commandLines, faultLines, runLines } from './support/command-line.ts'
import { LASTING_AFTER_OPENING_MS, OPENED_AT, openDataFolder } from './support/data-folder.ts'
import { mibLines } from './support/definitions.ts'
import { Program } from './support/program.ts'
import { startWithSettings } from './support/settings.ts'
import { shapeLines } from './support/shape.ts'

const ROOT = join(import.meta.dirname, '../..')
const RELEASES = join(import.meta.dirname, 'releases')

const programs = []
function newProgram() {
  programs.push(new Program(ROOT, OPENED_AT))
  return programs.at(-1)
}
afterAll(() => Promise.all(programs.map((program) => program.close())))

function lacking(promised, offered) {
  const have = new Set(offered)
  return promised.filter((line) => !have.has(line))
}

describe.each(readdirSync(RELEASES))('release %s', (release) => {
  const read = (path) => readFileSync(join(RELEASES, release, path), 'utf8')
  const linesOf = (path) => read(path).trimEnd().split('\n')
  const entriesOf = (path) => linesOf(path).map((line) => JSON.parse(line))
  const expectOffered = (kind, lines) => expect(lacking(linesOf(`offers/${kind}.txt`), lines)).toEqual([])

  test('its commands, flags, choices and defaults', async () =>
    expectOffered('commands', await commandLines(newProgram())))
  test("its generator's faults and their options", async () => expectOffered('faults', await faultLines(newProgram())))
  test('its exit statuses, and the keys that --json prints', async () =>
    expectOffered('runs', await runLines(newProgram())))
  test("its MIB's objects", () => expectOffered('mib', mibLines(ROOT)))

  describe('a settings file with all its keys and rule ids', () => {
    let started
    beforeAll(async () => void (started = await startWithSettings(newProgram(), read('settings.yaml'))))

    test('starts with no complaint', () => {
      expect(started).toMatchObject({ shown: { problem: null }, alarms: [], status: 0 })
      expect(started.stderr).not.toMatch(/warn|error/i)
    })
    test('is in force', () => {
      const { given, shown } = started
      expect(lacking(shapeLines('settings', given), shapeLines('settings', shown.settings))).toEqual([])
    })
    test("gets a database with the release's tables and columns", () => expectOffered('database', started.database))
  })

  describe('its data folder', () => {
    const answers = entriesOf('answers.jsonl')
    let opened
    beforeAll(async () => {
      const questions = answers.map(([question]) => question)
      opened = await openDataFolder(newProgram(), join(RELEASES, release, 'data'), questions)
    })

    test.each(answers)('gives the same answer to %s', (question, answer) => {
      expect(opened.answers[question]).toMatchObject(answer)
    })

    test('sends the notifications that were waiting', () => {
      const waiting = entriesOf('waiting.jsonl')
      expect(opened.waiting.slice(0, waiting.length)).toMatchObject(waiting)
    })

    test.each(['table.missing', 'isdb.remote-key', 'baseline.deviation'])(
      'has an open %s, which stays the same alarm until its fault ends',
      (rule) => {
        const { leftOpen, afterwards, onAirAt } = opened
        const { id, table, raised_at, acknowledged_at, note } = leftOpen.find((alarm) => alarm.rule === rule)
        const resumed = afterwards.find((alarm) => alarm.id === id)
        expect(resumed).toMatchObject({ rule, raised_at, acknowledged_at, note, cleared_by: 'recovery' })
        expect(Date.parse(resumed.cleared_at) - onAirAt).toBeGreaterThan(LASTING_AFTER_OPENING_MS - 1000)
        const raisedAgain = afterwards.filter((alarm) => Date.parse(alarm.raised_at) > OPENED_AT && alarm.rule === rule)
        expect(raisedAgain.map((alarm) => alarm.table)).not.toContain(table)
      },
    )

    test.each(['routes', 'requests', 'metrics', 'webhook'])('is served with all that offers/%s.txt lists', (kind) =>
      expectOffered(kind, opened.lines[kind]),
    )
  })
})
