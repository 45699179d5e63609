/** Conditional access and copy control in ISDB. */
import {
  bytes,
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
  unit,
  when,
} from '../../../syntax/kit.ts'
import { caSystemId, serviceId, streamAddress } from '../../fields.ts'
import { analogueCopyName, copyControlTypeName, recordingControlName } from '../../meanings/index.ts'

const recording = { digital_recording_control_data: uint(2, recordingControlName), maximum_bitrate_flag: flag() }

/** The last two bits are reserved when there is no copy control type, and then have no meaning. */
const output = {
  copy_control_type: uint(2, copyControlTypeName),
  aps_control_data: uint(2, analogueCopyName),
  _bitrate: when('maximum_bitrate_flag', 1, { maximum_bitrate: uint(8, unit('Mbit/s', 0.25)) }),
}

/** NBR 15603-2 §8.3.23 and Annex D. */
export const digitalCopyControl = descriptor(0xc1, 'digital_copy_control', {
  ...recording,
  component_control_flag: flag(),
  ...output,
  _components: when('component_control_flag', 1, {
    components: sized(8, list({ component_tag: id(8), ...recording, _flag: reserved(1), ...output }, 'component_tag')),
  }),
})

/** The stream that carries a system's EMMs. ARIB STD-B25. */
export const caEmmTs = descriptor(0xca, 'ca_emm_ts', {
  ca_system_id: caSystemId,
  ...streamAddress,
  power_supply_period: uint(8, unit('min')),
})

/** ARIB STD-B25. */
export const caContractInfo = descriptor(0xcb, 'ca_contract_info', {
  ca_system_id: caSystemId,
  ca_unit_id: uint(4),
  component_tags: counted(4, id(8)),
  contract_verification_info: sized(8, bytes()),
  fee_name: sized(8, text()),
})

/** ARIB STD-B25. */
export const caService = descriptor(0xcc, 'ca_service', {
  ca_system_id: caSystemId,
  ca_broadcaster_group_id: id(8),
  message_control: uint(8),
  service_ids: list(serviceId),
})

/** NBR 15603-2 §8.3.45. ARIB has since given the second bit to copy_restriction_mode. */
export const contentAvailability = descriptor(0xde, 'content_availability', {
  _mode: reserved(1),
  copy_restriction_mode: flag(),
  image_constraint_token: flag('resolution constrained', 'not constrained'),
  retention_mode: flag('temporary storage allowed', 'no temporary storage'),
  retention_state: choice(3, ['no limit', '1 week', '2 days', '1 day', '12 hours', '6 hours', '3 hours', '1.5 hours']),
  encryption_mode: flag('digital output protected', 'not protected'),
})

/** ARIB STD-B10 part 2 §6.2.54. */
export const accessControl = descriptor(0xf6, 'access_control', {
  ca_system_id: caSystemId,
  transmission_type: choice(3, { 7: 'broadcast route' }, [0, 6, 'undefined']),
  pid: id(13),
  private_data: bytes(),
})

/** NBR 15603-2 §8.3.49. */
export const conditionalPlayback = descriptor(0xf8, 'conditional_playback', {
  ca_system_id: caSystemId,
  _pid: reserved(3),
  ca_pid: id(13),
  private_data: bytes(),
})
