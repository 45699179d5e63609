import { describe, expect, test } from 'vitest'
import { withErrorSeconds } from '../../../core/measurements/series.ts'
import { laneOf } from '../../../core/profiles/cycles.ts'
import { csvCell } from '../../../core/report/csv.ts'
import { INPUT_CAUSE } from '../../../core/rules/input.ts'
import { periodReport } from '../../../electron/history/report.ts'
import { alarmOf, begin, fact, HD, openStore, samples, sdtOf, section, T0 } from '../../support/history.ts'

const HOSTILE = '=cmd|<script>alert(1)</script>'
const PERIOD = { from: T0, to: T0 + 200_000 }

/** 90 s received, 10 s lost, and 100 s in which Vigia was stopped. */
function filled() {
  const history = openStore()
  const second = (n) =>
    withErrorSeconds({
      bitrate: 2e6,
      ...{
        'intervals:pat@0': 10,
        'interval-total:pat@0': 900,
        'interval-min:pat@0': 80,
        'interval:pat@0': n === 5 ? 180 : 95,
      },
      ...(n === 5 && { 'intervals-over:pat@0': 9, 'findings:tr101290.1.4': 3, 'findings:table.late': 1 }),
      ...(n >= 5 && n < 9 && { 'holding:table.missing': 1 }),
      ...(n > 50 && { 'holding:table.late': 1 }),
    })
  history.record([
    ...begin(T0, sdtOf(0, [[HD, 'A']])),
    fact(T0, 'lanes', [laneOf('isdb', 0x11, 0x42), laneOf('isdb', 0, 0), laneOf('isdb', 0x14, 0x73)]),
    ...samples(T0 + 500, 90, second),
    section(T0 + 89_600, sdtOf(1, [[HD, HOSTILE]])),
    fact(T0 + 90_000, 'state', 'lost'),
    fact(T0 + 100_000, 'state', 'unknown'),
  ])
  history.write('alarm', alarmOf(1, T0 + 60_000, null, { note: HOSTILE }))
  return history
}

const render = (options) =>
  filled().query('report', { ...PERIOD, language: 'pt', timeZone: 'America/Sao_Paulo', ...options })

test('a report counts only watched time, and gives no compliance for what was not measured', () => {
  expect(periodReport(filled().sql, PERIOD, 10).inputs).toMatchObject([
    {
      availability: { receivingMs: 90_000, lostMs: 10_000, unknownMs: 100_000, share: 0.9 },
      errorSeconds: 4,
      rules: [
        { rule: 'table.late', count: 1, seconds: 40 },
        { rule: 'table.missing', seconds: 4 },
        { rule: 'tr101290.1.4', count: 3, seconds: 1 },
      ],
      tables: [
        { lane: { table: 'PAT' }, intervals: 900, over: 9, share: 0.99, intervalMs: { min: 80, mean: 90, max: 180 } },
        { lane: { table: 'SDT' }, share: expect.closeTo(2 / 3), intervalMs: null, missingMs: 30_000 },
        { lane: { table: 'TOT' }, share: null },
      ],
      alarms: { total: 1 },
      changes: { total: 1 },
    },
  ])
  const unwatched = periodReport(filled().sql, { from: T0 + 150_000, to: T0 + 160_000 }, 10)
  expect(unwatched.inputs).toMatchObject([{ availability: { share: null }, errorSeconds: null, tables: [] }])
})

test('a period that begins in mid-run has its tables, and one that was not watched claims nothing', () => {
  const middle = periodReport(filled().sql, { from: T0 + 30_000, to: T0 + 40_000 }, 10)
  expect(middle.inputs[0].tables.map(({ lane }) => lane.table)).toEqual(['PAT', 'SDT', 'TOT'])
  expect(render({ format: 'html', language: 'en', from: T0 + 150_000 })).toContain(
    '<h3>Findings by rule</h3>\n<p>Not measured.</p>',
  )
})

test('an outage counts for as long as it was watched, though nothing is sampled in it', () => {
  const history = filled()
  history.write(
    'alarm',
    alarmOf(2, T0 + 90_000, null, { rule: 'input.lost', rules: ['input.lost'], cause: INPUT_CAUSE }),
  )
  expect(periodReport(history.sql, PERIOD, 10).inputs[0].rules[0]).toEqual({
    rule: 'input.lost',
    count: 1,
    seconds: 10,
  })
})

test('the page has plots, fetches nothing, and shows text from the stream as text', () => {
  const page = render({ format: 'html' })
  expect(page.match(/<svg/g)).toHaveLength(4)
  expect(page).toContain('&#60;script&#62;')
  expect(page).not.toMatch(/<script|src=|href=|url\(|NaN|undefined/)
})

describe('CSV', () => {
  test('opens in a Brazilian Excel', () => {
    const csv = render({ format: 'csv' })
    expect(csv).toMatch(/^\uFEFFRelatório do Vigia;De 2025-03-01 09:00:00 a /)
    expect(csv).toContain('\r\nmain;90,000;90,0;10,0;100,0;4;1;1\r\n')
    expect(csv).toContain(`;'${HOSTILE}\r\n`)
    expect(render({ format: 'csv', separator: 'comma' })).toContain('\r\nmain,90.000,90.0,10.0,100.0,4,1,1\r\n')
  })

  test.each([
    ['=1+1', "'=1+1"],
    ['+1', "'+1"],
    ['-1', "'-1"],
    ['@SUM(A1)', "'@SUM(A1)"],
    ['\t=1', "' =1"],
    ['a\r\n=1', 'a  =1'],
    ['a,=1', `"a,'=1"`],
    ['a";=1', `"a"";'=1"`],
    ['Canal 1-Seg', 'Canal 1-Seg'],
  ])('the text %j cannot run as a formula', (text, cell) => {
    expect(csvCell(text, 'semicolon')).toBe(cell)
  })
})
