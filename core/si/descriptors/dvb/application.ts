/** The descriptors of the AIT, where tags have meanings of their own. ETSI TS 102 809 §5.3, TS 101 812 §10. */
import {
  ascii,
  choice,
  counted,
  descriptor,
  flag,
  id,
  list,
  reserved,
  sized,
  text,
  uint,
  when,
} from '../../../syntax/kit.ts'
import { language, serviceAddress } from '../../fields.ts'
import { privateDataSpecifier } from './private.ts'

const AIT = { scope: 'ait' }

export const application = descriptor(
  0x00,
  'application',
  {
    profiles: sized(
      8,
      list(
        { application_profile: id(16), version_major: uint(8), version_minor: uint(8), version_micro: uint(8) },
        'application_profile',
      ),
    ),
    service_bound_flag: flag(),
    visibility: choice(2, ['hidden', 'visible to applications only', 'reserved', 'visible']),
    _priority: reserved(5),
    application_priority: uint(8),
    transport_protocol_labels: list(id(8)),
  },
  AIT,
)

export const applicationName = descriptor(
  0x01,
  'application_name',
  {
    names: list({ iso_639_language_code: language, application_name: sized(8, text()) }, 'iso_639_language_code'),
  },
  AIT,
)

/** Protocol 4 is ISDB's, with the selector of protocol 1. */
export const transportProtocol = descriptor(
  0x02,
  'transport_protocol',
  {
    protocol_id: choice(16, {
      1: 'object carousel',
      2: 'IP in multiprotocol encapsulation',
      3: 'HTTP',
      4: 'data carousel',
    }),
    transport_protocol_label: id(8),
    _broadcast: when('protocol_id', [1, 2, 4], {
      remote_connection: flag(),
      _service: reserved(7),
      _remote: when('remote_connection', 1, serviceAddress),
    }),
    _carousel: when('protocol_id', [1, 4], { component_tag: id(8) }),
    _ip: when('protocol_id', 2, {
      alignment_indicator: flag(),
      _urls: reserved(7),
      ip_urls: list(sized(8, ascii())),
    }),
    _http: when('protocol_id', 3, {
      urls: list({ url_base: sized(8, ascii()), url_extensions: counted(8, sized(8, ascii())) }),
    }),
  },
  AIT,
)

export const dvbJApplication = descriptor(0x03, 'dvb_j_application', { parameters: list(sized(8, ascii())) }, AIT)

export const dvbJApplicationLocation = descriptor(
  0x04,
  'dvb_j_application_location',
  {
    base_directory: sized(8, ascii()),
    classpath_extension: sized(8, ascii()),
    initial_class: ascii(),
  },
  AIT,
)

export const externalApplicationAuthorization = descriptor(
  0x05,
  'external_application_authorization',
  {
    applications: list(
      { organization_id: id(32), application_id: id(16), application_priority: uint(8) },
      'organization_id',
      'application_id',
    ),
  },
  AIT,
)

export const applicationIcons = descriptor(
  0x0b,
  'application_icons',
  { icon_locator: sized(8, ascii()), icon_flags: id(16) },
  AIT,
)

export const simpleApplicationLocation = descriptor(0x15, 'simple_application_location', { initial_path: ascii() }, AIT)

export const applicationUsage = descriptor(
  0x16,
  'application_usage',
  { usage_type: choice(8, { 1: 'digital teletext' }, [0x80, 0xff, 'platform specific']) },
  AIT,
)

export const simpleApplicationBoundary = descriptor(
  0x17,
  'simple_application_boundary',
  { boundary_extensions: counted(8, sized(8, ascii())) },
  AIT,
)

export const aitPrivateDataSpecifier = { ...privateDataSpecifier, ...AIT }
