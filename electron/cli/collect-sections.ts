/** Each distinct section of an input, in order of arrival, whether it is a stream or a file of bare sections. */
import { createHash } from 'node:crypto'
import { concat } from '../../core/bytes.ts'
import { Timeline } from '../../core/demux/timeline.ts'
import { splitSections } from '../../core/sections/bare.ts'
import type { SectionCopy } from '../../core/sections/identity.ts'
import type { RawSection } from '../../core/si/section.ts'
import { isRecording } from '../inputs/read.ts'
import { parseInputUrl } from '../inputs/url.ts'
import { HEAD_BYTES, isBare } from './bare-file.ts'
import { feed, notTransportStream, type StreamOptions } from './feed.ts'
import { note } from './terminal.ts'

export interface CollectedSection extends RawSection {
  /** Orders the sections by when each last came on air. */
  lastArrival: number
}

/** The PIDs in `options.pid` are read as sections even where no table names them. */
export async function collectSections(
  input: string,
  options: StreamOptions & { readonly pid?: readonly number[] },
): Promise<CollectedSection[]> {
  const found = new Map<string, CollectedSection>()
  let arrivals = 0
  let damaged = 0
  const add = (pid: number | null, bytes: Uint8Array): void => {
    const key = `${pid ?? ''} ${createHash('sha1').update(bytes).digest('base64')}`
    const section = found.get(key) ?? { pid, bytes: bytes.slice(), lastArrival: 0 }
    found.set(key, section)
    section.lastArrival = ++arrivals
  }
  const met = new WeakSet<SectionCopy>()
  const timeline = new Timeline(
    (event) => {
      if (event.kind === 'crc') damaged++
      if (event.kind !== 'section' || met.has(event.copy)) return
      met.add(event.copy)
      add(event.copy.pid, event.copy.bytes)
    },
    { everySection: true, sectionPids: options.pid },
  )

  const reading: { as: 'undecided' | 'sections' | 'packets'; held: Uint8Array } = {
    as: isRecording(parseInputUrl(input)) ? 'undecided' : 'packets',
    held: new Uint8Array(),
  }
  const take = (chunk: Uint8Array, arrivalMs?: number, last = false): void => {
    // Only a pcap file has times, and it holds packets.
    if (reading.as === 'packets' || arrivalMs !== undefined) return timeline.push(chunk, arrivalMs)
    reading.held = concat([reading.held, chunk])
    if (reading.as === 'undecided') {
      if (reading.held.length < HEAD_BYTES && !last) return
      reading.as = isBare(reading.held.subarray(0, HEAD_BYTES), last) ? 'sections' : 'packets'
      if (reading.as === 'packets') return timeline.push(reading.held)
    }
    const { sections, rest } = splitSections(reading.held)
    for (const bytes of sections) add(null, bytes)
    reading.held = rest
  }
  const analyzer = { timeline, push: take, gap: timeline.gap.bind(timeline), flush: () => timeline.flush() }
  await feed(input, { analyzer }, options)
  if (reading.as === 'undecided') take(new Uint8Array(), undefined, true)
  timeline.end()

  if (reading.as === 'sections' && reading.held.length > 0)
    note(`The input ends ${reading.held.length} bytes into a section, which is left out.`)
  if (damaged > 0) note(`${damaged} section(s) with a wrong CRC are left out.`)
  if (reading.as !== 'sections' && timeline.demux.packet === 0) throw notTransportStream(input)
  return [...found.values()]
}
