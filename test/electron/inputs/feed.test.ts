import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { DatagramFeed } from '../../../electron/inputs/udp/feed.ts'
import { numbered, numbersOf, Recorder, rtp } from '../../support/recorder.ts'

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i)
const seven = (n) => numbered(7 * n, 7)

/** Each datagram comes a millisecond after the one before, unless it says when. The last report is brought about. */
function feed(datagrams) {
  const got = new Recorder()
  const feed = new DatagramFeed(got)
  let ms = -1
  for (const each of datagrams) feed.push(each.bytes ?? each, (ms = each.ms ?? ms + 1), each.from ?? 'A')
  feed.flush(Infinity)
  feed.push(Buffer.alloc(0), ms + 1000, 'A')
  return got
}

const inOrderOf = (numbers, first = 0) => feed(numbers.map((n) => rtp(first + n, seven(n))))
const datagramsIn = (got) => numbersOf(got.bytes).flatMap((n) => (n % 7 === 0 ? [n / 7] : []))

describe('RTP', () => {
  it.each([
    {},
    { csrcs: 3 },
    { extension: 0 },
    { extension: 2 },
    { padding: 4 },
    { csrcs: 15, extension: 1, padding: 1 },
  ])('is stripped of its header and padding: %o', (header) =>
    expect(feed(range(0, 3).map((n) => rtp(n, seven(n), header))).bytes).toEqual(numbered(0, 21)),
  )

  it('carries 204-byte packets', () => {
    const packets = numbered(0, 7, { size: 204 })
    expect(feed([rtp(9, packets)]).bytes).toEqual(packets)
  })

  it('is not seen in bare packets that are cut anywhere, even where they look like it', () => {
    const datagrams = [numbered(0, 7), rtp(1, seven(1)), numbered(14, 7)]
    expect(feed(datagrams).bytes).toEqual(Buffer.concat(datagrams))
  })

  it('is followed when a sender turns it on, and off again', () => {
    const got = feed([seven(0), rtp(1, seven(1)), rtp(2, seven(2)), rtp(3, seven(3)), seven(4)])
    expect(got.bytes.subarray(-3 * 1316)).toEqual(numbered(14, 21))
  })

  it('passes over control packets on the same port', () => {
    const report = Buffer.from('80c8000600001234'.padEnd(56, '0'), 'hex')
    expect(feed([report, rtp(0, seven(0)), report, rtp(1, seven(1))]).bytes).toEqual(numbered(0, 14))
  })

  it('counts one loss once, across the wrap of the sequence number', () => {
    const sent = range(0, 200).filter((n) => n < 5 || n > 7)
    const got = inOrderOf(sent, 65_530)
    expect(datagramsIn(got)).toEqual(sent)
    expect(got.occurred).toMatchObject([{ rule: 'rtp.loss', count: 3 }])
    expect([got.total('rtp.lost'), got.total('mdi.mlr')]).toEqual([3, 21])
  })

  it('puts datagrams back in order and drops duplicates, with no alarm', () => {
    const got = inOrderOf([0, 2, 2, 1, 3, 3, 5, 6, 4, 0, 7], 65_534)
    expect(datagramsIn(got)).toEqual(range(0, 8))
    expect(got.occurred).toEqual([])
    expect(got.figures[0]).toMatchObject({ 'rtp.lost': 0, 'rtp.duplicates': 3, 'rtp.reordered': 2 })
  })

  it('takes a datagram that comes too late as lost, and not as a duplicate too', () => {
    const got = inOrderOf([0, ...range(2, 100), 1, 100])
    expect(datagramsIn(got)).toEqual([0, ...range(2, 101)])
    expect(got.figures[0]).toMatchObject({ 'rtp.lost': 1, 'rtp.duplicates': 0 })
  })

  it.each([
    ['another SSRC', { bytes: rtp(600, seven(2), { ssrc: 9 }) }],
    ['a far number', { bytes: rtp(30_000, seven(2)) }],
    ['an old number, after a pause', { bytes: rtp(0, seven(2)), ms: 300 }],
    ['another port', { bytes: rtp(520, seven(2)), from: 'B' }],
    ['a later number, after an outage', { bytes: rtp(1500, seven(2)), ms: 2000 }],
  ])('loses nothing and blames no network when the sender starts again with %s', (_, restart) => {
    const got = feed([rtp(500, seven(0)), rtp(501, seven(1)), restart])
    expect(datagramsIn(got)).toEqual([0, 1, 2])
    expect(got.occurred).toEqual([])
  })

  it('restores any shuffle within its window', () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(range(1, 40), { minLength: 39 }), fc.nat(65_535), (order, first) => {
        expect(datagramsIn(inOrderOf([0, ...order], first))).toEqual(range(0, 40))
      }),
      { seed: 1 },
    )
  })

  it('survives any bytes, and makes up none', () => {
    const datagram = fc.record({
      bytes: fc.tuple(fc.constantFrom(0x47, 0x80, 0x90, 0xbf), fc.uint8Array({ maxLength: 400, size: 'max' })),
      from: fc.constantFrom('A', 'B'),
    })
    fc.assert(
      fc.property(fc.array(datagram), (list) => {
        const sent = list.map(({ bytes: [first, rest], from }) => ({ bytes: Buffer.from([first, ...rest]), from }))
        expect(feed(sent).length).toBeLessThanOrEqual(sent.reduce((sum, { bytes }) => sum + bytes.length, 0))
      }),
      { seed: 1 },
    )
  })
})

