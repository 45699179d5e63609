/** One timer for each thread, which gives every polled source its turn. Waking up costs more than the reading does. */

/** The smallest usual socket buffer, Linux's 208 kB, holds ten times as much of a 20 Mbit/s stream. */
const POLL_MS = 10

/** The longest interval that each source allows. All are polled at the shortest of them. */
const turns = new Map<() => void, number>()
let pace: { readonly ms: number; readonly timer: NodeJS.Timeout } | undefined

function setPace(): void {
  const ms = Math.min(...turns.values())
  if (ms === pace?.ms) return
  clearInterval(pace?.timer)
  const round = (): void => {
    for (const each of turns.keys()) each()
  }
  pace = turns.size > 0 ? { ms, timer: setInterval(round, ms) } : undefined
}

/** Calls `turn` at least every `everyMs`, until it returns true or the signal comes. Rejects with what it throws. */
export function poll(turn: () => boolean, signal: AbortSignal, everyMs = POLL_MS): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<undefined>()
  const leave = (): void => {
    turns.delete(guarded)
    signal.removeEventListener('abort', finish)
    setPace()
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
  turns.set(guarded, everyMs)
  setPace()
  return promise
}
