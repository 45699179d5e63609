/** How TSDuck's XML spells our fields and their values. Keys are `element.attribute`, or an attribute of any element. */

const words = (text) =>
  Object.fromEntries(
    text
      .trim()
      .split(/\s+/)
      .map((pair) => pair.split('=')),
  )

/** Any other name is ours in lower case, perhaps without `_flag` or `_indicator`. */
export const FIELDS = words(`
  version=version_number current=current_next_indicator table_id_ext=table_id_extension
  PMT.service_id=program_number PAT/service.service_id=program_number
  CA_mode=free_ca_mode language_code=iso_639_language_code language.code=iso_639_language_code
  Descriptor.version=version descriptor.version=version descriptorType=descriptor_type specifierType=specifier_type
  specifierData=specifier_data subDescriptorType=sub_descriptor_type subDescriptor.#text=additional_information
  selector_bytes=selector item.description=item_description item.name=item language.description=text
  broadcaster_name_descriptor.name=broadcaster_name high_quality=quality_level started=start_end_flag area.code=area_code
  Description.id=description_id Description.type=description_type explanation=text table.id=table_id
  table.#text=table_description transport_stream.id=transport_stream_id elementary_cell.id=elementary_cell_id
  handover_type=hand_over_type no_time_slicing=time_slicing_indicator no_MPE_FEC=mpe_fec_indicator
  SAOC_DE=saoc_de_flag availability=availability_flag variable_rate_audio=variable_rate_audio_indicator
  visible_service=visible_service_flag DVB_stuffing_descriptor.#text=stuffing_bytes short_smoothing_buffer_descriptor.#text=trailing_data
  generic_descriptor.tag=descriptor_tag generic_descriptor.#text=data generic_short_table.#text=private_data section=private_data
  reserved_future_use=trailing_data material.reserved_future_use=reserved_future_use service.reserved=reserved_data
  STC_reference_descriptor.reserved_data=trailing_data LTW_offset_lower_bound=ltw_offset_lower_bound
  TVA.id=tva_id T2MI_descriptor.reserved=reserved_data
  control_code=application_control_code sub_pic_hrd_params_not_present=sub_pic_hrd_params_not_present_flag
`)

/** The loop that an element is an entry of, where its parent has several. */
export const LOOPS = words(`
  affiliation=affiliation_ids broadcaster=broadcasters actual=events other=other_network_events
  centre_frequency=centre_frequencies subcell=subcells descriptor=compatibility module=modules
`)

/** Elements whose attributes we keep in the structure around them. */
export const WRAPPERS = new Set(
  'extension mobile_handover_info event_linkage_info extended_event_linkage_info compatibilityDescriptor text_info StoredContent DVB_I_linkage'.split(
    ' ',
  ),
)

const among =
  (...names) =>
  (text) =>
    names.indexOf(text)
const over = (step) => (text) => Math.round(toNumber(text) / step)
const GUARD = ['1/32', '1/16', '1/8', '1/4', '1/128', '19/128', '19/256']
const RATES = ['1/2', '2/3', '3/4', '5/6', '7/8']

export const toNumber = (text) => ({ true: 1, false: 0 })[text] ?? Number(text.replaceAll(',', ''))

/** From TSDuck's words and units back to the raw value, by the tables of the standards. */
export const VALUES = {
  running_status: among('undefined', 'not-running', 'starting', 'pausing', 'running', 'off-air'),
  guard_interval: among(...GUARD),
  transmission_mode: among('2k', '8k', '4k', '1k', '16k', '32k'),
  'ISDB_terrestrial_delivery_system_descriptor.transmission_mode': among('2k', '4k', '8k'),
  'frequency.value': over(1e6 / 7),
  'C2_delivery_system_descriptor.guard_interval': (text) => ({ '1/128': 0, '1/64': 1 })[text] ?? toNumber(text),
  'TVA.running_status': toNumber,
  bandwidth: among('8MHz', '7MHz', '6MHz', '5MHz', '10MHz', '1.712MHz'),
  priority: among('LP', 'HP'),
  constellation: among('QPSK', '16-QAM', '64-QAM'),
  code_rate_HP_stream: among(...RATES),
  code_rate_LP_stream: among(...RATES),
  SISO_MISO: among('SISO', 'MISO'),
  centre_frequency: over(10),
  'centre_frequency.value': (text, parent) => over([1, 1e4, 100, 10][parent.coding_type ?? 3])(text),
  'cell.frequency': over(10),
  transposer_frequency: over(10),
  coding_type: among('undefined', 'satellite', 'cable', 'terrestrial'),
  'satellite_delivery_system_descriptor.frequency': over(1e4),
  'cable_delivery_system_descriptor.frequency': over(100),
  symbol_rate: over(100),
  orbital_position: over(0.1),
  west_east_flag: among('west', 'east'),
  polarization: among('horizontal', 'vertical', 'left', 'right'),
  roll_off: among('0.35', '0.25', '0.20'),
  modulation_system: among('DVB-S', 'DVB-S2'),
  modulation_type: among('auto', 'QPSK', '8PSK', '16-QAM'),
  modulation: among('auto', '16-QAM', '32-QAM', '64-QAM', '128-QAM', '256-QAM'),
  FEC_outer: among('undefined', 'none', 'RS'),
  FEC_inner: among('undefined', ...RATES, '8/9', '3/5', '4/5', '9/10'),
  origin_type: among('NIT', 'SDT'),
  'maximum_bitrate_descriptor.maximum_bitrate': over(400),
  private_data_specifier: (text) => ({ BskyB: 2, EACEM: 0x28, Eutelsat: 0x55f })[text] ?? toNumber(text),
  format_identifier: (text) => Buffer.from(text.slice(2), 'hex').toString('latin1'),
  local_time_offset: (text) => Math.abs(toNumber(text)),
  next_time_offset: (text) => Math.abs(toNumber(text)),
  programme_identification_label(text) {
    const [month, day, hour, minute] = text.split(/\D/).map(Number)
    return (day << 15) | (month << 11) | (hour << 6) | minute
  },
}

const PRESENT_FOLLOWING = [0x4e, 0x4f]

/** Attributes that stand for several of our fields, or for part of one: what TSDuck should show, given ours. */
export const DERIVED = {
  actual: ({ table_id }) => Number([0x40, 0x42, 0x4e].includes(table_id) || table_id >> 4 === 5),
  'EIT.type': ({ table_id }) => (PRESENT_FOLLOWING.includes(table_id) ? 'pf' : String(table_id & 15)),
  'NBIT.body': ({ table_id }) => Number(table_id === 0xc5),
  'PAT.network_PID': (pat) => pat.network_pid,
  'SDTT.table_id_ext': ({ maker_id, model_id }) => maker_id * 256 + model_id,
  page_number: (page) =>
    (page.teletext_magazine_number || 8) * 100 +
    (page.teletext_page_number >> 4) * 10 +
    (page.teletext_page_number & 15),
  'digital_copy_control_descriptor.user_defined': (entry) => entry.copy_control_type * 4 + entry.aps_control_data,
  'component_control.user_defined': (entry) => entry.copy_control_type * 4 + entry.aps_control_data,
  regions_mask: ({ target_region_spec }) => BigInt(`0x${target_region_spec}`).toString(2).padStart(56, '0'),
  'CAUnit.component_tags': ({ component_tags }) => Buffer.from(component_tags).toString('hex'),
}

/** TSDuck's own bookkeeping, and bits that the standards reserve. */
export const NOT_FIELDS = new Set([
  'metadata',
  'preferred_section',
  'private',
  'video_decode_control_descriptor.reserved_future_use',
])
