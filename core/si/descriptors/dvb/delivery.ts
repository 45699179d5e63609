/** The physical parameters of DVB signals. EN 300 468 §6.2.13 and §6.4.6. */
import {
  bcd,
  choice,
  counted,
  descriptor,
  flag,
  id,
  int,
  list,
  lookUp,
  optional,
  reserved,
  sized,
  uint,
  under,
  unit,
  when,
} from '../../../syntax/kit.ts'
import type { Syntax } from '../../../syntax/types.ts'

const terrestrialFrequency = uint(32, unit('MHz', 1e-5))
const satelliteFrequency = bcd(8, unit('GHz', 1e-5))
const cableFrequency = bcd(8, unit('MHz', 1e-4))

const CODE_RATES = ['1/2', '2/3', '3/4', '5/6', '7/8']
const GUARD_INTERVALS = ['1/32', '1/16', '1/8', '1/4']
const FFT_SIZES = ['2k', '8k', '4k']
const BANDWIDTHS = ['8 MHz', '7 MHz', '6 MHz', '5 MHz']

const symbolRateAndFec = {
  symbol_rate: bcd(7, unit('Msymbol/s', 1e-4)),
  fec_inner: choice(4, ['not defined', ...CODE_RATES, '8/9', '3/5', '4/5', '9/10'], [15, 15, 'none']),
}

export const satelliteDeliverySystem = descriptor(0x43, 'satellite_delivery_system', {
  frequency: satelliteFrequency,
  orbital_position: bcd(4, unit('degrees', 0.1)),
  west_east_flag: flag('west', 'east'),
  polarization: choice(2, ['horizontal', 'vertical', 'left circular', 'right circular']),
  _dvb: under('dvb', {
    roll_off: uint(2, (value, _, { modulation_system }) =>
      modulation_system ? lookUp(value, ['0.35', '0.25', '0.20']) : undefined,
    ),
    modulation_system: flag('DVB-S', 'DVB-S2'),
    modulation_type: choice(2, ['auto', 'QPSK', '8PSK', '16-QAM']),
    ...symbolRateAndFec,
  }),
  // ARIB STD-B10 keeps the five bits whole, and gives codes of its own.
  _isdb: under('isdb', {
    modulation: choice(5, {
      0: 'not defined',
      1: 'QPSK',
      8: 'ISDB-S',
      9: '2.6 GHz mobile',
      10: 'advanced narrow-band CS',
    }),
    symbol_rate: symbolRateAndFec.symbol_rate,
    fec_inner: choice(4, ['not defined', ...CODE_RATES], [8, 8, 'ISDB-S: see the TMCC'], [15, 15, 'none']),
  }),
})

export const cableDeliverySystem = descriptor(0x44, 'cable_delivery_system', {
  frequency: cableFrequency,
  _fec: reserved(12),
  fec_outer: choice(4, ['not defined', 'none', 'RS(204/188)']),
  modulation: choice(8, ['not defined', '16-QAM', '32-QAM', '64-QAM', '128-QAM', '256-QAM']),
  ...symbolRateAndFec,
})

/** DVB-T. ISDB-T has a descriptor of the same name, with another tag. */
export const dvbTerrestrialDeliverySystem = descriptor(0x5a, 'terrestrial_delivery_system', {
  centre_frequency: terrestrialFrequency,
  bandwidth: choice(3, BANDWIDTHS),
  priority: flag('low', 'high'),
  time_slicing_indicator: flag('used', 'not used'),
  mpe_fec_indicator: flag('used', 'not used'),
  _constellation: reserved(2),
  constellation: choice(2, ['QPSK', '16-QAM', '64-QAM']),
  hierarchy_information: uint(3, (value) => {
    const hierarchy = value & 3 ? `α = ${2 ** ((value & 3) - 1)}` : 'non-hierarchical'
    return `${hierarchy}, ${value & 4 ? 'in-depth' : 'native'} interleaver`
  }),
  code_rate_hp_stream: choice(3, CODE_RATES),
  code_rate_lp_stream: choice(3, CODE_RATES),
  guard_interval: choice(2, GUARD_INTERVALS),
  transmission_mode: choice(2, FFT_SIZES),
  other_frequency_flag: flag(),
  _end: reserved(32),
})

