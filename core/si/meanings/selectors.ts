/** Small structures that other standards place inside a descriptor's opaque bytes. The bytes stay; these say them. */
import { fromHex, hex } from '../../bytes.ts'
import { decode } from '../../syntax/decode.ts'
import { ascii, counted, id, list, lookUp, reserved, uint, when } from '../../syntax/kit.ts'
import type { Context, Infer, Layout, Meaning } from '../../syntax/types.ts'
import { applicationTypeName } from './application.ts'

type Reading = (data: string, context: Context) => string | undefined

/** Says nothing of bytes that are not exactly this structure. */
function reading<L extends Layout>(layout: L, say: (fields: Infer<L>, context: Context) => string): Reading {
  return (data, context) => {
    const decoded = decode(layout, fromHex(data), context)
    return data && decoded.complete && decoded.problems.length === 0 ? say(decoded.fields, context) : undefined
  }
}

const SHOWN = ['always shown', 'never shown', 'shown on request']

/** The DMF of ARIB STD-B24 volume 1 part 3 §9.3.1. */
function displayMode(mode: number): string {
  const live = SHOWN[mode >> 2] ?? 'shown on a condition'
  const recorded = SHOWN[mode & 3]
  // Stations send 0011 or 1111 here, which name no whole mode. The caption stream has its own.
  if (recorded === undefined) return 'shown as the caption stream says'
  return recorded === live ? live : `${live} live, ${recorded} from a recording`
}

/** additional_arib_caption_info, §9.6.1. */
const captionComponent = reading(
  { dmf: uint(4), _timing: reserved(2), timing: uint(2) },
  ({ dmf, timing }) =>
    `${lookUp(timing, ['asynchronous', 'in step with the programme', 'timed by the clock'])}, ${displayMode(dmf)}`,
)

/** arib_caption_info, §9.6.2. */
const captionContent = reading(
  { languages: counted(8, { language_tag: uint(3), _mode: reserved(1), dmf: uint(4), code: ascii(3) }) },
  ({ languages }) =>
    languages
      .map(({ language_tag, code, dmf }) => `language ${language_tag + 1}: ${code}, ${displayMode(dmf)}`)
      .join('; '),
)

/** additional_ginga_j_info of NBR 15606-3. */
const gingaComponent = reading(
  {
    transmission_format: uint(2),
    application_identifier_flag: uint(1),
    _presentation: reserved(5),
    _application: when('application_identifier_flag', 1, { organization_id: id(32), application_id: id(16) }),
    carousel_id: id(32),
    _flags: reserved(8),
  },
  ({ transmission_format, organization_id = 0, application_id, carousel_id }) =>
    `${lookUp(transmission_format, ['data carousel', 'data carousel for storage', 'object carousel'])} ${carousel_id}` +
    (application_id === undefined
      ? ''
      : `, application ${hex(application_id)} of organization ${hex(organization_id, 32)}`),
)

/** ait_identifier_info of NBR 15606-3. */
const aitComponent = reading(
  { tables: list({ type: id(16), _version: reserved(3), version: uint(5) }) },
  ({ tables }, context) =>
    tables
      .map(({ type, version }) => `${applicationTypeName(type, context, {}) ?? hex(type)}, AIT version ${version}`)
      .join('; '),
)

const byCoding =
  (readings: Readonly<Record<number, Reading>>): Meaning<string> =>
  (data, context, { data_component_id }) =>
    readings[Number(data_component_id)]?.(data, context)

export const dataComponentInfoName = byCoding({
  0x08: captionComponent,
  0x12: captionComponent,
  0xa0: gingaComponent,
  0xa3: aitComponent,
})

export const dataContentSelectorName = byCoding({ 0x08: captionContent, 0x12: captionContent })

const ALL_ONES = 0xffffffff

const gateway = reading(
  { transaction_id: id(32), timeout: uint(32) },
  ({ transaction_id, timeout }) =>
    `${transaction_id === ALL_ONES ? 'any transaction' : `transaction ${hex(transaction_id, 32)}`}, ${timeout === ALL_ONES ? 'no timeout' : `timeout ${timeout} µs`}`,
)

/** ETSI TR 101 202 §4.7.7.2. */
export const associationSelectorName: Meaning<string> = (data, context, { use }) =>
  use === 0 ? gateway(data, context) : undefined
