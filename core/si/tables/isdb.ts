/** The tables that ISDB adds to service information, and those of its programme index. */
import { choice, counted, descriptors, flag, id, list, region, reserved, sized, uint } from '../../syntax/kit.ts'
import { networkId, serviceId, streamAddress } from '../fields.ts'
import { collectionModeName, versionIndicatorName } from '../meanings/index.ts'
import { descriptorLoop, table, versioning } from '../table.ts'
import { dateTime, duration } from '../time.ts'

const ISDB = { standard: 'isdb' } as const

/** Partial content announcement. NBR 15603-2 §7.2.12. */
export const pcat = table(
  'PCAT',
  [0xc2],
  {
    service_id: serviceId,
    ...versioning,
    ...streamAddress,
    content_id: id(32),
    versions: counted(
      8,
      {
        content_version: uint(16),
        content_minor_version: uint(16),
        version_indicator: uint(2, versionIndicatorName),
        _content: reserved(2),
        _description: region(12, {
          _schedules: reserved(4),
          schedules: sized(12, list({ start_time: dateTime, duration })),
          descriptors: descriptors(),
        }),
      },
      'content_version',
      'content_minor_version',
    ),
  },
  ISDB,
)

/** Broadcaster information. NBR 15603-2 §7.2.13. */
export const bit = table(
  'BIT',
  [0xc4],
  {
    original_network_id: networkId,
    ...versioning,
    _propriety: reserved(3),
    broadcast_view_propriety: flag(),
    descriptors: descriptorLoop.descriptors,
    broadcasters: list({ broadcaster_id: id(8), ...descriptorLoop }, 'broadcaster_id'),
  },
  ISDB,
)

/** Network board information. NBR 15603-2 §7.2.14. Table 0xC5 has the notices, and 0xC6 refers to them. */
export const nbit = table(
  'NBIT',
  [0xc5, 0xc6],
  {
    original_network_id: networkId,
    ...versioning,
    informations: list(
      {
        information_id: id(16),
        information_type: choice(4, [
          'undefined',
          'information',
          'information with service ids',
          'information with genres',
        ]),
        description_body_location: choice(2, ['undefined', 'this stream', 'the SI prime stream']),
        _user: reserved(2),
        user_defined: id(8),
        key_ids: counted(8, id(16)),
        ...descriptorLoop,
      },
      'information_id',
    ),
  },
  ISDB,
)

/** Linked description. NBR 15603-2 §7.2.15. */
export const ldt = table(
  'LDT',
  [0xc7],
  {
    original_service_id: serviceId,
    ...versioning,
    ...streamAddress,
    descriptions: list({ description_id: id(16), _id: reserved(8), ...descriptorLoop }, 'description_id'),
  },
  ISDB,
)

/** Local event information. NBR 15603-3 §8.1.2. */
export const lit = table(
  'LIT',
  [0xd0],
  {
    event_id: id(16),
    ...versioning,
    service_id: serviceId,
    ...streamAddress,
    local_events: list({ local_event_id: id(16), ...descriptorLoop }, 'local_event_id'),
  },
  ISDB,
)

/** Event relation. NBR 15603-3 §8.1.3. */
export const ert = table(
  'ERT',
  [0xd1],
  {
    event_relation_id: id(16),
    ...versioning,
    information_provider_id: id(16),
    relation_type: choice(4, { 1: 'contents', 2: 'navigation' }),
    _nodes: reserved(4),
    nodes: list(
      {
        node_id: id(16),
        collection_mode: uint(4, collectionModeName),
        _parent: reserved(4),
        parent_node_id: id(16, (node) => (node === 0xffff ? 'none' : undefined)),
        reference_number: uint(8),
        ...descriptorLoop,
      },
      'node_id',
    ),
  },
  ISDB,
)

/** Index transmission. NBR 15603-3 §8.1.4. */
export const itt = table('ITT', [0xd2], { event_id: id(16), ...versioning, ...descriptorLoop }, ISDB)
