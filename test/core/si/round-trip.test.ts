import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { guide } from '../../../core/multiplex/guide.ts'
import { logos } from '../../../core/multiplex/logos.ts'
import { mosaics } from '../../../core/multiplex/mosaic.ts'
import { Multiplex } from '../../../core/multiplex/multiplex.ts'
import { programmeIndex } from '../../../core/multiplex/programme-index.ts'
import { services } from '../../../core/multiplex/services.ts'
import { contextFor, SI_PROFILE_IDS } from '../../../core/profiles/context.ts'
import { indexEnableInfo, indexTransmissionInfo, tableIdentifierInfo } from '../../../core/si/index-info.ts'
import { TABLES } from '../../../core/si/registry.ts'
import { decodeSection, encodeSection, sectionTree } from '../../../core/si/section.ts'
import { decode } from '../../../core/syntax/decode.ts'
import { encode } from '../../../core/syntax/encode.ts'
import { descriptors } from '../../../core/syntax/kit.ts'
import { toTree } from '../../../core/syntax/tree.ts'
import { ALL_DESCRIPTORS, FieldGenerator, groupsIn, isFound } from '../../support/arbitrary-fields.ts'

const SEED = 15603
const CONTEXTS = SI_PROFILE_IDS.map((profile) => contextFor(profile))
const contextsOf = (table) => CONTEXTS.filter(({ standard }) => (table.standard ?? standard) === standard)

/** Also fails when some branch of the layout was never tried. */
function forGenerated(layout, contexts, check) {
  const entered = new Set()
  const property = fc.property(fc.gen(), fc.constantFrom(...contexts), (draw, context) =>
    check(new FieldGenerator(draw, context, entered), context),
  )
  fc.assert(property, { seed: SEED, numRuns: 30 + 20 * groupsIn(layout).length })
  expect(groupsIn(layout).filter((group) => !entered.has(group))).toEqual([])
}

function expectRoundTrip(layout, fields, context) {
  const decoded = decode(layout, encode(layout, fields, context), context)
  expect(decoded.problems).toEqual([])
  expect(decoded.fields).toEqual(fields)
  expect(JSON.stringify(toTree(decoded.parts, decoded.fields, context))).not.toMatch(/"meaning":"[^"]*(NaN|\[object)/)
}

const fieldsFor = (generator, table) => ({
  table_id: generator.pick(table.tableIds),
  ...generator.fields(table.layout),
})

describe('decoding what was encoded gives it back', () => {
  test.each(ALL_DESCRIPTORS)('descriptor $tag $name', (declaration) => {
    const loop = { loop: descriptors(declaration.scope) }
    const contexts = CONTEXTS.filter((context) => isFound(declaration, context))
    forGenerated(declaration.layout, contexts, (generator, context) =>
      expectRoundTrip(loop, { loop: generator.descriptor(declaration) }, context),
    )
  })

  test.each(TABLES)('table $name', (table) => {
    forGenerated(table.layout, contextsOf(table), (generator, context) => {
      const fields = fieldsFor(generator, table)
      const decoded = decodeSection(encodeSection(table, fields, context), context)
      const { section_syntax_indicator, section_length, crc_32, ...body } = decoded.fields
      expect(decoded.declaration).toBe(table)
      expect(decoded.errors).toEqual([])
      expect(body).toEqual(fields)
    })
  })

  test.each(Object.entries({ tableIdentifierInfo, indexTransmissionInfo, indexEnableInfo }))('%s', (_, layout) => {
    forGenerated(layout, CONTEXTS, (generator, context) => expectRoundTrip(layout, generator.fields(layout), context))
  })
})

