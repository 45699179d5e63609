import { expect, onTestFinished, test, vi } from 'vitest'
import { poll } from '../../../electron/inputs/poll.ts'

test('all are polled at the pace of the most pressed, for as long as that is there', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const [slow, quick] = [new AbortController(), new AbortController()]
  const turn = vi.fn(() => false)
  const turnsIn = (ms) => (turn.mockClear(), vi.advanceTimersByTime(ms), turn.mock.calls.length)

  const polls = [poll(turn, slow.signal, 20)]
  expect(turnsIn(100)).toBe(5)
  polls.push(poll(() => false, quick.signal, 10))
  expect(turnsIn(100)).toBe(10)
  quick.abort()
  expect(turnsIn(100)).toBe(5)
  slow.abort()
  await Promise.all(polls)
  expect(vi.getTimerCount()).toBe(0)
})
