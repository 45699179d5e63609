/** The ISDB-T information packet, which tells the modulator how to transmit. ARIB STD-B31 §5.5.3. */
import { crc32 } from '../syntax/crc.ts'
import { bytes, choice, flag, id, list, optional, region, reserved, sized, struct, uint, when } from '../syntax/kit.ts'
import type { Infer } from '../syntax/types.ts'

export const IIP_PID = 0x1ff0
/** The modulation control block follows the pointer, and ends in its own CRC. */
export const CONTROL_OFFSET = 2
export const CONTROL_BYTES = 20

const GUARD_INTERVALS = ['1/32', '1/16', '1/8', '1/4']
const MODULATIONS = ['DQPSK', 'QPSK', '16-QAM', '64-QAM']
const CODE_RATES = ['1/2', '2/3', '3/4', '5/6', '7/8']
const UNUSED = [7, 7, 'unused'] as const
const NO_SEGMENTS = 15

/** The length I that a code stands for, which halves from each mode to the next. */
function interleavingLength(code: number, mode: number): number | null {
  if (code > 4 || mode === 0) return null
  return code === 0 ? 0 : 2 ** (code + 2 - mode)
}

const interleavings = [0, 1, 2, 3, 4].map(
  (code) => `I = ${[1, 2, 3].map((mode) => interleavingLength(code, mode)).join(', ')} in modes 1, 2, 3`,
)

const layer = struct({
  modulation_scheme: choice(3, MODULATIONS, UNUSED),
  coding_rate_of_inner_code: choice(3, CODE_RATES, UNUSED),
  length_of_time_interleaving: choice(3, interleavings, UNUSED),
  number_of_segments: uint(4, (count) => (count === NO_SEGMENTS ? 'unused' : undefined)),
})
const configuration = struct({ partial_reception_flag: flag(), layer_a: layer, layer_b: layer, layer_c: layer })
const mode = choice(2, { 1: 'mode 1', 2: 'mode 2', 3: 'mode 3' })
const guardInterval = choice(2, GUARD_INTERVALS)
const delay = uint(24, (tenths) => `${(tenths / 10).toFixed(1)} µs`)

export const countDown = uint(4, (index) => (index === 15 ? 'no change ahead' : `change in ${index + 1} frame(s)`))

export const modulationControl = {
  tmcc_synchronization_word: flag('w0', 'w1'),
  ac_data_effective_position: flag(),
  _reserved: reserved(2),
  initialization_timing_indicator: uint(4),
  current_mode: mode,
  current_guard_interval: guardInterval,
  next_mode: mode,
  next_guard_interval: guardInterval,
  system_identifier: choice(2, ['television', 'sound']),
  count_down_index: countDown,
  switch_on_control_flag_used_for_alert_broadcasting: flag(),
  current_configuration: configuration,
  next_configuration: configuration,
  phase_correction_of_cp_in_connected_transmission: uint(3),
  _future: reserved(22),
  crc_32: id(32),
}

const networkSynchronization = {
  synchronization_id: choice(8, { 0: 'SFN', 0xff: 'none' }),
  _sfn: when('synchronization_id', 0, {
    synchronization_time_stamp: delay,
    maximum_delay: delay,
    equipment: sized(
      8,
      list(
        {
          equipment_id: id(12),
          _reserved: reserved(1),
          renewal_flag: flag(),
          static_delay_flag: flag(),
          time_offset_polarity: flag('positive', 'negative'),
          time_offset: delay,
        },
        'equipment_id',
      ),
    ),
    synchronization_crc_32: id(32),
  }),
  _rest: optional({ synchronization_stuffing: bytes() }),
}

/** The payload of a packet on `IIP_PID`. */
export const iip = {
  iip_packet_pointer: uint(16),
  ...modulationControl,
  iip_branch_number: uint(8),
  last_iip_branch_number: uint(8),
  network_synchronization_information: region(8, { _present: optional(networkSynchronization) }),
  stuffing: bytes(),
}

/** Whether the payload from `start` to `end` has a modulation control block whose CRC holds. */
export function isIip(source: Uint8Array, start: number, end: number): boolean {
  const control = start + CONTROL_OFFSET
  return control + CONTROL_BYTES <= end && crc32(source, control, control + CONTROL_BYTES) === 0
}

/** How the signal is modulated now. A reserved value is null. */
export interface Transmission {
  readonly mode: number | null
  readonly guard_interval: string
  readonly partial_reception: boolean
  readonly layers: readonly {
    readonly name: string
    readonly modulation: string | null
    readonly code_rate: string | null
    /** The length I, and not its code. */
    readonly time_interleaving: number | null
    readonly segments: number
  }[]
}

export function transmissionOf(control: Infer<typeof modulationControl>): Transmission {
  const { partial_reception_flag, layer_a, layer_b, layer_c } = control.current_configuration
  return {
    mode: control.current_mode || null,
    guard_interval: GUARD_INTERVALS[control.current_guard_interval]!,
    partial_reception: partial_reception_flag === 1,
    layers: Object.entries({ A: layer_a, B: layer_b, C: layer_c })
      .filter(([, { number_of_segments }]) => number_of_segments !== NO_SEGMENTS)
      .map(([name, parameters]) => ({
        name,
        modulation: MODULATIONS[parameters.modulation_scheme] ?? null,
        code_rate: CODE_RATES[parameters.coding_rate_of_inner_code] ?? null,
        time_interleaving: interleavingLength(parameters.length_of_time_interleaving, control.current_mode),
        segments: parameters.number_of_segments,
      })),
  }
}