describe('no bytes make a decoder or a view throw, hang or leave the section', () => {
  const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children)])

  function expectContained(sections, context) {
    for (const section of sections) {
      const { fields, errors } = decodeSection(section, context)
      const amongOthers = Uint8Array.of(0x55, ...section, ...Array(300).fill(0x55)).subarray(1, 1 + section.length)
      expect(decodeSection(amongOthers, context).fields).toEqual(fields)
      expect(errors.filter(({ offset }) => !(offset >= 0 && offset <= Math.max(3, section.length)))).toEqual([])
      expect(
        flatten(sectionTree(section, context)).filter(
          ({ start, end }) => start > end || end > Math.max(3, section.length) * 8,
        ),
      ).toEqual([])
    }
    const multiplex = Multiplex.of(
      sections.map((bytes) => ({ pid: null, bytes })),
      context,
    )
    const views = [services, guide, programmeIndex, mosaics, logos].map((view) => view(multiplex))
    expect(JSON.parse(JSON.stringify(views))).toEqual(views)
  }

  test.each(TABLES)('a damaged $name', (table) => {
    const property = fc.property(
      fc.gen(),
      fc.constantFrom(...contextsOf(table)),
      fc.constantFrom(...CONTEXTS),
      (draw, sender, reader) => {
        const generator = new FieldGenerator(draw, sender)
        const sound = encodeSection(table, fieldsFor(generator, table), sender)
        const damaged = Array.from({ length: 8 }, () => {
          const copy = sound.slice(0, generator.pick([sound.length, sound.length, generator.upTo(sound.length)]))
          generator.several(
            3,
            () => (copy[generator.upTo(copy.length)] = generator.pick([0, 0xff, generator.upTo(0xff)])),
          )
          return copy
        })
        expectContained([sound, ...damaged], reader)
      },
    )
    fc.assert(property, { seed: SEED, numRuns: 25 })
  })

  test.each(CONTEXTS)('any body under any tag, as $profile', (context) => {
    const bodies = fc.sample(fc.uint8Array({ maxLength: 40, size: 'max' }), { seed: SEED, numRuns: 256 * 8 })
    const sections = bodies.map((body, i) => {
      const loop = [i % 256, body.length, ...body]
      const event = [0, i % 4, 0xec, 0x6c, 0x13, 0x25, 0, 0, 0x30, 0, 0x80, loop.length, ...loop]
      return Uint8Array.of(0x4e, 0xf0, event.length + 15, 0, 1, 0xc1, 0, 1, 0, 1, 0, 1, 1, 0x4e, ...event, 0, 0, 0, 0)
    })
    expectContained(sections, context)
  })
})

describe('a descriptor that is cut short or has a wrong length inside costs only itself', () => {
  const NEIGHBOUR = { descriptor: 'unknown', descriptor_tag: 0xff, data: 'ab' }

  test.each(ALL_DESCRIPTORS)('$tag $name', (declaration) => {
    const loop = { loop: descriptors(declaration.scope) }
    const contexts = CONTEXTS.filter((context) => isFound(declaration, context))
    const property = fc.property(fc.gen(), fc.constantFrom(...contexts), (draw, context) => {
      const generator = new FieldGenerator(draw, context)
      const own = generator.descriptor(declaration)
      const before = encode(loop, { loop: [NEIGHBOUR, ...own.slice(0, -1)] }, context)
      const body = [...encode(loop, { loop: [NEIGHBOUR, ...own] }, context).subarray(before.length + 2)]
      const damaged = body.flatMap((_, at) => [body.slice(0, at), body.with(at, 0xff)])
      const strays = damaged.filter((bytes) => {
        const { fields, problems } = decode(
          loop,
          Uint8Array.of(...before, declaration.tag, bytes.length, ...bytes, 0xff, 1, 0xab),
          context,
        )
        const inside = ({ offset }) => offset >= before.length && offset <= before.length + 2 + bytes.length
        const reported = fields.loop.at(-2).descriptor !== 'malformed' || problems.length > 0
        return !(
          problems.every(inside) &&
          reported &&
          isDeepStrictEqual(fields.loop.toSpliced(-2, 1), [NEIGHBOUR, ...own.slice(0, -1), NEIGHBOUR])
        )
      })
      expect(strays).toEqual([])
    })
    fc.assert(property, { seed: SEED, numRuns: 10 })
  })
})
