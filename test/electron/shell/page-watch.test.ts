import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { PageWatch } from '../../../electron/shell/page-watch.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())
const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000)
const never = () => new Promise(() => {})

function watch(overrides = {}) {
  const page = {
    ...{ sign: undefined, freezes: 0, isLoading: () => false, mayBeOlder: () => false },
    run: async () => ({ sound: 'critical', audible: true }),
    heard: (sign) => (page.sign = sign),
    frozen: () => page.freezes++,
    ...overrides,
  }
  return { page, watch: new PageWatch(page) }
}

test('a page that stops answering is first taken for silent, with the choice that it had, and then for frozen', async () => {
  const { page } = watch()
  await pass(600)
  expect(page).toMatchObject({ sign: { sound: 'critical', audible: true }, freezes: 0 })
  page.run = never
  await pass(4)
  expect(page).toMatchObject({ sign: { sound: 'critical', audible: false }, freezes: 0 })
  await pass(5)
  expect(page.freezes).toBe(1)
  await pass(9)
  expect(page).toMatchObject({ sign: { audible: false }, freezes: 2 })
})

test('a page that is busy for five seconds at a time is left to run', async () => {
  const { page } = watch({ run: () => new Promise((resolve) => setTimeout(resolve, 5000)) })
  await pass(600)
  expect(page.freezes).toBe(0)
})

test('a page that loads over a slow link is silent, and is given two minutes', async () => {
  const { page } = watch({ isLoading: () => true })
  await pass(119)
  expect(page).toMatchObject({ sign: { sound: 'major', audible: false }, freezes: 0 })
  await pass(2)
  expect(page.freezes).toBe(1)
})

test.each([
  ['is no console', async () => undefined, false, false],
  ['is an older console', async () => undefined, true, true],
  ['throws', () => Promise.reject(new Error('broken')), true, false],
  ['talks nonsense', async () => ({ sound: 7 }), true, false],
])('a page that %s is alive', async (_name, run, older, audible) => {
  const { page } = watch({ run, mayBeOlder: () => older })
  await pass(60)
  expect(page).toMatchObject({ sign: { sound: 'major', audible }, freezes: 0 })
})

test('a closed window is asked nothing', async () => {
  const run = vi.fn(never)
  watch({ run }).watch.stop()
  await pass(60)
  expect(run).not.toHaveBeenCalled()
})
