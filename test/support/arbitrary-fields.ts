/** Values for any declaration, drawn through fast-check so that a failure shrinks and repeats. */
import fc from 'fast-check'
import { DESCRIPTORS } from '../../core/si/registry.ts'

export const ALL_DESCRIPTORS = Object.values(DESCRIPTORS).flat()

const LETTERS = { 'isdb-tb': 'aZ 9çÃ€', dvb: 'aZ 9éßЖ', 'isdb-jp': 'aZ9あア日' }
/** Short enough for the narrowest length field, which has two bits. */
const MAX_RUN = 3

/** Whether the registry gives this declaration in this profile, or another one hides it. */
export function isFound(declaration, context) {
  const { tag, extension, specifiers, scope } = declaration
  return context.descriptorFor({ tag, extension, specifier: specifiers?.[0], scope }) === declaration
}

/** Every conditional or sized group in a layout, at any depth. */
export function groupsIn(layout) {
  return Object.values(layout).flatMap(function visit(member) {
    const inner = member.layout ? groupsIn(member.layout) : [member.inner ?? member.item ?? []].flat().flatMap(visit)
    return member.kind === 'group' ? [member, ...inner] : inner
  })
}

const satisfying = new WeakMap()

/** The first values that make a condition hold. Chance alone would seldom hit one in a field of 16 bits. */
function valuesFor(condition) {
  if (!satisfying.has(condition))
    satisfying.set(condition, [...Array(0x1100).keys()].filter(condition.test).slice(0, 8))
  return satisfying.get(condition)
}

export class FieldGenerator {
  /** `draw` is from `fc.gen()`. The groups that were present are added to `entered`. */
  constructor(draw, context, entered = new Set()) {
    Object.assign(this, { draw, context, entered })
  }

  upTo(max) {
    return this.draw(fc.integer, { min: 0, max })
  }

  pick(items) {
    return items[this.upTo(items.length - 1)]
  }

  several(max, make) {
    return Array.from({ length: this.upTo(max) }, make)
  }

  fields(layout, outer = {}, fields = {}, whole = layout) {
    for (const [name, member] of Object.entries(layout)) {
      const scope = { ...outer, ...fields }
      if (member.kind === 'group') {
        if (!this.holds(member.condition, scope)) continue
        this.entered.add(member)
        this.fields(member.layout, outer, fields, whole)
      } else if (member.kind === 'scalar')
        fields[name] ??= this.steering(name, member, whole) ?? this.value(member, scope)
      else if (member.kind !== 'reserved' && member.kind !== 'measure') fields[name] = this.value(member, scope)
    }
    return fields
  }

  holds(condition, scope) {
    if (condition?.on === 'field') return condition.test(scope[condition.field])
    if (condition?.on === 'context') return condition.test(this.context)
    return condition === undefined || this.upTo(3) > 0
  }

  /** For a field that conditions depend on: mostly a value that one of them wants. */
  steering(name, { bits }, layout) {
    const conditions = groupsIn(layout)
      .map(({ condition }) => condition)
      .filter((condition) => condition?.field === name)
    if (conditions.length === 0 || this.upTo(3) === 0) return undefined
    return this.pick(valuesFor(this.pick(conditions)).filter((value) => value < 2 ** bits))
  }

  value(node, scope) {
    if (node.kind === 'scalar') return node.coding ? this.coded(node) : this.upTo(2 ** node.bits - 1)
    if (node.kind === 'run') return this.run(node)
    if (node.kind === 'struct') return this.fields(node.layout, scope)
    if (node.kind === 'sized') return this.value(node.inner, scope)
    if (node.kind === 'list')
      return Array.from({ length: node.count?.exactly ?? this.upTo(2) }, () => this.value(node.item, scope))
    const usable = ALL_DESCRIPTORS.filter((entry) => entry.scope === node.scope && isFound(entry, this.context))
    return this.several(2, () => this.descriptor(this.pick(usable))).flat()
  }

  /** Any bits where the coding takes them, or else bits that read as decimal digits of a time. */
  coded({ bits, coding }) {
    const digits = Array.from({ length: Math.ceil(bits / 4) }, (_, i) => this.upTo(i % 2 ? 9 : 1)).join('')
    const candidates = [this.pick([2 ** bits - 1, this.upTo(2 ** bits - 1)]), parseInt(digits, 16)].slice(this.upTo(1))
    return candidates.map((raw) => coding.decode(raw, this.context)).find((value) => value !== undefined)
  }

  run({ as, length = this.upTo(MAX_RUN) }) {
    if (as === 'text') return Array.from({ length }, () => this.pick(LETTERS[this.context.profile])).join('')
    const bytes = Buffer.from(this.draw(fc.uint8Array, { minLength: length, maxLength: length }))
    return bytes.toString(as === 'bytes' ? 'hex' : 'latin1')
  }

  /** The descriptor, after the private data specifier that it needs. */
  descriptor({ name, tag, layout, extension, specifiers }) {
    const given = extension === undefined ? {} : { descriptor_tag_extension: extension }
    const own = { descriptor: name, descriptor_tag: tag, ...this.fields(layout, {}, given) }
    if (!specifiers) return [own]
    return [
      { descriptor: 'private_data_specifier', descriptor_tag: 0x5f, private_data_specifier: this.pick(specifiers) },
      own,
    ]
  }
}
