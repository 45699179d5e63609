/** What can happen between a station and the monitor, for a scenario's `path`. Times are in seconds. */

export const DATAGRAM_BYTES = 7 * 188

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

/** Sends the stream by RTP. During `loss`, a datagram is lost twice a second. During `rival`, a second sender sends too. */
export function overRtp({ loss = [0, 0], rival = [0, 0] }) {
  let sequence = 0
  return (bytes, ms, input) => {
    const during = ([from, to]) => ms > from * 1000 && ms <= to * 1000
    for (let at = 0; at < bytes.length; at += DATAGRAM_BYTES) {
      const header = Buffer.from('802100000000000000000001', 'hex')
      header.writeUInt16BE(sequence++ & 0xffff, 2)
      const datagram = Buffer.concat([header, bytes.subarray(at, at + DATAGRAM_BYTES)])
      if (!(during(loss) && at === 0 && ms % 500 === 0)) input.datagram(datagram, '192.0.2.1:5000')
      if (during(rival)) input.datagram(datagram, '192.0.2.2:5000')
    }
    return new Uint8Array(0)
  }
}
