/** Writes values by a declaration. A value that does not fit it is the caller's mistake, and throws. */
import { fromHex } from '../bytes.ts'
import { BitWriter } from './bits.ts'
import { holds, measureNamed, specifierAfter, type Scope } from './scope.ts'
import type { Context, Descriptor, Extent, Fields, Group, Infer, Layout, List, Node, Run, Value } from './types.ts'

/** Bits left blank for a length or a count. */
interface Blank {
  readonly position: number
  readonly bits: number
}

export function encode<L extends Layout>(layout: L, fields: NoInfer<Infer<L>>, context: Context): Uint8Array {
  const encoder = new Encoder(context)
  encoder.members(layout, { fields: fields as Fields, measures: {} })
  return encoder.writer.toBytes()
}

/** Whether any field of `layout` has a value, which is what makes an optional group present. */
function hasAny(layout: Layout, fields: Fields): boolean {
  return Object.entries(layout).some(([name, member]) =>
    member.kind === 'group' ? hasAny(member.layout, fields) : fields[name] !== undefined,
  )
}

class Encoder {
  readonly writer = new BitWriter()
  readonly #context: Context

  constructor(context: Context) {
    this.#context = context
  }

  members(layout: Layout, scope: Scope<Blank>): void {
    for (const [name, member] of Object.entries(layout)) {
      if (member.kind === 'reserved') this.writer.write(member.bits, member.fill * (2 ** member.bits - 1), name)
      else if (member.kind === 'measure') scope.measures[name] = this.#blank(member.bits)
      else if (member.kind === 'group') this.#group(name, member, scope)
      else {
        const value = scope.fields[name]
        if (value === undefined) throw new TypeError(`${name} has no value`)
        this.#value(name, member, value, scope)
      }
    }
  }

  #group(name: string, { condition, length, layout }: Group, scope: Scope<Blank>): void {
    if (
      condition?.on === 'remaining'
        ? !hasAny(layout, scope.fields)
        : condition && !holds(condition, scope, this.#context)
    )
      return
    if (length === undefined) this.members(layout, scope)
    else this.#within(name, length, scope, () => this.members(layout, scope))
  }

  #value(name: string, syntax: Node, value: Value, scope: Scope<Blank>): void {
    switch (syntax.kind) {
      case 'scalar':
        this.writer.write(syntax.bits, syntax.coding?.encode(value, this.#context) ?? (value as number), name)
        break
      case 'run':
        this.#run(name, syntax, value as string)
        break
      case 'struct':
        this.members(syntax.layout, { fields: value as Fields, measures: {}, outer: scope })
        break
      case 'sized':
        this.#within(name, syntax.length, scope, () => this.#value(name, syntax.inner, value, scope))
        break
      case 'list':
        this.#entries(name, syntax, value as Value[], scope)
        break
      case 'descriptors':
        this.#descriptors(syntax.scope, value as Descriptor[], scope)
    }
  }

  #run(name: string, run: Run, value: string): void {
    let raw: Uint8Array
    if (run.as === 'bytes') raw = fromHex(value)
    else if (run.as === 'ascii') raw = Uint8Array.from(value, (character) => character.charCodeAt(0))
    else raw = (run.charset ?? this.#context.charset).encode(value)
    if (raw.length !== (run.length ?? raw.length))
      throw new RangeError(`${name} has ${raw.length} byte(s), and must have ${String(run.length)}`)
    this.writer.append(raw)
  }

  #blank(bits: number): Blank {
    const { position } = this.writer
    this.writer.write(bits, 0, 'a length')
    return { position, bits }
  }

  #blankFor(extent: Extent, scope: Scope<Blank>): Blank {
    return typeof extent === 'number' ? this.#blank(extent) : measureNamed(scope, extent)
  }

  #within(name: string, extent: Extent, scope: Scope<Blank>, write: () => void): void {
    const { position, bits } = this.#blankFor(extent, scope)
    const start = this.writer.position
    write()
    this.writer.patch(position, bits, (this.writer.position - start) / 8, `the length of ${name}`)
  }

  #entries(name: string, { item, count }: List, entries: readonly Value[], scope: Scope<Blank>): void {
    if (typeof count === 'object') {
      if (entries.length !== count.exactly) throw new RangeError(`${name} must have ${count.exactly} entries`)
    } else if (count !== undefined) {
      const { position, bits } = this.#blankFor(count, scope)
      this.writer.patch(position, bits, entries.length, `the count of ${name}`)
    }
    for (const entry of entries) this.#value(name, item, entry, scope)
  }

  #descriptors(tagScope: string | undefined, loop: readonly Descriptor[], outer: Scope<Blank>): void {
    let specifier: number | undefined
    for (const fields of loop) {
      const { descriptor: name, descriptor_tag: tag } = fields
      this.writer.write(8, tag, 'descriptor_tag')
      this.#within(`the ${name} descriptor`, 8, outer, () => {
        const opaque = name === 'unknown' || name === 'malformed'
        if (!opaque) {
          const extension = fields.descriptor_tag_extension as number | undefined
          const declaration = this.#context.descriptorFor({ tag, extension, specifier, scope: tagScope })
          if (declaration?.name !== name)
            throw new TypeError(`There is no ${name} descriptor in this profile and place`)
          this.members(declaration.layout, { fields, measures: {}, outer })
        }
        this.writer.append(fromHex(((opaque ? fields.data : fields.trailing_data) ?? '') as string))
      })
      specifier = specifierAfter(fields, specifier)
    }
  }
}
