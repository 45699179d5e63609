/** One timer for each thread, which gives every polled source its turn. Waking up costs more than the reading does. */

/** The smallest usual socket buffer, Linux's 208 kB, holds ten times as much of a 20 Mbit/s stream. */
const POLL_MS = 10

const turns = new Set<() => void>()
let timer: NodeJS.Timeout | undefined

/** Calls `turn` every few milliseconds, until it returns true or the signal comes. Rejects with what it throws. */
export function poll(turn: () => boolean, signal: AbortSignal): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<undefined>()
  const leave = (): void => {
    turns.delete(guarded)
    signal.removeEventListener('abort', finish)
    if (turns.size > 0) return
    clearInterval(timer)
    timer = undefined
  }
  const finish = (): void => {
    leave()
    resolve(undefined)
  }
  const guarded = (): void => {
    try {
      if (turn()) finish()
    } catch (error) {
      leave()
      reject(error)
    }
  }
  if (signal.aborted) return Promise.resolve()
  signal.addEventListener('abort', finish)
  turns.add(guarded)
  timer ??= setInterval(() => {
    for (const each of turns) each()
  }, POLL_MS)
  return promise
}
