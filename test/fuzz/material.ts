/** The sound streams, sections and packet captures that the fuzzer starts from. */
import { readdirSync } from 'node:fs'
import { SI_PROFILE_IDS } from '../../core/profiles/context.ts'
import { corpusBytes, corpusPath, corpusSections } from '../support/corpus.ts'
import { rtp } from '../support/recorder.ts'
import { generate, observationsOf } from '../support/streams.ts'

/** Where the sections of a file that has no packets are sent. The rest go with the EIT. */
const PIDS = { 0x00: 0, 0x01: 1, 0x40: 0x10, 0x41: 0x10, 0x42: 0x11, 0x46: 0x11, 0x4a: 0x11, 0x73: 0x14, 0xc4: 0x24 }

const sectionsIn = (stream) => observationsOf(stream).filter(({ kind }) => kind === 'section')

export function datagramsOf(stream, count) {
  return Array.from({ length: count }, (_, i) =>
    rtp(65_530 + i, Buffer.from(stream.subarray(188 * i, 188 * (i + 1))), { csrcs: i % 2, extension: (i % 3) - 1 }),
  )
}

/** Raw IPv4 in the classic format. */
function captureOf(stream) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer)
  const records = datagramsOf(stream, 12).flatMap((datagram, i) => {
    const head = Buffer.from('450000000007000040110000c0000201ef0101010400138800000000', 'hex')
    const length = head.length + datagram.length
    head.writeUInt16BE(length, 2)
    head.writeUInt16BE(length - 20, 24)
    return [words(1, 1000 * i, length, length), head, datagram]
  })
  return Buffer.concat([words(0xa1b2c3d4, 0x40002, 0, 0, 65_535, 101), ...records])
}

export function generatedMaterial() {
  const streams = SI_PROFILE_IDS.map((profile) => generate({ profile, bitrate: 1e6, seconds: 6 }))
  return { streams, multiplexes: streams.map(sectionsIn), captures: streams.map(captureOf) }
}

export function corpusMaterial() {
  const names = readdirSync(corpusPath(''), { recursive: true }).sort()
  const named = (pattern) => names.filter((name) => pattern.test(name))
  const streams = named(/\.ts$/).map(corpusBytes)
  const bare = named(/\.sec$/).map((name) =>
    corpusSections(name).map((bytes) => ({ pid: PIDS[bytes[0]] ?? 0x12, bytes })),
  )
  return {
    streams,
    multiplexes: [...streams.map(sectionsIn), ...bare].filter((sections) => sections.length > 0),
    captures: named(/\.pcap(ng)?$/).map(corpusBytes),
  }
}
