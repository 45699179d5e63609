/** Each target feeds one damaged input to a family of parsers, and throws if they do not stand it. */
import assert from 'node:assert/strict'
import { concat } from '../../core/bytes.ts'
import { say } from '../../core/messages/index.ts'
import { summarise } from '../../core/multiplex/change-summary.ts'
import { diffSections } from '../../core/multiplex/diff.ts'
import { guide } from '../../core/multiplex/guide.ts'
import { logos } from '../../core/multiplex/logos.ts'
import { mosaics } from '../../core/multiplex/mosaic.ts'
import { Multiplex } from '../../core/multiplex/multiplex.ts'
import { programmeIndex } from '../../core/multiplex/programme-index.ts'
import { services } from '../../core/multiplex/services.ts'
import { describePacket } from '../../core/packets/describe.ts'
import { contextFor, PROFILE_IDS } from '../../core/profiles/context.ts'
import { sectionTree } from '../../core/si/section.ts'
import { UserError } from '../../electron/errors.ts'
import { readChannelFile } from '../../electron/inputs/dvb/channel-file.ts'
import { CaptureReader } from '../../electron/inputs/pcap/capture.ts'
import { DatagramFeed } from '../../electron/inputs/udp/feed.ts'
import { parseInputUrl, redactUrl } from '../../electron/inputs/url.ts'
import { packet, packSections } from '../support/handmade.ts'
import { Recorder } from '../support/recorder.ts'
import { observationsOf, reportOf } from '../support/streams.ts'
import { datagramsOf } from './material.ts'
import { Dice, mutate, mutateSection, overwrite } from './mutate.ts'

const CHARSETS = [undefined, undefined, 'arib', 'utf-8', 'ucs2', 'iso6937', 'big5', 'dvb+latin1']
const URLS = [
  'udp://192.0.2.1@239.1.1.1:1234?interface=192.0.2.2',
  'rtp://@[ff3e::1]:5000',
  'https://name:secret@example.org:8443/a%20b.ts?token=1',
  'srt://example.org:9000?passphrase=0123456789',
  'tcp://example.org:9000',
  'dvb://0?system=isdbt&channel=30',
  'file:///a%20b.ts?loop=1',
  'exec:cat "a b.ts"',
]
const CHANNELS = `[One]\nSERVICE_ID = 23584\nVCHANNEL = 7.1\nDELIVERY_SYSTEM = ISDBT\nFREQUENCY = 569142857
[Two]\nDELIVERY_SYSTEM = DVBS2\nFREQUENCY = 11362000\nPOLARIZATION = HORIZONTAL\nSYMBOL_RATE = 22000000\nLNB = UNIVERSAL
[Three]\nDELIVERY_SYSTEM = DVBT2\nFREQUENCY = 474000000\nBANDWIDTH_HZ = 8000000\nMODULATION = QAM/256\nSTREAM_ID = 1\n`

const mutateText = (dice, text) => Buffer.from(mutate(dice, Buffer.from(text))).toString()
const packetSizeOf = (stream) => ([204, 408, 612].every((at) => stream[at] === 0x47) ? 204 : 188)

function some(dice, list, count) {
  const first = dice.below(Math.max(1, list.length - count))
  return list.slice(first, first + count)
}

function mayRefuse(work) {
  try {
    work()
  } catch (error) {
    if (!(error instanceof UserError)) throw error
  }
}

function analyse(dice, stream) {
  const settings = { profile: dice.pick(['auto', ...PROFILE_IDS]) }
  if (dice.below(2)) {
    for (const { message } of reportOf(stream, settings).findings) assert.doesNotMatch(message, /NaN|undefined/)
    return
  }
  let lastAt = 0
  for (const { at, series = {} } of observationsOf(stream, settings)) {
    assert(at >= lastAt, `The stamp ${at} follows ${lastAt}`)
    for (const [name, value] of Object.entries(series)) assert(Number.isFinite(value), `${name} is ${value}`)
    lastAt = at
  }
}

