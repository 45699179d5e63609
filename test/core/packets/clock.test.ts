import { expect, test } from 'vitest'
import { StreamClock } from '../../../core/packets/clock.ts'

const WRAP = 2 ** 33 * 300

/** A stream of ten packets a millisecond, in which `pcrsAt(ms)` gives each PID's PCR in milliseconds. */
function run(untilMs, pcrsAt, { flaggedAt = -1, everyMs = 40 } = {}) {
  const spans = []
  const clock = new StreamClock((span) => spans.push(span))
  for (let ms = 0; ms <= untilMs; ms += everyMs) {
    for (const [pid, pcrMs] of pcrsAt(ms).entries())
      if (pcrMs !== null)
        clock.pcr(pid, ms * 10 + pid, Math.round((pcrMs + pid / 10) * 27_000 + WRAP) % WRAP, ms === flaggedAt)
    clock.progress(ms * 10 + 5)
  }
  clock.flush(untilMs * 10 + 5)
  for (const [i, span] of spans.slice(1).entries())
    expect([span.fromPacket, span.fromMs]).toEqual([spans[i].toPacket, spans[i].toMs])
  return { clock, spans }
}

test.each([
  ['steady PCRs', (ms) => [ms + 123_456]],
  ['a wrap', (ms) => [ms - 1000]],
  ['a jump forward', (ms) => [ms < 1000 ? ms : ms + 3_600_000]],
  ['a jump back', (ms) => [ms < 1000 ? ms + 5000 : ms]],
  ['one wild PCR', (ms) => [ms === 1000 ? 9_000_000 : ms]],
  ['a PCR that stands still', (ms) => [Math.min(ms, 1000)]],
  ['a pause in the PCRs', (ms) => [ms > 500 && ms < 3000 ? null : ms]],
  ['PCRs that start late', (ms) => [ms < 2000 ? null : ms]],
  ['the loss of the PCR PID', (ms) => [ms < 1000 ? ms : null, ms + 777_000]],
  ['the loss of all PCRs', (ms) => [ms < 1000 ? ms : null]],
])('the clock keeps time through %s', (_, pcrsAt) => {
  const { clock, spans } = run(4000, pcrsAt)
  expect(clock.ms).toBeCloseTo(4000.5, 2)
  expect(spans.filter(({ basis }) => basis !== 'pcr')).toEqual([])
})

test('a flagged step is not believed, however small', () => {
  expect(run(2000, (ms) => [ms < 1000 ? ms : ms + 50], { flaggedAt: 1000 }).clock.ms).toBeCloseTo(2000.5, 2)
})

test('another PID takes over within a moment, and not only at the end', () => {
  const { spans } = run(4000, (ms) => [ms < 1000 ? ms : null, ms])
  expect(Math.max(...spans.map(({ fromMs, toMs }) => toMs - fromMs))).toBeLessThan(450)
})

test('a long pause in the PCRs is reported in pieces no longer than they may be apart', () => {
  const { spans } = run(4000, (ms) => [ms > 500 && ms < 3000 ? null : ms])
  expect(Math.max(...spans.map(({ fromMs, toMs }) => toMs - fromMs))).toBeLessThanOrEqual(100)
})

test('where the rate varies, time follows the PCRs and not the packets', () => {
  const clock = new StreamClock(() => {})
  for (const [i, packet] of [0, 10, 500, 505, 2000].entries()) clock.pcr(0x100, packet, i * 50 * 27_000, false)
  expect(clock.ms).toBe(200)
})

test('a legal step is believed through a large picture, though the PAT goes by packets and not by time', () => {
  const clock = new StreamClock(() => {})
  for (let i = 0, packet = 0; i <= 500; i++) {
    clock.pcr(0x100, packet, i * 40 * 27_000, false)
    for (const end = packet + (i % 125 === 124 ? 600 : 5); packet < end; packet++)
      if (packet % 40 === 1) clock.patClock.addPat(packet, 0)
  }
  expect(clock.ms).toBeCloseTo(20_000)
})

test('a flood of PATs is no guide to the time', () => {
  const clock = new StreamClock(() => {})
  for (let ms = 0; ms <= 2000; ms += 100) {
    clock.pcr(0x100, ms, ms * 27_000, false)
    clock.patClock.addPat(ms + 1, 0)
  }
  for (let packet = 2002; packet < 5000; packet++) clock.patClock.addPat(packet, 0)
  clock.flush(5000)
  expect(clock.ms).toBeCloseTo(5000)
})

test('a file with no PCR is not measured, unless it is given a bitrate', () => {
  const spans = []
  for (const bitrate of [undefined, 1_504_000]) new StreamClock((span) => spans.push(span), bitrate).flush(3000)
  expect([spans[0], spans.at(-1)]).toMatchObject([
    { basis: 'nominal', toPacket: 3000 },
    { basis: 'bitrate', toMs: 3000 },
  ])
})

test('a live input with no PCR is timed by arrival', () => {
  const spans = []
  const clock = new StreamClock((span) => spans.push(span))
  for (let ms = 0; ms <= 2000; ms += 10) {
    clock.arrive(50_000 + ms)
    clock.progress(ms + 7)
  }
  expect([clock.ms, spans.at(-1).basis]).toEqual([2000, 'arrival'])
})

test('a live input that stalls and catches up keeps the time of its PCRs', () => {
  const clock = new StreamClock(() => {})
  for (let ms = 0; ms <= 2000; ms += 40) {
    clock.arrive(ms < 1000 ? ms : Math.max(ms, 1600))
    clock.progress(ms * 10)
    clock.pcr(0x100, ms * 10, ms * 27_000, false)
  }
  expect(clock.ms).toBeCloseTo(2000)
})

/** Five seconds at one packet a millisecond, with a PAT and a PCR every 100 ms, and no null packets. */
function variableRate() {
  const clock = new StreamClock(() => {})
  for (let ms = 0; ms <= 5000; ms += 100) {
    clock.pcr(1, ms, ms * 27_000, false)
    if (ms < 5000) clock.patClock.addPat(ms + 1, 0)
  }
  return clock
}

test('a large last picture does not make a file last longer than a PCR interval', () => {
  const clock = variableRate()
  clock.flush(5900)
  expect(clock.ms).toBeCloseTo(5100)
})

test('the PATs tell the time when the PCRs stop and the rate falls by a third', () => {
  const clock = variableRate()
  for (let pat = 0; pat < 60; pat++) clock.patClock.addPat(5001 + 66 * pat, 0)
  clock.flush(5000 + 66 * 60)
  expect(clock.ms).toBeCloseTo(11_000)
})
