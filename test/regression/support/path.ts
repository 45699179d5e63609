/** What can happen between a station and the monitor, for a scenario's `path`. Times are in seconds. */

const between = (from, to, step) => (bytes, ms, input) =>
  ms > from * 1000 && ms <= to * 1000 ? step(bytes, ms, input) : bytes

export const silence = (from, to = Infinity) => between(from, to, () => new Uint8Array(0))

/** Data comes, with no packets in it. */
export const junk = (from, to = Infinity) => between(from, to, () => new Uint8Array(1316))

/** The source tells the session something, by a method of `openLive`. */
export const tell = (at, method) => (bytes, ms, input) => {
  if (ms === Math.round(at * 1000)) input[method]()
  return bytes
}

/** This computer drops the first `lostMs` of every `everyMs`, and says so. */
export const localLoss = (from, to, lostMs = 200, everyMs = 1000) =>
  between(from, to, (bytes, ms, input) => {
    if ((ms - from * 1000 - 1) % everyMs >= lostMs) return bytes
    input.dropLocally(bytes.length / 188)
    return new Uint8Array(0)
  })
