import { setTimeout as sleep } from 'node:timers/promises'
import { afterEach, expect, test, vi } from 'vitest'
import { StampClock } from '../../../electron/capture/clock.ts'

afterEach(() => vi.restoreAllMocks())

function stepWallClock(ms) {
  const real = Date.now
  vi.spyOn(Date, 'now').mockImplementation(() => real() + ms)
}

test('follows a step forwards at once, in every thread', () => {
  const clock = StampClock.after(0)
  const other = new StampClock(clock.memory)
  stepWallClock(3_600_000)
  clock.follow()
  expect(Math.abs(other.stamp() - Date.now())).toBeLessThan(100)
})

test('never goes back, and meets a wall clock that was set back', async () => {
  const clock = StampClock.after(0)
  const stamps = [clock.stamp()]
  stepWallClock(-200)
  for (let i = 0; i < 25; i++) {
    clock.follow()
    stamps.push(clock.stamp())
    await sleep(20)
  }
  expect(stamps).toEqual(stamps.toSorted((a, b) => a - b))
  expect(Math.abs(clock.stamp() - Date.now())).toBeLessThan(50)
})

test('starts after the last stamp of history, even one in the future', () => {
  const last = Date.now() + 60_000
  const clock = StampClock.after(last)
  clock.follow()
  expect(clock.stamp()).toBeGreaterThan(last)
})
