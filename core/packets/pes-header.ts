/** The PES header, as far as PTS and DTS. ISO/IEC 13818-1 §2.4.3.6. */
import { bytes, choice, coded, flag, id, named, uint, unit, when } from '../syntax/kit.ts'
import type { Syntax } from '../syntax/types.ts'

const MARKER_BITS = 0x10001

/**
 * 33 bits of a 90 kHz clock, in three pieces that each end in a marker bit.
 * A PTS or DTS has four bits of `prefix` first. Encoders often get those wrong, to no harm, so they are not checked.
 */
export function timeStamp(prefix?: number): Syntax<number> {
  const coding = {
    name: 'time stamp',
    decode(raw: number): number | undefined {
      const [high, low] = [Math.floor(raw / 2 ** 32), raw >>> 0]
      if ((high & 1) === 0 || (low & MARKER_BITS) !== MARKER_BITS) return undefined
      return ((high >> 1) & 7) * 2 ** 30 + (low >>> 17) * 2 ** 15 + ((low >> 1) & 0x7fff)
    },
    encode(ticks: number): number {
      const high = ((prefix ?? 0) << 4) | (Math.floor(ticks / 2 ** 30) << 1) | 1
      const low = ((ticks >>> 15) << 17) | ((ticks & 0x7fff) << 1) | MARKER_BITS
      return high * 2 ** 32 + (low >>> 0)
    },
  }
  return coded(prefix === undefined ? 36 : 40, coding, clockTime(90_000))
}

/** Shows a clock value in seconds. One that was not valid has none. */
export function clockTime(hertz: number): (ticks: number | null) => string | undefined {
  return (ticks) => (ticks === null ? undefined : `${(ticks / hertz).toFixed(6)} s`)
}

const streamId = named(
  {
    0xbc: 'program stream map',
    0xbd: 'private stream 1',
    0xbe: 'padding',
    0xbf: 'private stream 2',
    0xf0: 'ECM',
    0xf1: 'EMM',
    0xf2: 'DSM-CC',
    0xf3: 'MHEG',
    0xf9: 'ancillary',
    0xfa: 'SL-packetized',
    0xfb: 'FlexMux',
    0xfc: 'metadata',
    0xfd: 'extended stream id',
    0xff: 'program stream directory',
  },
  [0xc0, 0xdf, 'audio'],
  [0xe0, 0xef, 'video'],
  [0xf4, 0xf8, 'H.222.1'],
)

/** The streams whose data comes straight after the length. */
const BARE_STREAMS = [0xbc, 0xbe, 0xbf, 0xf0, 0xf1, 0xf2, 0xf8, 0xff]

export const pesHeader = {
  packet_start_code_prefix: id(24),
  stream_id: id(8, streamId),
  pes_packet_length: uint(16, (length) => (length === 0 ? 'unbounded' : `${length} bytes`)),
  _flags: when('stream_id', (stream) => !BARE_STREAMS.includes(stream), {
    marker_bits: uint(2, (bits) => (bits === 2 ? undefined : 'should be 2')),
    pes_scrambling_control: choice(2, ['not scrambled'], [1, 3, 'user-defined']),
    pes_priority: flag(),
    data_alignment_indicator: flag(),
    copyright: flag(),
    original_or_copy: flag('copy', 'original'),
    pts_dts_flags: choice(2, ['none', 'forbidden', 'PTS', 'PTS and DTS']),
    escr_flag: flag(),
    es_rate_flag: flag(),
    dsm_trick_mode_flag: flag(),
    additional_copy_info_flag: flag(),
    pes_crc_flag: flag(),
    pes_extension_flag: flag(),
    pes_header_data_length: uint(8, unit('bytes')),
    _pts: when('pts_dts_flags', 2, { pts: timeStamp(2) }),
    _both: when('pts_dts_flags', 3, { pts: timeStamp(3), dts: timeStamp(1) }),
  }),
  /** The later optional fields, and then the elementary stream. */
  remaining_bytes: bytes(),
}
