/** A multiplexer of constant rate. The same options always give the same bytes, however they are asked for. */
import { COUNTER, HAS_PAYLOAD, NULL_PID, PACKET_BITS, PACKET_BYTES, PID_COUNT, pidOf } from '../packets/packet.ts'
import { contextFor } from '../profiles/context.ts'
import type { Context, SiProfileId } from '../syntax/types.ts'
import { Carousel } from './carousel.ts'
import { PcrSource, PesSource } from './elementary.ts'
import { phaseOf, type Fault, type Spell } from './fault.ts'
import { parseFault } from './faults/index.ts'
import { GUIDE_STEP_MS } from './guide.ts'
import type { Plan } from './plan.ts'
import { planSignalling } from './signalling.ts'
import { LEAST_BITRATE, stationOf } from './station.ts'
import { writeHeader, type Source } from './write.ts'

export interface GeneratorOptions {
  readonly profile: SiProfileId
  /** The UTC of the first packet, in milliseconds. */
  readonly startAt: number
  /** In bit/s. */
  readonly bitrate?: number
  /** Each as an object, or in the text form of `parseFault`. */
  readonly faults?: readonly (Fault | string)[]
  /** Where the PCR and the versions start, to bring their wraps near. */
  readonly firstPcrMs?: number
  readonly firstVersion?: number
}

export interface StreamGenerator {
  readonly bitrate: number
  /** The packets that start before this time of the stream, less those already given. */
  until(ms: number): Uint8Array
}

export const DEFAULT_BITRATE = 2_000_000
const MOST_BITRATE = 200_000_000

/** Throws a `RangeError` that says what is wrong with the options. */
export function createGenerator(options: GeneratorOptions): StreamGenerator {
  return new Multiplexer(options)
}

/** An ISDB-Tb station. Every two minutes a service is renamed and named back, and the SDT stops for twelve seconds. */
export function demoGenerator(startAt: number): StreamGenerator {
  const faults = ['service.rename:at=10,for=60,every=120', 'table.missing:table=sdt,at=25,for=12,every=120']
  return createGenerator({ profile: 'isdb-tb', startAt, bitrate: 8_000_000, faults })
}

class Multiplexer implements StreamGenerator {
  readonly bitrate: number

  readonly #options: GeneratorOptions
  readonly #context: Context
  readonly #faults: readonly Fault[]
  readonly #carousel: Carousel
  readonly #counters = new Uint8Array(PID_COUNT).fill(COUNTER)
  #spells = new Map<Fault, Spell>()
  #damagesPackets = false
  #pcrs: PcrSource[] = []
  #streams: PesSource[] = []
  /** The first that is due gets the packet. */
  #sources: Source[] = []
  #packet = 0
  #replanMs = 0

