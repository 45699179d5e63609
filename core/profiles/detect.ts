/** Tells the profile from the stream's own evidence. */
import { isPsip } from '../si/psip.ts'
import { decodeSection, type RawSection } from '../si/section.ts'
import { TableId } from '../si/table-id.ts'
import type { Context, Fields, ProfileId, Value } from '../syntax/types.ts'
import { contextFor } from './context.ts'
import { ISDB_TB_COUNTRIES } from './countries.ts'
import { isOneSegPmtPid, Pid } from './pids.ts'
import { isBroadcastSi, namesNit } from './role-evidence.ts'

/** Descriptors that only ISDB has, and that a DVB operator's private use of the same tag is unlikely to pass for. */
const ISDB_DESCRIPTORS: Readonly<Record<string, (fields: Fields) => boolean>> = {
  ts_information: () => true,
  partial_reception: () => true,
  audio_component: () => true,
  data_content: () => true,
  si_parameter: () => true,
  extended_broadcaster: () => true,
  download_content: () => true,
  partial_ts_time: () => true,
  logo_transmission: ({ logo_transmission_type: type }) => type === 1 || type === 2,
  system_management: (fields) =>
    fields.broadcasting_flag === 0 &&
    [2, 3, 4].includes(Number(fields.broadcasting_identifier)) &&
    !fields.additional_identification_info,
  terrestrial_delivery_system: ({ descriptor_tag }) => descriptor_tag === 0xfa,
  data_component: ({ data_component_id: id }) => typeof id === 'number' && id > 0 && id <= 0xff,
}
/** Cable and terrestrial delivery, teletext, subtitling, a private data specifier, AC-3 and E-AC-3. */
const DVB_TAGS = new Set([0x44, 0x5a, 0x56, 0x59, 0x5f, 0x6a, 0x7a])
const BRAZILIAN_FAMILY = new Set(['por', 'spa', ...ISDB_TB_COUNTRIES.keys().map((code) => code.toLowerCase())])

const GINGA_NCL = 0x0009
/** The data_component_ids of BML and of Ginga. */
const BML_CODINGS = new Set<unknown>([0x07, 0x0b, 0x0c, 0x0d])
const GINGA_CODINGS = new Set<unknown>([0xa0, 0xa3])
const ARIB_CA_SYSTEMS = new Set<unknown>([0x05, 0x0e])
/** ABNT did not take these over from ARIB. */
const JAPANESE_TABLES = new Set(['DCT', 'DLT'])
/** Where a satellite delivery descriptor names its modulation. */
const ISDB_S = 8

/** Terrestrial and satellite ATSC. Its AC-3 is no evidence, as encoders and discs signal theirs in the same way. */
const ATSC_REGISTRATIONS = new Set<unknown>(['GA94', 'S14A'])

/** ARIB assigns these network_ids to terrestrial broadcasting. */
const isJapaneseNetwork = (id: number): boolean => id >= 0x7880 && id <= 0x7fe8

/** A guess stands only until this much evidence says otherwise. */
const DECISIVE = 2
/** Evidence stops being gathered here, so that a settled input costs nothing and cannot change its mind. */
const MOST_SECTIONS = 500

