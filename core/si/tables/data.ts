/** Applications, data carousels and conditional access messages. */
import {
  bytes,
  choice,
  descriptors,
  flag,
  id,
  list,
  lookUp,
  named,
  reserved,
  sized,
  uint,
  unit,
  when,
} from '../../syntax/kit.ts'
import { applicationTypeName } from '../meanings/index.ts'
import { range, table, versioning } from '../table.ts'

const applicationLoop = { _descriptors: reserved(4), descriptors: sized(12, descriptors('ait')) }

const CONTROL_CODES = ['reserved', 'autostart', 'present', 'destroy', 'kill', 'prefetch', 'remote']

/** Application information. ETSI TS 102 809 §5.3.4, NBR 15606-3. */
export const ait = table('AIT', [0x74], {
  test_application_flag: flag(),
  application_type: id(15, applicationTypeName),
  ...versioning,
  ...applicationLoop,
  _applications: reserved(4),
  applications: sized(
    12,
    list(
      {
        organization_id: id(32),
        application_id: id(16),
        application_control_code: uint(8, (code, { standard }) =>
          lookUp(code, [...CONTROL_CODES, ...(standard === 'dvb' ? ['disabled', 'playback autostart'] : ['unbound'])]),
        ),
        ...applicationLoop,
      },
      'organization_id',
      'application_id',
    ),
  ),
})

/** ISO/IEC 13818-6 §9.2.2. In DVB's MPE, table 0x3E, the extension is part of a MAC address. */
export const dsmcc = table(
  'DSM-CC',
  [0x3a, 0x3d, 0x3e, 0x3f],
  { table_id_extension: id(16), ...versioning, payload: bytes() },
  { checksum: true },
)

const DOWNLOAD_INFO = 0x1002
const DOWNLOAD_DATA = 0x1003

/** The messages of a carousel. ISO/IEC 13818-6 §2 and §7.3. */
export const dsmccMessage = table(
  'DSM-CC',
  [0x3b, 0x3c],
  {
    table_id_extension: id(16),
    ...versioning,
    protocol_discriminator: id(8, named({ 0x11: 'DSM-CC' })),
    dsmcc_type: choice(8, { 1: 'configuration', 2: 'session', 3: 'download', 4: 'channel change', 5: 'pass-through' }),
    message_id: id(
      16,
      named({
        [DOWNLOAD_INFO]: 'download info indication',
        [DOWNLOAD_DATA]: 'download data block',
        0x1005: 'download cancel',
        0x1006: 'download server initiate',
      }),
    ),
    _control: when('message_id', (message) => message !== DOWNLOAD_DATA, { transaction_id: id(32) }),
    _data: when('message_id', DOWNLOAD_DATA, { download_id: id(32) }),
    _lengths: reserved(8),
    adaptation_length: uint(8, unit('bytes')),
    message_length: uint(16, unit('bytes')),
    payload: bytes(),
  },
  { checksum: true },
)

const caMessage = { ca_data: bytes() }
const sealedCaMessage = { table_id_extension: id(16), ...versioning, ...caMessage }

/** Entitlement control. ETSI ETR 289: the two ids alternate as the key changes, and there is no CRC. */
export const ecm = table('ECM', [0x80, 0x81], caMessage, { form: 'short', standard: 'dvb' })

/** Entitlement management. ETSI ETR 289. */
export const emm = table('EMM', range(0x82, 0x8f), caMessage, { form: 'short', standard: 'dvb' })

/** ARIB STD-B25 has other ids, and long sections. */
export const isdbEcm = table('ECM', [0x82, 0x83], sealedCaMessage, { standard: 'isdb' })

export const isdbEmm = table('EMM', [0x84, 0x85], sealedCaMessage, { standard: 'isdb' })
