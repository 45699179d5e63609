/** The packet header and the adaptation field, for display. ISO/IEC 13818-1 §2.4.3.2 to §2.4.3.5. */
import {
  bytes,
  choice,
  coded,
  flag,
  id,
  int,
  optional,
  region,
  reserved,
  sized,
  uint,
  unit,
  when,
} from '../syntax/kit.ts'
import { clockTime, timeStamp } from './pes-header.ts'

export const packetHeader = {
  sync_byte: id(8),
  transport_error_indicator: flag(undefined, 'damaged'),
  payload_unit_start_indicator: flag(),
  transport_priority: flag(),
  pid: id(13),
  transport_scrambling_control: choice(2, ['not scrambled', 'reserved', 'even key', 'odd key']),
  adaptation_field_control: choice(2, ['reserved', 'payload', 'adaptation field', 'adaptation field and payload']),
  continuity_counter: uint(4),
}

/** Ticks of 27 MHz, sent as 33 bits of base, 6 reserved, and 9 of an extension that counts to 300. */
const clockReference = coded<number>(
  48,
  {
    name: 'clock reference',
    decode: (raw) => (raw % 2 ** 9 < 300 ? Math.floor(raw / 2 ** 15) * 300 + (raw % 2 ** 9) : undefined),
    encode: (ticks) => Math.floor(ticks / 300) * 2 ** 15 + 0x7e00 + (ticks % 300),
  },
  clockTime(27_000_000),
)

const extension = {
  ltw_flag: flag(),
  piecewise_rate_flag: flag(),
  seamless_splice_flag: flag(),
  af_descriptor_not_present_flag: flag(),
  _flags: reserved(4),
  _ltw: when('ltw_flag', 1, { ltw_valid_flag: flag(), ltw_offset: uint(15) }),
  _rate: when('piecewise_rate_flag', 1, {
    _reserved: reserved(2),
    piecewise_rate: uint(22, (rate) => `${rate * 400} bit/s`),
  }),
  _splice: when('seamless_splice_flag', 1, { splice_type: uint(4), dts_next_au: timeStamp() }),
  /** AF descriptors, or reserved bytes. */
  _rest: optional({ extension_data: bytes() }),
}

/** To be read from its length byte to its end. With a length of 0, it is one byte of stuffing. */
export const adaptationField = {
  adaptation_field_length: uint(8, unit('bytes')),
  _body: optional({
    discontinuity_indicator: flag(),
    random_access_indicator: flag(),
    elementary_stream_priority_indicator: flag(),
    pcr_flag: flag(),
    opcr_flag: flag(),
    splicing_point_flag: flag(),
    transport_private_data_flag: flag(),
    adaptation_field_extension_flag: flag(),
    _pcr: when('pcr_flag', 1, { program_clock_reference: clockReference }),
    _opcr: when('opcr_flag', 1, { original_program_clock_reference: clockReference }),
    _splice: when('splicing_point_flag', 1, { splice_countdown: int(8, unit('packets')) }),
    _private: when('transport_private_data_flag', 1, { private_data: sized(8, bytes()) }),
    _extension: when('adaptation_field_extension_flag', 1, { adaptation_field_extension: region(8, extension) }),
    _stuffing: optional({ stuffing: bytes() }),
  }),
}
