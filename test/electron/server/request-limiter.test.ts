import { EventEmitter } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { RATES, RequestLimiter } from '../../../electron/server/request-limiter.ts'

/** `ask` gives the status that the request would have. */
function limited() {
  vi.useFakeTimers({ toFake: ['performance'] })
  onTestFinished(() => void vi.useRealTimers())
  const limiter = new RequestLimiter()
  return ({ role = 'operator', ip = '127.0.0.1', finish = true } = {}) => {
    const raw = new EventEmitter()
    try {
      limiter.admit({ role, ip }, { raw })
    } catch (error) {
      return error.status
    }
    if (finish) raw.emit('close')
    return 200
  }
}

test('twenty consoles behind one address are never refused', () => {
  const ask = limited()
  const statuses = new Set()
  for (let second = 0; second < 300; second++, vi.advanceTimersByTime(1000))
    for (let request = 0; request < 20 * 15; request++) statuses.add(ask())
  expect([...statuses]).toEqual([200])
})

test('a flood is refused for its own role and address alone, and only while it lasts', () => {
  const ask = limited()
  for (let request = 0; request < RATES.signedIn.burst; request++) ask({ role: 'viewer' })
  expect([ask({ role: 'viewer' }), ask(), ask({ role: 'viewer', ip: '127.0.0.2' })]).toEqual([429, 200, 200])
  vi.advanceTimersByTime(10)
  expect(ask({ role: 'viewer' })).toBe(200)
})

test('requests under way are bounded', () => {
  const ask = limited()
  const statuses = Array.from({ length: RATES.signedIn.atOnce + 1 }, () => ask({ finish: false }))
  expect(statuses.slice(-2)).toEqual([200, 429])
})
