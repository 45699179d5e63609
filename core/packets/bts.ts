/** The broadcast transport stream of ISDB-T, whose 204-byte packets each name their layer. ARIB STD-B31 §5.5.2. */
import { contextFor } from '../profiles/context.ts'
import { decode } from '../syntax/decode.ts'
import { bytes, choice, flag, named, reserved, uint } from '../syntax/kit.ts'
import {
  CONTROL_BYTES,
  CONTROL_OFFSET,
  countDown,
  isIip,
  modulationControl,
  transmissionOf,
  type Transmission,
} from './iip.ts'
import { PACKET_BYTES, payloadStart, PID_COUNT } from './packet.ts'

const LAYER_CODES = 16

const LAYER_NAMES: Readonly<Record<number, string>> = { 0: 'null', 1: 'A', 2: 'B', 3: 'C', 4: 'AC', 8: 'IIP' }

export const btsTrailer = {
  tmcc_identifier: choice(2, { 0: 'satellite', 2: 'terrestrial television', 3: 'terrestrial sound' }),
  _reserved: reserved(1),
  buffer_reset_control_flag: flag(),
  /** Stations leave this set with no alert on air. */
  switch_on_control_flag_for_emergency_broadcasting: flag(),
  initialization_timing_head_packet_flag: flag(),
  frame_head_packet_flag: flag(),
  frame_indicator: flag('even', 'odd'),
  layer_indicator: uint(4, named(LAYER_NAMES, [9, 15, "operator's data"])),
  count_down_index: countDown,
  ac_data_invalid_flag: flag('AC data', 'no AC data'),
  ac_data_effective_bytes: uint(2, (code, _, { ac_data_invalid_flag }) =>
    ac_data_invalid_flag ? undefined : `${code + 1} byte(s)`,
  ),
  tsp_counter: uint(13),
  ac_data: bytes(4),
  parity: bytes(8),
}

export interface LayerReport {
  /** Empty when the packets have no BTS trailer. */
  readonly layers: readonly {
    /** `A`, `B`, `C`, `AC`, `IIP`, `null` for packets that are not transmitted, or the number of any other code. */
    readonly name: string
    readonly packets: number
    /** The layer's share of the bitrate that `report` was given. */
    readonly bitrate: number | null
    readonly pids: readonly number[]
  }[]
  /** From the last IIP whose CRC held. */
  readonly iip: Transmission | null
}

/** Links that strip null packets leave gaps in the counter. Parity lands in so small a gap 1 time in 256. */
const LONGEST_STEP = 32
/** Confidence rises with each trailer that counts on from the one before, and falls with each that does not. */
const CONVINCED = 8
const MOST_CONFIDENCE = 256

/** Measures the layers of a stream. `packet` and `iip` allocate nothing. */
export class LayerMeter {
  readonly #packets = new Float64Array(LAYER_CODES)
  /** For each PID, a bit for each layer that has carried it. */
  readonly #layersOfPid = new Uint16Array(PID_COUNT)
  readonly #control = new Uint8Array(CONTROL_BYTES)
  #hasControl = false
  #counter: number | undefined
  #confidence = 0

  /** Takes each 204-byte packet. `offset` is that of its sync byte. */
  packet(source: Uint8Array, offset: number, pid: number): void {
    const trailer = offset + PACKET_BYTES
    const counter = ((source[trailer + 2]! & 0x1f) << 8) | source[trailer + 3]!
    // The first packet has no earlier counter to compare with, and is accepted.
    const step = this.#counter === undefined ? 1 : counter - this.#counter
    const countsOn = step > 0 && step <= LONGEST_STEP
    // The counter restarts with each frame. That is accepted once the stream is known to be a BTS.
    const startsFrame = counter === 0 && step < 0 && this.#confidence >= CONVINCED
    this.#counter = counter
    if (!countsOn && !startsFrame) {
      // This may be damage, so its layer is not believed.
      if (this.#confidence > 0 && --this.#confidence === 0) this.#forgetLayers()
      return
    }
    if (this.#confidence < MOST_CONFIDENCE) this.#confidence++
    const layer = source[trailer + 1]! >> 4
    this.#packets[layer]!++
    this.#layersOfPid[pid]! |= 1 << layer
  }

  /** Takes each packet on `IIP_PID`, whatever the packet size. */
  iip(source: Uint8Array, offset: number): void {
    const payload = payloadStart(source, offset)
    if (!isIip(source, payload, offset + PACKET_BYTES)) return
    for (let i = 0; i < CONTROL_BYTES; i++) this.#control[i] = source[payload + CONTROL_OFFSET + i]!
    this.#hasControl = true
  }

  /** Starts a new period of measurement, so that a live input shows the present and not its whole past. */
  restart(): void {
    this.#forgetLayers()
    this.#hasControl = false
  }

  /** Null when there is neither a BTS nor an IIP. */
  report(bitrate: number | null): LayerReport | null {
    const layers = this.#confidence >= CONVINCED ? this.#layers(bitrate) : []
    const control = this.#hasControl ? decode(modulationControl, this.#control, contextFor('isdb-tb')) : undefined
    const iip = control?.complete ? transmissionOf(control.fields) : null
    return layers.length > 0 || iip ? { layers, iip } : null
  }

  #forgetLayers(): void {
    this.#packets.fill(0)
    this.#layersOfPid.fill(0)
  }

  #layers(bitrate: number | null): LayerReport['layers'] {
    const total = this.#packets.reduce((sum, packets) => sum + packets, 0)
    // The transmitted layers come first, and the null layer, whose code is 0, last.
    return Array.from({ length: LAYER_CODES }, (_, i) => (i + 1) % LAYER_CODES)
      .filter((layer) => this.#packets[layer]! > 0)
      .map((layer) => ({
        name: LAYER_NAMES[layer] ?? String(layer),
        packets: this.#packets[layer]!,
        bitrate: bitrate === null ? null : Math.round((bitrate * this.#packets[layer]!) / total),
        pids: [...this.#layersOfPid.keys().filter((pid) => this.#layersOfPid[pid]! & (1 << layer))],
      }))
  }
}