export const frequencyList = descriptor(0x62, 'frequency_list', {
  _type: reserved(6),
  coding_type: choice(2, ['not defined', 'satellite', 'cable', 'terrestrial']),
  _undefined: when('coding_type', 0, { centre_frequencies: list<Syntax<number | null>>(uint(32)) }),
  _satellite: when('coding_type', 1, { centre_frequencies: list(satelliteFrequency) }),
  _cable: when('coding_type', 2, { centre_frequencies: list(cableFrequency) }),
  _terrestrial: when('coding_type', 3, { centre_frequencies: list<Syntax<number | null>>(terrestrialFrequency) }),
})

const latitude = unit('degrees', 90 / 2 ** 15)
const longitude = unit('degrees', 180 / 2 ** 15)

export const cellList = descriptor(0x6c, 'cell_list', {
  cells: list(
    {
      cell_id: id(16),
      cell_latitude: int(16, latitude),
      cell_longitude: int(16, longitude),
      cell_extent_of_latitude: uint(12, latitude),
      cell_extent_of_longitude: uint(12, longitude),
      subcells: sized(
        8,
        list(
          {
            cell_id_extension: id(8),
            subcell_latitude: int(16, latitude),
            subcell_longitude: int(16, longitude),
            subcell_extent_of_latitude: uint(12, latitude),
            subcell_extent_of_longitude: uint(12, longitude),
          },
          'cell_id_extension',
        ),
      ),
    },
    'cell_id',
  ),
})

const transposers = sized(
  8,
  list({ cell_id_extension: id(8), transposer_frequency: terrestrialFrequency }, 'cell_id_extension'),
)

export const cellFrequencyLink = descriptor(0x6d, 'cell_frequency_link', {
  cells: list({ cell_id: id(16), frequency: terrestrialFrequency, subcells: transposers }, 'cell_id'),
})

export const s2SatelliteDeliverySystem = descriptor(0x79, 's2_satellite_delivery_system', {
  scrambling_sequence_selector: flag(),
  multiple_input_stream_flag: flag(),
  backwards_compatibility_indicator: flag(),
  not_timeslice_flag: flag(),
  _mode: reserved(2),
  ts_gs_mode: choice(2, ['generic packetized', 'generic stream encapsulation', 'reserved', 'transport stream']),
  _scrambling: when('scrambling_sequence_selector', 1, { _index: reserved(6), scrambling_sequence_index: uint(18) }),
  _stream: when('multiple_input_stream_flag', 1, { input_stream_identifier: id(8) }),
  // Older editions reserve the flag, and some encoders clear it without sending the number.
  _timeslice: when('not_timeslice_flag', 0, { _number: optional({ timeslice_number: uint(8) }) }),
})

export const c2DeliverySystem = descriptor(
  0x7f,
  'c2_delivery_system',
  {
    plp_id: id(8),
    data_slice_id: id(8),
    c2_system_tuning_frequency: uint(32, unit('MHz', 1e-6)),
    c2_system_tuning_frequency_type: choice(2, [
      'data slice',
      'centre of the system',
      'first position of a dependent slice',
    ]),
    active_ofdm_symbol_duration: choice(3, ['448 µs, for 8 MHz', '597.33 µs, for 6 MHz']),
    guard_interval: choice(3, ['1/128', '1/64']),
  },
  { extension: 0x0d },
)

export const t2DeliverySystem = descriptor(
  0x7f,
  't2_delivery_system',
  {
    plp_id: id(8),
    t2_system_id: id(16),
    _signal: optional({
      siso_miso: choice(2, ['SISO', 'MISO']),
      bandwidth: choice(4, [...BANDWIDTHS, '10 MHz', '1.712 MHz']),
      _guard: reserved(2),
      guard_interval: choice(3, [...GUARD_INTERVALS, '1/128', '19/128', '19/256']),
      transmission_mode: choice(3, [...FFT_SIZES, '1k', '16k', '32k']),
      other_frequency_flag: flag(),
      tfs_flag: flag(),
      cells: list(
        {
          cell_id: id(16),
          _sliced: when('tfs_flag', 1, { centre_frequencies: sized(8, list(terrestrialFrequency)) }),
          _single: when('tfs_flag', 0, { centre_frequencies: counted({ exactly: 1 }, terrestrialFrequency) }),
          subcells: transposers,
        },
        'cell_id',
      ),
    }),
  },
  { extension: 0x04 },
)
