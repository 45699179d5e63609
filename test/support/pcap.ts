/** Packet captures, made by hand. */
export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex')
export const half = (n) => n.toString(16).padStart(4, '0')
export const udp = (payload, port = 5000) =>
  Buffer.concat([hex(`0400 ${half(port)} ${half(payload.length + 8)} 0000`), payload])
export const ipv4 = (body, fragment = 0) =>
  Buffer.concat([hex(`4500 ${half(body.length + 20)} 0007 ${half(fragment)} 4011 0000 c0000201 ef010101`), body])
export const ipv6 = (body, next = '11') =>
  Buffer.concat([hex(`60000000 ${half(body.length)} ${next} 40 fd${'0'.repeat(29)}1 ff3e${'0'.repeat(27)}1`), body])

export function pcap(
  frames,
  { linkType = 101, little = true, nanoseconds = false, snap = 65_535, startAt = 1000, everyMs = 100 } = {},
) {
  const words = (...values) => {
    const bytes = Buffer.from(Uint32Array.from(values).buffer)
    return little ? bytes : bytes.swap32()
  }
  const stamp = (ms) => [Math.floor(ms / 1000), Math.round((ms % 1000) * (nanoseconds ? 1e6 : 1e3))]
  const records = frames.flatMap((frame, i) => [
    words(...stamp(startAt + i * everyMs), Math.min(frame.length, snap), frame.length),
    frame.subarray(0, snap),
  ])
  const header = words(nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4, little ? 0x40002 : 0x20004, 0, 0, snap, linkType)
  return Buffer.concat([header, ...records])
}
