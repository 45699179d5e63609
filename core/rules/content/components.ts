/** Whether what is said of a service's components matches its PMT. */
import { Pid } from '../../profiles/pids.ts'
import { streamKind } from '../../si/components.ts'
import { streamIdentifier } from '../../si/descriptors/dvb/index.ts'
import { hierarchicalTransmission } from '../../si/descriptors/isdb/index.ts'
import { fieldsOf } from '../../si/section.ts'
import { pmt } from '../../si/tables/index.ts'
import { find } from '../../syntax/kit.ts'
import type { Descriptor } from '../../syntax/types.ts'
import { rule } from '../rule.ts'
import { guideRule, sectionRule } from './rule.ts'

export const componentMismatch = rule({
  id: 'si.component-mismatch',
  severity: 'info',
  clause: { isdb: 'NBR 15603-2 §8.3.4, §8.3.16, §8.3.26', dvb: 'ETSI EN 300 468 §6.2.8' },
  summary:
    'The present event describes a component that the PMT does not have, two components share a tag, or a hierarchical stream refers to a PID outside its service.',
})

function tagOf({ descriptors }: { descriptors: readonly Descriptor[] }): number | undefined {
  return find(descriptors, streamIdentifier)[0]?.component_tag
}

export const componentsOfProgram = sectionRule({
  ...componentMismatch,
  *check({ section, table }) {
    const { streams = [], program_number: service } = fieldsOf(section, pmt) ?? {}
    const tags = streams.map(tagOf)
    const tag = tags.find((one, index) => one !== undefined && tags.indexOf(one) !== index)
    if (tag !== undefined) yield { in: table, key: 'component.shared-tag', values: { tag }, service }
    for (const { reference_pid: pid } of streams.flatMap((one) => find(one.descriptors, hierarchicalTransmission)))
      if (pid !== Pid.NULL && !streams.some((stream) => stream.elementary_pid === pid))
        yield { in: table, key: 'component.no-reference', values: { pid }, service, clause: 'NBR 15603-2 §8.3.22' }
  },
})

export const componentsOfEvent = guideRule({
  ...componentMismatch,
  *check({ listing: { table, service, present }, signalling }) {
    const map = present && signalling.pmtOf(service)
    if (!map) return
    // The tags need to agree only where the PMT has them.
    const tags = map.streams.filter((stream) => streamKind(stream) !== 'data' || tagOf(stream) !== undefined).map(tagOf)
    const tag = present.componentTags.find((one) => !tags.includes(one))
    if (tag !== undefined && tags.length > 0 && !tags.includes(undefined))
      yield { in: table, against: [map.table], key: 'component.not-in-pmt', values: { tag }, service }
  },
})
