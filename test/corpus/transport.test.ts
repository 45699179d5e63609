import { describe, expect, test } from 'vitest'
import { Timeline } from '../../core/demux/timeline.ts'
import { between } from '../support/between.ts'
import { corpusBytes, corpusPath } from '../support/corpus.ts'
import { alarmsOf, reportOf } from '../support/streams.ts'
import { tally, tshark } from '../support/tshark.ts'

const TRANSPORT_RULES = /^(tr101290\.|table\.(missing|late|burst)|section\.broken|stream\.overload)/

/** For each rule about transport and repetition, how often it fired. */
function countsOf(name) {
  const counts = {}
  for (const { rule, count } of reportOf(corpusBytes(name)).findings)
    if (TRANSPORT_RULES.test(rule)) counts[rule] = (counts[rule] ?? 0) + count
  return counts
}

test.each([
  ['transport/continuity-gaps.ts', [10, 20]],
  ['transport/continuity-kinds.ts', [9, 11, 20]],
])('%s has its continuity errors where its source says', (name, packets) => {
  const found = []
  const timeline = new Timeline((event) => event.kind === 'continuity' && found.push(event.packet))
  timeline.push(corpusBytes(name))
  timeline.end()
  expect(found).toEqual(packets)
})

test.each(['dvb/cz-mux.ts', 'dvb/fr-epg.ts', 'dvb/taiwan.ts', 'dvb/ru-full-mux.ts', 'isdb-tb/one-seg-lab.ts'])(
  '%s has the packets and the continuity errors that tshark counts',
  (name) => {
    const rows = tshark(corpusPath(name), 'mp2t', 'mp2t.pid', 'mp2t.cc.drop')
    const { pids } = reportOf(corpusBytes(name))
    const ours = (key) => Object.fromEntries(pids.filter((each) => each[key] > 0).map((each) => [each.pid, each[key]]))
    expect(ours('packets')).toEqual(tally(rows.map(([pid]) => Number(pid))))
    expect(ours('continuity_errors')).toEqual(tally(rows.filter(([, drop]) => drop).map(([pid]) => Number(pid))))
  },
)

test.each([
  ['dvb/fr-ait-eit.ts', {}],
  ['dvb/ru-full-mux.ts', {}],
  ['dvb/version-changes.ts', {}],
  ['dvb/year-2038.ts', {}],
  ['isdb/nhk-sit.ts', {}],
  ['isdb-tb/integracao-bts204.ts', {}],
  ['dvb/taiwan.ts', { 'tr101290.1.4': 3 }],
  // With no counter out of step, 28 sections are short of their length when the next begins, and one has another's end.
  ['dvb/fr-epg.ts', { 'section.broken': 28, 'tr101290.2.2': 1 }],
])('%s has just its known faults', (name, counts) => expect(countsOf(name)).toEqual(counts))

test('bad reception is one alarm, with the 156 flagged packets', () => {
  const name = 'dvb/cz-bad-reception.ts'
  expect(countsOf(name)).toEqual({ 'tr101290.2.1': 156, 'tr101290.1.4': expect.any(Number) })
  expect(alarmsOf(corpusBytes(name)).filter(({ rule }) => TRANSPORT_RULES.test(rule))).toMatchObject([
    { cause: 'reception' },
  ])
})

describe('dvb/cz-mux.ts, which was filtered by PID', () => {
  const name = 'dvb/cz-mux.ts'
  const report = reportOf(corpusBytes(name))

  test('lacks the PMTs that tshark finds listed and absent', () => {
    const listed = tshark(corpusPath(name), 'mpeg_pat', 'mpeg_pat.prog_map_pid')[0][0].split(',').map(Number)
    const present = new Set(tshark(corpusPath(name), 'mp2t', 'mp2t.pid').map(([pid]) => Number(pid)))
    const missing = report.findings.filter(({ rule }) => rule === 'table.missing').map(({ pid }) => pid)
    expect(missing.sort()).toEqual(listed.filter((pid) => !present.has(pid)).sort())
    expect(missing).toHaveLength(17)
  })

  test('has its EIT as late as tshark times it', () => {
    const rows = tshark(corpusPath(name), 'mpeg_sect.tid == 0x4e', 'frame.number', 'dvb_eit.sid', 'dvb_eit.sect_num')
    const gaps = [...Map.groupBy(rows, ([, service, section]) => `${service} ${section}`).values()].flatMap((copies) =>
      copies.slice(1).map(([frame], i) => ((frame - copies[i][0]) * 1504_000) / report.bitrate),
    )
    const longestMs = Math.max(
      ...report.tables.filter(({ table_id }) => table_id === 0x4e).map(({ interval_ms }) => interval_ms.max),
    )
    expect(longestMs).toBeGreaterThan(2200)
    expect(longestMs / Math.max(...gaps)).toEqual(between(0.9, 1.1))
  })

  test('has no other fault, and no figure that needs the whole stream', () => {
    expect(Object.keys(countsOf(name)).sort()).toEqual([
      'table.late',
      'table.missing',
      'tr101290.1.5a',
      'tr101290.3.2',
      'tr101290.3.6a',
    ])
    expect(report.unmeasured).toEqual(expect.arrayContaining(['tr101290.2.4', 'tr101290.3.3', 'tr101290.3.4a']))
  })
})

describe('isdb-tb/one-seg-lab.ts, a remultiplex that left its PCRs as they were', () => {
  const name = 'isdb-tb/one-seg-lab.ts'

  test('has the PCR faults that follow from the PCRs which tshark reads', () => {
    const pcrs = tshark(corpusPath(name), 'mp2t.af.pcr', 'frame.number', 'mp2t.af.pcr').map((row) => row.map(Number))
    const gaps = pcrs.slice(1).filter(([, pcr], i) => pcr - pcrs[i][1] > 100 * 27_000).length
    const [first, last] = [pcrs[0], pcrs.at(-1)]
    const offsetsNs = pcrs.map(
      ([frame, pcr]) => (pcr - first[1] - ((frame - first[0]) * (last[1] - first[1])) / (last[0] - first[0])) / 0.027,
    )
    expect(Math.max(...offsetsNs) - Math.min(...offsetsNs)).toBeGreaterThan(500_000)
    expect(countsOf(name)).toMatchObject({
      'tr101290.2.3a': gaps,
      'tr101290.2.3b': gaps,
      'tr101290.2.4': between(1, pcrs.length),
    })
  })

  test('has no packets on the PIDs of the tables that are missing', () => {
    const { findings, pids } = reportOf(corpusBytes(name))
    const missing = findings.filter(({ rule }) => rule === 'table.missing').map(({ pid }) => pid)
    expect(missing.sort((a, b) => a - b)).toEqual([0x12, 0x110, 0x118])
    expect(pids.filter(({ pid }) => missing.includes(pid))).toEqual([])
  })

  test('gives the same rules in 204-byte packets after junk, whose parity is no BTS', () => {
    expect(Object.keys(countsOf('isdb-tb/one-seg-lab-rs204.ts')).sort()).toEqual(Object.keys(countsOf(name)).sort())
    expect(reportOf(corpusBytes('isdb-tb/one-seg-lab-rs204.ts'))).toMatchObject({ packet_size: 204, layers: null })
  })
})

test('the report of a real BTS has its layers', () => {
  expect(reportOf(corpusBytes('isdb-tb/integracao-bts204.ts')).layers.layers.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['A', 'B', 'null']),
  )
})
