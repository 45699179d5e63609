import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { say } from '../../../core/messages/index.ts'
import { UserError } from '../../../electron/errors.ts'
import { CaptureReader } from '../../../electron/inputs/pcap/capture.ts'
import { half, hex, ipv4, ipv6, pcap, udp } from '../../support/pcap.ts'
import { numbered, Recorder, rtp, until } from '../../support/recorder.ts'
import { listenTo, scratchFile } from '../../support/sources.ts'

function read(file, flow?, chunkBytes = 1000) {
  const got = new Recorder()
  const reader = new CaptureReader('x.pcap', flow, got)
  for (let at = 0; at < file.length; at += chunkBytes) reader.push(file.subarray(at, at + chunkBytes))
  return Object.assign(got, { notes: reader.end().map((note) => say(note)) })
}

const packets = numbered(0, 7)
const frame = ipv4(udp(packets))

describe('a packet capture', () => {
  it.each([{}, { little: false }, { nanoseconds: true }, { little: false, nanoseconds: true }])(
    'keeps its own times: %o',
    (format) => expect(read(pcap([frame, frame], format), undefined, 7).arrivals).toEqual([1000, 1100]),
  )

  it.each([
    ['Ethernet', 1, `${'00'.repeat(12)} 0800`],
    ['two VLAN tags', 1, `${'00'.repeat(12)} 88a8 0001 8100 0002 0800`],
    ['BSD loopback', 0, '02000000'],
    ['Linux "any"', 113, `${'00'.repeat(14)} 0800`],
    ['Linux "any", version 2', 276, `0800 ${'00'.repeat(18)}`],
  ])('is read through %s, without the frame check', (_, linkType, header) => {
    expect(read(pcap([Buffer.concat([hex(header), frame, hex('deadbeef')])], { linkType })).bytes).toEqual(packets)
  })

  it.each([
    ['on by a day', 86_400_000],
    ['back by a minute', -60_000],
  ])('keeps its pace when its clock is set %s', (_, stepMs) => {
    const after = pcap([frame, frame], { startAt: 100_200 + stepMs, everyMs: 5000 }).subarray(24)
    const { arrivals } = read(Buffer.concat([pcap([frame, frame], { startAt: 100_000 }), after]))
    expect(arrivals.slice(-2)).toEqual([100_100, 105_100])
  })

  it('has its fragments put together, in any order', () => {
    const whole = udp(numbered(0, 14))
    const [head, tail] = [whole.subarray(0, 1480), whole.subarray(1480)]
    const part6 = (place, body) => ipv6(Buffer.concat([hex(`1100 ${half(place)} 00000009`), body]), '2c')
    expect(read(pcap([ipv4(tail, 185), ipv4(tail, 185), ipv4(head, 0x2000)])).bytes).toEqual(numbered(0, 14))
    expect(read(pcap([part6(1, head), part6(1480, tail)])).bytes).toEqual(numbered(0, 14))
  })

  const flows = pcap([ipv4(udp(Buffer.from('Good morning'), 53)), frame, ipv6(udp(numbered(7, 7), 6000))])

  it('gives its first stream, and names the others', () => {
    const { bytes, notes } = read(flows)
    expect(bytes).toEqual(packets)
    expect(notes).toEqual([expect.stringMatching(/stream to 239\.1\.1\.1:5000.*also has \[ff3e::1\]:6000/)])
  })

  it.each(['6000', 'ff3e:0::1', '[FF3E::1]', '[ff3e::1]:6000'])('gives the flow %s', (flow) => {
    expect(read(flows, flow).bytes).toEqual(numbered(7, 7))
  })

  it('shows the RTP loss in it', () => {
    const got = read(pcap([0, 1, 4].map((n) => ipv4(udp(rtp(n, packets))))))
    expect([got.length, got.occurred]).toMatchObject([3 * 1316, [{ rule: 'rtp.loss', count: 2 }]])
  })

  it('is read up to where it is damaged', () => {
    const { length, notes } = read(Buffer.concat([pcap([frame]), Buffer.alloc(100, 0xff)]))
    expect([length, notes]).toEqual([1316, [expect.stringContaining(`damaged at byte ${24 + 16 + frame.length}`)]])
  })

  it('says why it has no stream to give', () => {
    expect(() => read(flows, '7000')).toThrow('choose one of 239.1.1.1:5000, [ff3e::1]:6000')
    expect(() => read(pcap([frame], { snap: 96 }))).toThrow('snapshot length')
    expect(() => read(pcap([]))).toThrow('holds no transport stream')
  })

  it('is played at its own pace', async () => {
    const start = performance.now()
    const got = await listenTo(scratchFile(pcap([frame, frame, frame, frame])))
    await until(() => got.ended)
    expect([got.length, performance.now() - start > 290]).toEqual([4 * 1316, true])
  })

  it('is read or refused, however it is damaged', () => {
    const small = ipv4(udp(numbered(0, 1)))
    const next = Buffer.concat([
      hex('0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c'),
      hex('00000001 00000020 00650000 00000000 00090001 03000000 00000000 00000020'),
      hex('00000006 000000f8 00000000 00000000 000003e8 000000d8 000000d8'),
      small,
      hex('000000f8'),
    ])
    expect(read(next).arrivals).toEqual([1000])
    const changes = fc.array(fc.tuple(fc.nat(130), fc.nat(255)), { minLength: 1, maxLength: 6 })
    fc.assert(
      fc.property(fc.constantFrom(next, pcap([small, small]), flows), changes, (file, list) => {
        const damaged = Buffer.from(file)
        for (const [at, byte] of list) damaged[at] = byte
        try {
          read(damaged, undefined, 50)
        } catch (error) {
          expect(error).toBeInstanceOf(UserError)
        }
      }),
      { seed: 1, numRuns: 1500 },
    )
  })
})