export class ProfileDetector {
  /** Kinds of evidence. Each counts once, however often it is repeated. */
  readonly #seen = {
    isdb: new Set<string>(),
    dvb: new Set<string>(),
    japan: new Set<string>(),
    brazil: new Set<string>(),
  }
  /** Signs of DVB that an ISDB station with a DVB multiplexer may show too. They outweigh only a country code. */
  readonly #hints = new Set<string>()
  #context: Context | undefined
  #sections = 0
  readonly #atsc = { psip: false, registration: false, namesNit: false }
  #carriedSi: boolean

  /** `carriedSi` says that the input had a NIT, an EIT, a TDT or a TOT in an earlier run. */
  constructor(carriedSi = false) {
    this.#carriedSi = carriedSi
  }

  /** The best guess so far. With no evidence at all, a stream is taken for DVB. */
  get profile(): ProfileId {
    if (this.#isAtsc) return 'atsc'
    const { isdb, dvb, japan, brazil } = this.#seen
    // A country alone is weak evidence: its cable and satellite are DVB.
    const countryAlone = isdb.size === 1 && isdb.has('country_code') && this.#hints.size >= DECISIVE
    if (isdb.size <= dvb.size || countryAlone) return 'dvb'
    return japan.size > brazil.size ? 'isdb-jp' : 'isdb-tb'
  }

  get decided(): boolean {
    const { isdb, dvb, japan, brazil } = this.#seen
    if (this.#isAtsc) return true
    // Hints alone, such as a language and a bare SDT, are what any encoder gives.
    if (isdb.size === 0) return dvb.size + this.#hints.size >= DECISIVE && (dvb.size > 0 || this.#carriedSi)
    return dvb.size - isdb.size >= DECISIVE || (isdb.size - dvb.size >= DECISIVE && japan.size !== brazil.size)
  }

  /** Whether the profile is decided by evidence that a NIT, when it comes, would not overturn. */
  get settled(): boolean {
    return this.#isAtsc ? this.#atsc.psip : this.decided
  }

  /** A DVB or ISDB station may pass on a service from ATSC, and must not lose its own rules for that. */
  get #isAtsc(): boolean {
    const { psip, registration, namesNit } = this.#atsc
    return psip ? !this.#carriedSi : registration && !namesNit && !this.#carriedSi && this.#seen.isdb.size === 0
  }

  add({ pid, bytes }: RawSection): void {
    const [tableId = 0xff] = bytes
    this.#carriedSi ||= isBroadcastSi(pid, tableId)
    if (tableId === TableId.PAT) this.#atsc.namesNit ||= namesNit(bytes)
    this.#atsc.psip ||= isPsip(pid, tableId)
    if (isPsip(pid, tableId) || (++this.#sections > MOST_SECTIONS && this.decided)) return
    const { declaration, fields, errors } = decodeSection(bytes, (this.#context ??= contextFor('isdb-tb')))
    const { isdb, japan } = this.#seen
    const wellFormed = errors.length === 0 && fields.crc_32 !== undefined
    if (wellFormed && declaration.standard === 'isdb' && (pid ?? 0) < 0x30) isdb.add(declaration.name)
    if (declaration.name === 'EIT' && (pid === Pid.M_EIT || pid === Pid.L_EIT)) isdb.add('EIT PID')
    if (declaration.name === 'PMT' && pid !== null && isOneSegPmtPid(pid)) isdb.add('one-seg PMT')
    const network = fields.network_id ?? fields.original_network_id
    if (typeof network === 'number' && isJapaneseNetwork(network)) {
      isdb.add('network')
      japan.add('network')
    }
    if (declaration.name === 'AIT' && fields.application_type === GINGA_NCL) isdb.add('Ginga')
    if (declaration.name === 'TDT') this.#hints.add('TDT')
    if (declaration.name === 'SDT' && fields.table_id === 0x42) this.#weighServices(fields)
    if (declaration.name === 'PAT') this.#weighPrograms(fields)
    if (declaration.name === 'EIT' && network === fields.transport_stream_id)
      this.#weighIds(network, [fields.service_id])
    if (wellFormed && JAPANESE_TABLES.has(declaration.name)) japan.add('table')
    this.#walk(fields)
  }

  #weighServices({ services, original_network_id: network }: Fields): void {
    const entries = (services ?? []) as Fields[]
    if (entries.some((flags) => flags.h_eit_flag && flags.m_eit_flag && flags.l_eit_flag))
      this.#hints.add('reserved EIT flags')
    this.#weighIds(
      network,
      entries.map((service) => service.service_id),
    )
  }

  /** An ISDB-T network is one stream, and gives it its own id. */
  #weighPrograms({ programs, transport_stream_id: network }: Fields): void {
    const entries = ((programs ?? []) as Fields[]).filter((entry) => entry.program_number !== 0)
    this.#weighIds(
      network,
      entries.map((entry) => entry.program_number),
    )
    if (!entries.some((entry) => isOneSegPmtPid(Number(entry.program_map_pid)))) return
    this.#seen.isdb.add('one-seg PMT')
    if (isJapaneseNetwork(Number(network))) this.#seen.japan.add('network')
  }

  /** In Brazil a service_id holds the low 11 bits of its network's id (NBR 15603-2 Annex H). */
  #weighIds(network: Value | undefined, serviceIds: readonly (Value | undefined)[]): void {
    const prefix = Number(network) & 0x7ff
    if (prefix === 0 || serviceIds.length === 0 || !serviceIds.every((id) => Number(id) >> 5 === prefix)) return
    this.#seen.brazil.add('service_id')
    // A prefix of a few bits can match by chance.
    if (prefix >= 0x20) this.#seen.isdb.add('service_id')
  }

  #walk(value: Value | undefined): void {
    if (typeof value !== 'object' || value === null) return
    if (!Array.isArray(value)) this.#weigh(value as Fields)
    for (const inner of Object.values(value as Fields)) this.#walk(inner)
  }

  #weigh(fields: Fields): void {
    const { isdb, dvb, japan, brazil } = this.#seen
    const { descriptor: name, descriptor_tag: tag } = fields
    if (typeof name === 'string' && fields.trailing_data === undefined && ISDB_DESCRIPTORS[name]?.(fields))
      isdb.add(name)
    if (name === 'registration' && ATSC_REGISTRATIONS.has(fields.format_identifier)) this.#atsc.registration = true
    if (typeof tag === 'number' && DVB_TAGS.has(tag)) dvb.add(`tag ${tag}`)
    if (fields.service_type === 0xc0 && name === 'service') isdb.add('data service')
    // Satellite television in Brazil is DVB, with Brazilian ratings.
    if (name === 'satellite_delivery_system' && fields.modulation !== ISDB_S) dvb.add(name)
    if (BML_CODINGS.has(fields.data_component_id)) japan.add('BML')
    if (GINGA_CODINGS.has(fields.data_component_id)) brazil.add('Ginga')
    if (ARIB_CA_SYSTEMS.has(fields.ca_system_id)) for (const side of [isdb, japan]) side.add('CA system')

    for (const field of ['iso_639_language_code', 'country_code']) {
      const code = fields[field]
      if (typeof code !== 'string') continue
      const lower = code.toLowerCase()
      if (lower === 'jpn') japan.add(field)
      else if (BRAZILIAN_FAMILY.has(lower)) brazil.add(field)
      else if (lower !== 'eng') this.#hints.add(field)
      // Brazil and Japan broadcast ISDB; Portuguese and Spanish are spoken under DVB too.
      if (field === 'country_code' && (lower === 'bra' || lower === 'arg' || lower === 'jpn')) isdb.add(field)
    }
  }
}

export function detectProfile(sections: Iterable<RawSection>): ProfileId {
  const detector = new ProfileDetector()
  for (const section of sections) detector.add(section)
  return detector.profile
}
