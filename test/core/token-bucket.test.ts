import { expect, test } from 'vitest'
import { TokenBucket } from '../../core/token-bucket.ts'

const takeMany = (bucket, count, atMs, mostDebt = 0) => Array.from({ length: count }, () => bucket.take(atMs, mostDebt))

test('it starts full at any time, and a refusal costs nothing', () => {
  const bucket = new TokenBucket(2, 1)
  expect(takeMany(bucket, 4, -5000)).toEqual([true, true, false, false])
  expect(bucket.tokens(-5000)).toBe(0)
})

test('it refills at its rate, up to its capacity', () => {
  const bucket = new TokenBucket(3, 2)
  takeMany(bucket, 3, 0)
  expect([250, 500, 1000, 60_000].map((ms) => bucket.tokens(ms))).toEqual([0.5, 1, 2, 3])
})

test('it says how long the next token takes', () => {
  const bucket = new TokenBucket(1, 1 / 16)
  expect(bucket.waitMs(0)).toBe(0)
  bucket.take(0)
  expect([bucket.waitMs(0), bucket.waitMs(4000)]).toEqual([16_000, 12_000])
  expect([bucket.take(8000), bucket.take(16_000)]).toEqual([false, true])
})

test('a caller that may run up a debt gets further tokens, and the others wait until it is repaid', () => {
  const bucket = new TokenBucket(1, 1)
  expect(takeMany(bucket, 4, 0, 2)).toEqual([true, true, true, false])
  expect([bucket.take(2000), bucket.take(3000)]).toEqual([false, true])
})

test('refused charges count, so a lasting flood gets nothing, and its debt is bounded', () => {
  const bucket = new TokenBucket(100, 10)
  const seconds = Array.from({ length: 60 }, (_, second) => bucket.charge(second * 1000, 100, 3000))
  expect(seconds).toEqual([true, ...Array(59).fill(false)])
  expect([bucket.tokens(59_000), bucket.tokens(62_000)]).toEqual([-30, 0])
})
