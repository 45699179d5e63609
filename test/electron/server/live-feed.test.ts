import { EventEmitter } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { LiveFeed } from '../../../electron/server/live-feed.ts'

test('a console that does not read is dropped, and the others go on', () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const alarmStore = Object.assign(new EventEmitter(), { open: new Map() })
  const monitor = Object.assign(new EventEmitter(), { alarmStore, now: Date.now })
  const feed = new LiveFeed({ monitor, history: new EventEmitter(), inventory: { wall: () => [] } })
  const [slow, quick] = [5 << 20, 0].map((bufferedAmount) => ({
    bufferedAmount,
    on() {},
    send: vi.fn(),
    terminate: vi.fn(),
  }))
  for (const client of [slow, quick]) feed.add(client)
  vi.advanceTimersByTime(500)
  expect([slow, quick].map(({ send, terminate }) => [send.mock.calls.length, terminate.mock.calls.length])).toEqual([
    [1, 1],
    [2, 0],
  ])
})
