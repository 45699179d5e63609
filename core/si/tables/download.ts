/** The tables with which ISDB updates receivers' software and logos. ARIB STD-B16 and STD-B21. */
import {
  bytes,
  choice,
  counted,
  descriptors,
  id,
  list,
  measure,
  region,
  reserved,
  sized,
  uint,
  unit,
  when,
} from '../../syntax/kit.ts'
import { networkId, serviceId, streamAddress } from '../fields.ts'
import { logoTypeName, versionIndicatorName } from '../meanings/index.ts'
import { descriptorLoop, table, versioning } from '../table.ts'
import { dateTime, duration } from '../time.ts'

const model = { maker_id: id(8), model_id: id(8), version_id: id(8) }

/** Download control. */
export const dct = table(
  'DCT',
  [0xc0],
  {
    network_id: networkId,
    ...versioning,
    transmission_rate: uint(8, unit('packets/s')),
    transport_streams: list(
      {
        transport_stream_id: id(16),
        _download: reserved(3),
        dl_pid: id(13),
        _ecm: reserved(3),
        ecm_pid: id(13, (pid) => (pid === 0x1fff ? 'none' : undefined)),
        _models: reserved(4),
        models: sized(12, list({ ...model, dlt_size: uint(8) }, 'maker_id', 'model_id')),
      },
      'transport_stream_id',
    ),
  },
  { standard: 'isdb' },
)

/** Download. Its sections are numbered in 16 bits, so it has a header of its own. */
export const dlt = table(
  'DLT',
  [0xc1],
  {
    ...model,
    lsection_number: uint(16),
    last_lsection_number: uint(16),
    model_info: bytes(145),
    code_data: bytes(),
  },
  { standard: 'isdb', form: 'short-crc' },
)

/** Software download trigger. */
export const sdtt = table(
  'SDTT',
  [0xc3],
  {
    maker_id: id(8),
    model_id: id(8),
    ...versioning,
    ...streamAddress,
    service_id: serviceId,
    contents: counted(
      8,
      {
        group: uint(4),
        target_version: uint(12),
        new_version: uint(12),
        download_level: choice(2, ['optional', 'compulsory']),
        version_indicator: uint(2, versionIndicatorName),
        content_description_length: measure(12),
        _content: reserved(4),
        schedule_description_length: measure(12),
        schedule_timeshift_information: uint(4),
        _description: region('content_description_length', {
          schedules: sized('schedule_description_length', list({ start_time: dateTime, duration })),
          descriptors: descriptors(),
        }),
      },
      'group',
      'target_version',
    ),
  },
  { standard: 'isdb' },
)

const LOGO_DATA = 0x01

/** Common data, which is where the logos are. */
export const cdt = table(
  'CDT',
  [0xc8],
  {
    download_data_id: id(16),
    ...versioning,
    original_network_id: networkId,
    data_type: choice(8, { [LOGO_DATA]: 'logo' }),
    ...descriptorLoop,
    _logo: when('data_type', LOGO_DATA, {
      logo_type: id(8, logoTypeName),
      _id: reserved(7),
      logo_id: id(9),
      _version: reserved(4),
      logo_version: uint(12),
      logo_data: sized(16, bytes()),
    }),
    _other: when('data_type', (type) => type !== LOGO_DATA, { data_module: bytes() }),
  },
  { standard: 'isdb' },
)