  constructor(options: GeneratorOptions) {
    const { profile, faults = [], firstVersion = 0 } = options
    this.#faults = faults.map((each) => (typeof each === 'string' ? parseFault(each) : each))
    const bitrate = options.bitrate ?? Math.max(DEFAULT_BITRATE, ...this.#faults.map(({ kind }) => kind.bitrate ?? 0))
    if (!(bitrate >= LEAST_BITRATE && bitrate <= MOST_BITRATE))
      throw new RangeError(`Give the generator a bitrate from ${LEAST_BITRATE} to ${MOST_BITRATE} bit/s.`)
    this.bitrate = bitrate
    this.#options = options
    this.#context = contextFor(profile)
    this.#carousel = new Carousel(this.#context, firstVersion, (section, table) => {
      for (const [{ kind }, spell] of this.#spells) section = kind.section?.(section, table, spell) ?? section
      return section
    })
    // A fault that cannot be made is refused now, and not when its time comes.
    for (const each of this.#faults) {
      if ((each.kind.standard ?? this.#context.standard) !== this.#context.standard)
        throw new RangeError(`The fault ${each.kind.name} does not apply to ${profile}. Choose another profile.`)
      const ms = each.atMs ?? 0
      const together = this.#faults.filter((other) => phaseOf(other, ms).on)
      const plan = this.#plan(new Map(together.map((other) => [other, spellOf(other)])), ms)
      new Carousel(this.#context, 0, (section) => section).follow(plan, ms)
    }
  }

  until(untilMs: number): Uint8Array {
    const msPerPacket = (PACKET_BITS * 1000) / this.bitrate
    const end = Math.max(this.#packet, Math.ceil(untilMs / msPerPacket))
    const bytes = new Uint8Array((end - this.#packet) * PACKET_BYTES).fill(0xff)
    let at = 0
    for (; this.#packet < end; this.#packet++) {
      const ms = this.#packet * msPerPacket
      if (ms >= this.#replanMs) this.#replan(ms)
      this.#write(bytes, at, ms)
      if (!this.#damagesPackets || this.#survives(bytes.subarray(at, at + PACKET_BYTES))) at += PACKET_BYTES
    }
    return bytes.subarray(0, at)
  }

  #write(bytes: Uint8Array, at: number, ms: number): void {
    for (const source of this.#sources) {
      if (source.dueMs > ms) continue
      source.write(bytes, at, ms)
      const pid = pidOf(bytes, at)
      if (bytes[at + 3]! & HAS_PAYLOAD) this.#counters[pid]!++
      bytes[at + 3]! |= this.#counters[pid]! & COUNTER
      return
    }
    writeHeader(bytes, at, NULL_PID, false, HAS_PAYLOAD)
  }

  #survives(packet: Uint8Array): boolean {
    for (const [{ kind }, spell] of this.#spells)
      if (kind.packet?.(packet, spell) === 'omit') {
        packet.fill(0xff)
        return false
      }
    return true
  }

  #plan(spells: ReadonlyMap<Fault, Spell>, ms: number): Plan {
    const station = stationOf(this.#options.profile, this.bitrate)
    for (const [{ kind }, { options }] of spells) kind.station?.(station, options)
    const plan = planSignalling(station, this.#context, Math.ceil(this.#options.startAt + ms))
    for (const [{ kind }, { options }] of spells) kind.tables?.(plan, options)
    return plan
  }

  /** Runs whenever a fault starts or ends, or a programme may. */
  #replan(ms: number): void {
    const { startAt, firstPcrMs = 0 } = this.#options
    const phases = this.#faults.map((each) => ({ each, ...phaseOf(each, ms) }))
    const guideMs = ms + GUIDE_STEP_MS - ((startAt + ms) % GUIDE_STEP_MS)
    this.#replanMs = Math.min(guideMs, ...phases.map(({ untilMs }) => untilMs))
    const active = phases.filter(({ on }) => on).map(({ each }) => each)
    this.#spells = new Map(active.map((each) => [each, this.#spells.get(each) ?? spellOf(each)]))
    this.#damagesPackets = active.some(({ kind }) => kind.packet !== undefined)

    const plan = this.#plan(this.#spells, ms)
    const { services } = plan.station
    this.#carousel.follow(plan, ms)
    this.#pcrs = services.map((service) => {
      const source = this.#pcrs.find((each) => each.service.role === service.role)
      return Object.assign(source ?? new PcrSource(service, firstPcrMs), { service })
    })
    this.#streams = services
      .flatMap(({ components }) => components)
      .filter(({ bitrate }) => bitrate > 0)
      .sort((a, b) => a.bitrate - b.bitrate)
      .map((component) => {
        const source = this.#streams.find((each) => each.component.pid === component.pid)
        return Object.assign(source ?? new PesSource(component, firstPcrMs, ms), { component })
      })
    this.#sources = [...this.#pcrs, this.#carousel, ...this.#streams]
  }
}

function spellOf({ kind, options }: Fault): Spell {
  return { options: { ...kind.options, ...options }, count: 0 }
}