describe('the Media Delivery Index', () => {
  it('has a delay factor of one datagram for an even stream (RFC 4445 §3.1)', () => {
    const [second] = feed(range(0, 600).map((n) => ({ bytes: seven(n), ms: 2 * n }))).figures
    expect(second).toEqual({ 'mdi.df': 2, 'mdi.mlr': 0, 'ip.jitter': 0, 'ip.gap': 2 })
  })

  it('has the period as its delay factor for a stream in bursts', () => {
    const { figures } = feed(range(0, 1500).map((n) => ({ bytes: seven(n), ms: 20 * Math.floor(n / 10) })))
    // One gap in ten is 20 ms and the others 0, so their mean is 2 and their variance 36.
    expect(figures[1]).toMatchObject({ 'mdi.df': 20, 'ip.gap': 20, 'ip.jitter': 6 })
  })

  it('counts the packets that bare UDP lost by their counters', () => {
    expect(feed([0, 1, 3, 4].map(seven)).total('mdi.mlr')).toBe(7)
  })

  it('gives no loss rate where it cannot be measured', () => {
    const stream = numbered(0, 40)
    const { figures } = feed(range(0, 5).map((n) => stream.subarray(n * 1472, (n + 1) * 1472)))
    expect(figures[0]).not.toHaveProperty(['mdi.mlr'])
  })
})

describe('a second sender', () => {
  const secondSender = { bytes: numbered(0, 7, { pid: 0x200 }), from: 'B' }

  it('is named, and kept out of the stream', () => {
    const got = feed(range(0, 100).flatMap((n) => (n === 0 ? [seven(n)] : [secondSender, seven(n)])))
    expect(got.bytes).toEqual(numbered(0, 700))
    expect(got.held.get('udp.second-sender')).toMatch(/^B sends here as well as A/)
  })

  it('is no longer named once it has stopped', () => {
    const got = feed(range(0, 2500).flatMap((n) => (n < 100 ? [seven(n), secondSender] : [seven(n)])))
    expect(got.held.size).toBe(0)
  })

  it('is not one stray datagram', () => {
    const got = feed([seven(0), secondSender, seven(1)])
    expect([got.held.size, got.bytes]).toEqual([0, numbered(0, 14)])
  })

  it('is not a sender that changes its port, even for every datagram', () => {
    const got = feed(range(0, 1500).map((n) => ({ bytes: seven(n), from: `A:${n}` })))
    expect([got.held.size, datagramsIn(got)]).toEqual([0, range(0, 1500)])
  })
})
