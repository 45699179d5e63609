import { expect, it } from 'vitest'
import { OnAir } from '../../../../core/multiplex/on-air.ts'
import { contextFor } from '../../../../core/profiles/context.ts'
import { RuleRunner } from '../../../../core/rules/content/rule-runner.ts'
import { Signalling } from '../../../../core/rules/content/signalling.ts'
import { Findings } from '../../../../core/rules/findings.ts'
import { readHeader } from '../../../../core/sections/identity.ts'
import { encodeSection } from '../../../../core/si/section.ts'
import { eit } from '../../../../core/si/tables/index.ts'
import { CURRENT } from '../../../support/sections.ts'

const context = contextFor('dvb')

function scheduleSection(table_id, service_id, segment, version_number = 0) {
  const numbers = { section_number: 8 * segment, segment_last_section_number: 8 * segment, last_section_number: 248 }
  const ids = { table_id, last_table_id: table_id, service_id, transport_stream_id: 1, original_network_id: 1 }
  return readHeader(0x12, encodeSection(eit, { ...CURRENT, ...numbers, ...ids, version_number, events: [] }, context))
}

it('runs no rule on a repeat, and on a new section of a large guide only those that read it', () => {
  let runs = []
  const counting = (kind) => [{ id: kind, reads: ['EIT', 'SDT'], check: () => (runs.push(kind), []) }]
  const onAir = new OnAir(context)
  const env = { context, onAir, settings: {}, findings: new Findings('dvb', {}, () => {}) }
  const rules = { section: counting('section'), guide: counting('guide'), multiplex: counting('multiplex') }
  const runner = new RuleRunner({ ...env, signalling: new Signalling(context) }, rules)
  let ms = 0
  const send = (copies) => {
    runs = []
    for (const copy of copies) {
      onAir.receive(copy, (ms += 200))
      runner.handle({ kind: 'section', copy, ms })
    }
    return runs
  }
  const guide = Array.from({ length: 3200 }, (_, i) => scheduleSection(i % 2 ? 0x50 : 0x60, i >> 6, (i >> 1) % 32))

  expect(send(guide).filter((kind) => kind === 'section')).toHaveLength(3200)
  expect(send(guide)).toEqual([])
  expect(send([scheduleSection(0x50, 7, 3, 1)])).toEqual(['section', 'guide'])
  expect(send([scheduleSection(0x60, 7, 3, 1)])).toEqual(['section'])
})
