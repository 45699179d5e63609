/** The fields of descriptors to which NBR 15603-2 §8.3 allows only some values. */
import { hex } from '../../../bytes.ts'
import * as dvb from '../../../si/descriptors/dvb/index.ts'
import * as isdb from '../../../si/descriptors/isdb/index.ts'
import { avcTimingAndHrd } from '../../../si/descriptors/mpeg/index.ts'
import { brazilianRating } from '../../../si/meanings/index.ts'
import { isBrazilian } from '../../../si/profile.ts'
import { find } from '../../../syntax/kit.ts'
import type { DescriptorDeclaration, ProfileId } from '../../../syntax/types.ts'
import type { Rule } from '../../rule.ts'
import { loopsOf, type Loop } from '../loops.ts'
import { ISDB, ISDB_TB, sectionRule } from '../rule.ts'

type Breach = readonly [field: string, value: number | string, allowed: string]

interface Constraint {
  readonly declaration: DescriptorDeclaration
  readonly clause: Rule['clause']
  readonly profiles?: readonly ProfileId[]
  /** Other countries that use ISDB-Tb have values of their own. */
  readonly brazilOnly?: true
  breaches(loop: Loop): Breach[]
}

function constraint<T>(
  declaration: DescriptorDeclaration<T>,
  scope: Pick<Constraint, 'clause' | 'profiles' | 'brazilOnly'>,
  breaches: (fields: T, loop: Loop) => (Breach | false)[],
): Constraint {
  return {
    declaration,
    ...scope,
    breaches: (loop) =>
      find(loop.descriptors, declaration).flatMap((fields) => breaches(fields, loop).filter((one) => one !== false)),
  }
}

const brazilian = (clause: string) => ({ clause: `NBR 15603-2 §${clause}`, profiles: ISDB_TB })

const ISDB_TERRESTRIAL = 3
const TS_WITH_ALL_SI = 4
const AAC_CONTENT = 6
const MOST_OFFSET_MINUTES = 12 * 60
/** In sevenths of a megahertz: the centres of VHF channel 7 and UHF channel 14, and the width of a channel. */
const [VHF_7, UHF_14, CHANNEL] = [177 * 7 + 1, 473 * 7 + 1, 6 * 7]

const CONSTRAINTS: readonly Constraint[] = [
  constraint(
    dvb.extendedEvent,
    { clause: { isdb: 'NBR 15603-2 §8.3.7', dvb: 'ETSI EN 300 468 §6.2.15' } },
    ({ descriptor_number: number, last_descriptor_number: last }) => [
      number > last && ['descriptor_number', number, `0–${last}`],
    ],
  ),
  constraint(dvb.linkage, { clause: 'NBR 15603-2 §8.3.8', profiles: ISDB }, ({ linkage_type, service_id }) => [
    linkage_type === TS_WITH_ALL_SI && service_id !== 0 && ['service_id', hex(service_id), '0'],
  ]),
  constraint(dvb.parentalRating, brazilian('8.3.11'), ({ ratings }) =>
    ratings.map(
      ({ country_code, rating }) =>
        country_code.toUpperCase() === 'BRA' && !brazilianRating(rating).age && ['rating', hex(rating, 8), '0x_1–0x_6'],
    ),
  ),
  constraint(isdb.systemManagement, brazilian('8.3.21'), ({ broadcasting_identifier: id }) => [
    id !== ISDB_TERRESTRIAL && ['broadcasting_identifier', id, `${ISDB_TERRESTRIAL}`],
  ]),
  constraint(isdb.digitalCopyControl, brazilian('8.3.23'), ({ component_control_flag: flag }, { place }) => [
    flag === 1 && place.startsWith('PMT') && ['component_control_flag', flag, '0'],
  ]),
  constraint(dvb.localTimeOffset, brazilian('8.3.25'), ({ regions }) =>
    regions.flatMap((region) =>
      (['local_time_offset', 'next_time_offset'] as const).map((field): Breach | false => {
        const minutes = region[field] ?? 0
        return minutes > MOST_OFFSET_MINUTES && [field, `${minutes} min`, `0–${MOST_OFFSET_MINUTES} min`]
      }),
    ),
  ),
  constraint(isdb.audioComponent, brazilian('8.3.26'), ({ stream_content }) => [
    stream_content !== AAC_CONTENT && ['stream_content', stream_content, `${AAC_CONTENT}`],
  ]),
  constraint(isdb.terrestrialDeliverySystem, { ...brazilian('8.3.31'), brazilOnly: true }, ({ frequencies }) =>
    frequencies.map(
      (sevenths) =>
        (sevenths < VHF_7 || (sevenths - (sevenths < UHF_14 ? VHF_7 : UHF_14)) % CHANNEL !== 0) && [
          'frequency',
          `${sevenths}/7 MHz`,
          `(${UHF_14} + ${CHANNEL} n)/7 MHz`,
        ],
    ),
  ),
  constraint(avcTimingAndHrd, brazilian('8.3.48'), ({ n = 0, k = 0 }) => [k < n && ['K', k, `≥ ${n}`]]),
]

export const descriptorInvalid = sectionRule({
  id: 'descriptor.invalid',
  severity: 'info',
  clause: { isdb: 'NBR 15603-2 §8.3', dvb: 'ETSI EN 300 468 §6.2' },
  summary:
    'A field of a descriptor has a value that its clause rules out, such as a reserved age rating or a frequency that is no channel’s centre.',
  *check({ section, table, context }) {
    const constraints = CONSTRAINTS.filter(
      ({ profiles, brazilOnly }) =>
        (profiles?.includes(context.profile) ?? true) && (!brazilOnly || isBrazilian(context)),
    )
    for (const loop of loopsOf(section))
      for (const one of constraints)
        for (const [field, value, allowed] of one.breaches(loop)) {
          const { name: descriptor, tag } = one.declaration
          yield {
            in: table,
            key: 'descriptor.invalid',
            values: { descriptor, tag, where: loop.where, field, value, allowed },
            service: loop.service,
            cause: `descriptor-invalid:${table.lane.key}:${descriptor}`,
            clause: one.clause,
          }
        }
  },
})
