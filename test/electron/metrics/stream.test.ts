import { expect, test } from 'vitest'
import { LiveMoment } from '../../../core/history/moment.ts'
import { RunningTotals } from '../../../electron/metrics/running-totals.ts'
import { Scrape } from '../../../electron/metrics/scrape.ts'
import { StreamMetrics } from '../../../electron/metrics/stream.ts'

/** The lines for an input that gave these samples, one a second. */
async function linesOf(samples, state = 'receiving') {
  const [scrape, totals, moment] = [new Scrape(), new RunningTotals(), new LiveMoment()]
  moment.apply({ kind: 'fact', name: 'state', value: state })
  moment.apply({ kind: 'fact', name: 'lanes', value: [{ key: 'pat@0', table: 'PAT', pid: 0, limitMs: 100 }] })
  for (const [second, series] of samples.entries()) {
    totals.add(second * 1000, series)
    moment.apply({ kind: 'sample', at: second * 1000, series })
  }
  const input = { name: 'a', state, moment, packets: 0, localDrops: 0 }
  new StreamMetrics(scrape, input, totals, samples.length * 1000).write(samples.at(-1))
  return (await scrape.text()).split('\n')
}
const starting = (lines, start) => lines.filter((line) => line.startsWith(`vigia_${start}`))
const value = (lines, start) => starting(lines, start).map((line) => Number(line.split(' ').at(-1)))

test('counts and peaks between two scrapes are not lost, and a peak lasts a minute', async () => {
  const spike = { 'interval:pat@0': 450, 'findings:tr101290.1.4': 3, 'rtp.lost': 2 }
  const calm = (seconds) => Array(seconds).fill({ 'interval:pat@0': 80, 'rtp.lost': 0 })
  const lines = await linesOf([spike, ...calm(5), spike, ...calm(20)])
  expect(value(lines, 'table_longest_interval_seconds')).toEqual([0.45])
  expect(value(lines, 'tr101290_errors_total{input="a",indicator="1.4"')).toEqual([6])
  expect(value(lines, 'rtp_lost_datagrams_total')).toEqual([4])
  expect(value(await linesOf([spike, ...calm(60)]), 'table_longest_interval_seconds')).toEqual([0.08])
})

test('what is not measured is absent, and not zero', async () => {
  const lines = await linesOf([{ 'unmeasured:tr101290.2.4': 1, 'holding:tr101290.1.6': 1 }])
  expect(value(lines, 'tr101290_active{input="a",indicator="2.4"')).toEqual([])
  expect(value(lines, 'tr101290_active{input="a",indicator="1.6"')).toEqual([1])
  expect(value(lines, 'table_longest_interval_seconds')).toEqual([])
  expect(value(await linesOf([{ bitrate: 5 }], 'unknown'), 'input_bitrate_bps')).toEqual([])
})

test("a lost input has its tuner's figures, and no verdict on its stream", async () => {
  const lines = await linesOf([{ 'tuner.level': -81.5, 'tuner.cnr:B': 9 }], 'lost')
  expect(starting(lines, 'tuner')).toEqual([
    'vigia_tuner_level_dbm{input="a",layer="all"} -81.5',
    'vigia_tuner_cnr_db{input="a",layer="B"} 9',
  ])
  expect(starting(lines, 'tr101290_active')).toEqual([])
})

test("a link's counts and last minute's peaks outlast its stream, and its other figures do not", async () => {
  const last = { 'rtp.lost': 3, 'ip.gap': 400, 'ip.jitter': 2 }
  const lines = await linesOf([last, {}], 'lost')
  expect(value(lines, 'rtp_lost_datagrams_total')).toEqual([3])
  expect(starting(lines, 'ip_')).toEqual(['vigia_ip_longest_gap_seconds{input="a"} 0.4'])
  expect(starting(await linesOf([last, ...Array(60).fill({})], 'lost'), 'ip_')).toEqual([])
})

test('a stream of every PID gives only the largest', async () => {
  const series = Object.fromEntries(Array.from({ length: 8192 }, (_, pid) => [`pid:${pid}`, pid]))
  const bitrates = value(await linesOf([series]), 'pid_bitrate_bps')
  expect([bitrates.length, Math.min(...bitrates)]).toEqual([128, 8192 - 128])
})