export const TARGETS = {
  /** Framing, adaptation fields, clocks, PES headers, BTS trailers, and the transport rules. */
  stream(dice, { streams }) {
    const whole = dice.pick(streams)
    const size = packetSizeOf(whole)
    const start = size * dice.below(Math.max(1, whole.length / size - 3000))
    const part = whole.subarray(start, start + 3000 * size)
    const nearHeader = () => size * dice.below(part.length / size) + dice.below(40) - 16
    analyse(dice, mutate(dice, overwrite(dice, part, dice.pick([10, 300, 5000]), nearHeader), 100))
  },

  /** Six seconds of tables that keep changing under good CRCs, through the content rules. */
  rules(dice, { multiplexes }) {
    const sections = [dice.pick(multiplexes).slice(0, 20), some(dice, dice.pick(multiplexes), 15)].flat()
    const counters = new Map()
    const packets = []
    for (let turn = 0; turn < 120; turn++) {
      packets.push(packet(0x100, 0, { payload: null, pcr: turn * 50 * 27_000 }))
      for (const [index, { pid, bytes }] of sections.entries()) {
        if ((turn + index) % 10 > 0) continue
        if (dice.below(6) === 0) sections[index] = { pid, bytes: mutateSection(dice, bytes) }
        const packed = packSections(pid, [sections[index].bytes], counters.get(pid) ?? 0)
        counters.set(pid, (counters.get(pid) ?? 0) + packed.length)
        packets.push(...packed)
      }
    }
    analyse(dice, concat(packets))
  },

  /** Declarations, text, trees, the diff and the derived views. */
  sections(dice, { multiplexes }) {
    const context = contextFor(dice.pick(PROFILE_IDS), { charset: dice.pick(CHARSETS) })
    const damaged = some(dice, dice.pick(multiplexes), 20).map(({ pid, bytes: sound }) => {
      const bytes = mutateSection(dice, sound)
      sectionTree(bytes, context)
      say(summarise(diffSections([sound], [bytes], context), String))
      return { pid, bytes }
    })
    for (const view of [services, guide, programmeIndex, mosaics, logos]) view(Multiplex.of(damaged, context))
  },

  /** The packet inspector, with the BTS trailer and the IIP. */
  packets(dice, { streams }) {
    const stream = dice.pick(streams)
    const size = packetSizeOf(stream)
    for (let round = 0; round < 50; round++) {
      const at = size * dice.below(stream.length / size)
      const bytes = overwrite(dice, stream.subarray(at, at + 204), 6, () => dice.below(dice.pick([24, 204])))
      if (round % 5 === 0 && bytes.length > 3) bytes.set([0x5f, 0xf0], 1)
      describePacket(bytes, contextFor(dice.pick(PROFILE_IDS)), { bts: round % 2 === 0 })
    }
  },

  rtp(dice, { streams }) {
    const got = new Recorder()
    const feed = new DatagramFeed(got)
    let [sent, ms] = [0, 0]
    for (const sound of datagramsOf(dice.pick(streams), 100)) {
      const bytes = dice.below(3) ? sound : overwrite(dice, mutate(dice, sound), 2, () => dice.below(20))
      sent += bytes.length
      feed.push(bytes, (ms += dice.pick([0, 1, 20, 400])), dice.below(20) ? 'one' : 'another')
    }
    feed.flush(ms + 1000)
    assert(got.length <= sent, 'More came out than went in')
  },

  pcap(dice, { captures }) {
    const sound = dice.pick(captures)
    const file = overwrite(dice, mutate(dice, sound, dice.below(60)), dice.below(3), () => dice.below(300))
    const reader = new CaptureReader('fuzz.pcap', undefined, new Recorder())
    const step = 1 + dice.below(5000)
    mayRefuse(() => {
      for (let at = 0; at < file.length; at += step) reader.push(file.subarray(at, at + step))
      for (const note of reader.end()) say(note)
    })
  },

  /** Addresses are only parsed: none is opened. */
  addresses(dice) {
    for (const sound of URLS) {
      const url = mutateText(dice, sound)
      redactUrl(url)
      mayRefuse(() => parseInputUrl(url))
    }
    let items = []
    mayRefuse(() => ({ items } = readChannelFile(mutateText(dice, CHANNELS), 0)))
    for (const { url } of items) parseInputUrl(url)
  },
}

export function fuzz(target, material, firstSeed, count = 1) {
  for (let seed = firstSeed; seed < firstSeed + count; seed++)
    try {
      TARGETS[target](new Dice(seed), material)
    } catch (cause) {
      throw new Error(`The target ${target} fails with seed ${seed}`, { cause })
    }
}
