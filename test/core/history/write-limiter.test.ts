import { expect, test } from 'vitest'
import { HistoryWriteLimiter, WRITE_LIMITS } from '../../../core/history/write-limiter.ts'
import { readHeader } from '../../../core/sections/identity.ts'
import { longSection } from '../../support/handmade.ts'
import { HOUR, MINUTE, SECOND } from '../../support/history-data.ts'

const copyOf = (pid, ...section) => readHeader(pid, longSection(...section))

function limited() {
  const recorded = []
  const limiter = new HistoryWriteLimiter((copy, state, at) => recorded.push({ copy, state, at }))
  let [now, n] = [0, 0]
  /** Offers `make(n)` so many times a second. Returns what was recorded meanwhile. */
  const pass = (ms, perSecond = 0, make = undefined) => {
    const from = recorded.length
    for (const end = now + ms; now < end; now += SECOND) {
      for (let i = 0; i < perSecond; i++) limiter.offer(make(n++), 'on-air', now)
      limiter.advance(now)
    }
    return recorded.slice(from)
  }
  return { limiter, recorded, pass, offer: (copy, state = 'on-air') => limiter.offer(copy, state, now) }
}

const version = (n) => ({ version: n % 32 })
const FLOODS = {
  'versions of an SDT other': (n) => copyOf(0x11, 0x46, 9, [0, 9, 0xff], version(n)),
  'versions of a PMT': (n) => copyOf(0x101, 0x02, 2, [n], version(n)),
  'new SDTs': (n) => copyOf(0x11, 0x42, 2 + (n % 60_000), [0, 9, 0xff]),
  'new PMTs, on the PID of a real one': (n) => copyOf(0x100, 0x02, 2 + (n % 60_000)),
  'versions of a thousand BATs': (n) => copyOf(0x11, 0x4a, n % 1000, [], version(Math.floor(n / 1000))),
}
const station = (n) => [
  copyOf(0, 0x00, 1, [n], version(n)),
  copyOf(0x100, 0x02, 1, [n], version(n)),
  copyOf(0x11, 0x42, 1, [0, 1, n], version(n)),
]

test.each(Object.keys(FLOODS))('a flood of %s dwindles to a trickle, and delays no real change', (name) => {
  const { limiter, recorded, pass, offer } = limited()
  for (const copy of station(0)) offer(copy)
  pass(4 * MINUTE, 100, FLOODS[name])
  const later = pass(2 * MINUTE, 100, FLOODS[name])
  expect(later.length).toBeGreaterThan(0)
  expect(later.length).toBeLessThan(6)
  expect(limiter.behind).toBe(true)

  for (const copy of station(1)) offer(copy)
  expect(recorded.slice(-3).map(({ copy }) => copy)).toEqual(station(1))
})

test('when a flood is over, its last content is recorded, and changes are recorded at once again', () => {
  const { limiter, recorded, pass, offer } = limited()
  pass(10 * MINUTE, 20, FLOODS['versions of a PMT'])
  const [last, next] = [copyOf(0x101, 0x02, 2, [1, 2]), copyOf(0x101, 0x02, 2, [3, 4])]
  offer(last)
  expect(pass(MINUTE).map(({ copy }) => copy)).toEqual([last])
  expect(limiter.behind).toBe(false)
  offer(next)
  expect(recorded.at(-1).copy).toBe(next)
})

test('a flooded section goes missing, comes back and is withdrawn without delay', () => {
  const { limiter, recorded, pass, offer } = limited()
  const { copy } = pass(10 * MINUTE, 20, FLOODS['versions of a PMT']).at(-1)
  for (const state of ['missing', 'on-air', 'withdrawn']) {
    offer(copyOf(0x101, 0x02, 2, [1, 2]), state)
    expect(recorded.at(-1)).toEqual({ copy, state, at: 10 * MINUTE })
  }
  expect(limiter.behind).toBe(false)
})

test('a table that came and went while it waited leaves no trace', () => {
  const { limiter, recorded, pass, offer } = limited()
  const make = FLOODS['new SDTs']
  pass(10 * MINUTE, 20, make)
  for (let n = 0; n < 12_000; n++) offer(make(n), 'withdrawn')
  const { 'on-air': came, withdrawn } = Object.groupBy(recorded, ({ state }) => state)
  expect(came.length).toBeLessThan(WRITE_LIMITS.family.atOnce / 1000)
  expect(withdrawn).toHaveLength(came.length)
  expect(limiter.behind).toBe(false)
})

test('a guide of 40,000 sections never waits', () => {
  const limiter = new HistoryWriteLimiter(() => {})
  const text = (seed) => Array(1000).fill(seed)
  const [old, fresh] = [0, 1].map((seed) => longSection(0x60, 0, text(seed), { last: 63 }))
  const guide = (template, number, at) => {
    for (let n = 0; n < 40_000; n++) {
      const bytes = template.slice()
      bytes.set([n >> 14, n >> 6, 0xc1 | (number << 1), n & 63], 3)
      limiter.offer(readHeader(0x12, bytes), 'on-air', at)
    }
    expect(limiter.behind).toBe(false)
  }
  // It comes whole, then under a new version, and at midnight with every section's content moved.
  for (let at = 0; at <= 6 * HOUR; at += 3 * HOUR) guide(at < 6 * HOUR ? old : fresh, at / (3 * HOUR), at)
})

test('a SIT of 930 bytes that ticks each second is recorded whole, for hours', () => {
  const { limiter, pass } = limited()
  const ticking = (n) => copyOf(0x1f, 0x7f, 0xffff, [n >> 8, n, ...Array(916).fill(0)], version(n))
  expect(pass(6 * HOUR, 1, ticking)).toHaveLength((6 * HOUR) / SECOND)
  expect(limiter.behind).toBe(false)
})
