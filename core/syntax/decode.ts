/** Reads bytes by a declaration. Damage is reported and contained; it is never thrown. */
import { hex, toHex } from '../bytes.ts'
import { BitReader, Overrun } from './bits.ts'
import { bytes, id } from './kit.ts'
import { holds, measureNamed, specifierAfter, type Scope } from './scope.ts'
import type {
  Context,
  Descriptor,
  Extent,
  Fields,
  Group,
  Infer,
  Layout,
  List,
  Node,
  Run,
  Scalar,
  Value,
} from './types.ts'

export interface Problem {
  /** In bytes, from the start of the section or packet. */
  readonly offset: number
  readonly message: string
}

/** A decoded field, with the bits that it came from. */
export interface Field {
  readonly name: string
  readonly syntax: Node
  readonly value: Value
  readonly start: number
  readonly end: number
  readonly children: readonly Field[]
}

export type Decoded<T> = { readonly parts: readonly Field[]; readonly problems: readonly Problem[] } & (
  { readonly complete: true; readonly fields: T } | { readonly complete: false; readonly fields: Fields }
)

type OpenScope = Scope<number, Record<string, Value>>

const OPAQUE = { data: bytes() }
const TAG = id(8)

/** Decodes `source` from byte `start` to byte `end`. When the outermost fields are cut short, it is not `complete`. */
export function decode<L extends Layout>(
  layout: L,
  source: Uint8Array,
  context: Context,
  start = 0,
  end = source.length,
): Decoded<Infer<L>> {
  const decoder = new Decoder(new BitReader(source, start, end), context)
  const scope: OpenScope = { fields: {}, measures: new Map() }
  const parts: Field[] = []
  const complete = decoder.attempt(() => {
    decoder.members(layout, scope, parts)
    decoder.expectEnd('the last field')
  })
  return { complete, fields: scope.fields, parts, problems: decoder.problems } as Decoded<Infer<L>>
}

class Decoder {
  readonly problems: Problem[] = []
  readonly #reader: BitReader
  readonly #context: Context
  /** How many loop entries and descriptors enclose the field in hand. */
  #depth = 0

  constructor(reader: BitReader, context: Context) {
    this.#reader = reader
    this.#context = context
  }

  /** Runs `read`, and turns an overrun into a problem. */
  attempt(read: () => void, where?: string): boolean {
    const { end } = this.#reader
    const depth = this.#depth
    try {
      if (where) this.#depth++
      read()
      return true
    } catch (error) {
      if (!(error instanceof Overrun)) throw error
      this.#report(error.offset, where ? `${where}: ${error.message}` : error.message)
      return false
    } finally {
      this.#reader.end = end
      this.#depth = depth
    }
  }

  expectEnd(after: string): void {
    const { bytesLeft, offset } = this.#reader
    if (bytesLeft > 0) this.#report(offset, `${bytesLeft} unexpected byte(s) after ${after}`)
  }

  members(layout: Layout, scope: OpenScope, parts: Field[]): void {
    for (const name in layout) {
      const member = layout[name]!
      if (member.kind === 'reserved') this.#reader.read(member.bits, 'reserved bits')
      else if (member.kind === 'measure') scope.measures.set(name, this.#reader.read(member.bits, name))
      else if (member.kind === 'group') this.#group(name, member, scope, parts)
      else {
        const field = this.#field(name, member, scope)
        scope.fields[name] = field.value
        parts.push(field)
      }
    }
  }

  #report(offset: number, message: string): void {
    this.problems.push({ offset, message })
  }

  #group(name: string, { condition, length, layout }: Group, scope: OpenScope, parts: Field[]): void {
    if (
      condition?.on === 'remaining'
        ? this.#reader.bytesLeft === 0
        : condition && !holds(condition, scope, this.#context)
    )
      return
    if (length === undefined) this.members(layout, scope, parts)
    else this.#within(name.replace(/^_/, 'the '), length, scope, () => this.members(layout, scope, parts))
  }

  #field(name: string, syntax: Node, scope: OpenScope): Field {
    const start = this.#reader.position
    if (syntax.kind === 'sized') {
      const inner = this.#within(name, syntax.length, scope, () => this.#field(name, syntax.inner, scope))
      return {
        name,
        syntax: inner.syntax,
        value: inner.value,
        start,
        end: this.#reader.position,
        children: inner.children,
      }
    }
    const children: Field[] = []
    const value = this.#value(name, syntax, scope, children)
    return { name, syntax, value, start, end: this.#reader.position, children }
  }

  #value(name: string, syntax: Exclude<Node, { kind: 'sized' }>, outer: OpenScope, children: Field[]): Value {
    switch (syntax.kind) {
      case 'scalar':
        return this.#scalar(name, syntax)
      case 'run':
        return this.#run(name, syntax)
      case 'struct': {
        const scope: OpenScope = { fields: {}, measures: new Map(), outer }
        this.members(syntax.layout, scope, children)
        return scope.fields
      }
      case 'list':
        this.#entries(name, syntax, outer, children)
        return children.map((entry) => entry.value)
      case 'descriptors':
        this.#descriptors(syntax.scope, outer, children)
        return children.map((entry) => entry.value)
    }
  }

  #scalar(name: string, { bits, coding }: Scalar): Value {
    const { offset } = this.#reader
    const raw = this.#reader.read(bits, name)
    if (!coding) return raw
    const value = coding.decode(raw, this.#context)
    if (value === undefined) this.#report(offset, `${name} is ${hex(raw, bits)}, which is no valid ${coding.name}`)
    return value ?? null
  }

  #run(name: string, run: Run): string {
    const raw = this.#reader.take(run.length ?? this.#reader.bytesLeft, name)
    if (run.as === 'bytes') return toHex(raw)
    if (run.as === 'ascii') return String.fromCharCode(...raw)
    return (run.charset ?? this.#context.charset).decode(raw)
  }

  #extent(what: string, extent: Extent, scope: OpenScope): number {
    return typeof extent === 'number' ? this.#reader.read(extent, what) : measureNamed(scope, extent)
  }

  #within<T>(name: string, extent: Extent, scope: OpenScope, read: () => T): T {
    const reader = this.#reader
    const { offset, end } = reader
    let length = this.#extent(`the length of ${name}`, extent, scope)
    if (length > reader.bytesLeft) {
      const message = `the length of ${name} is ${length}, but only ${reader.bytesLeft} byte(s) are left`
      // An entry or a descriptor is given up. The section's own loops are worth reading as far as they go.
      if (this.#depth > 0) throw new Overrun(offset, message)
      this.#report(offset, message)
      length = reader.bytesLeft
    }
    reader.end = reader.position + length * 8
    const result = read()
    this.expectEnd(name)
    reader.position = reader.end
    reader.end = end
    return result
  }

  #entries(name: string, { item, count }: List, scope: OpenScope, entries: Field[]): void {
    const reader = this.#reader
    const add = (): void => void entries.push(this.#field(name, item, scope))
    const tryAdd = (): boolean => {
      const before = reader.position
      const added = this.attempt(add, `${name}[${entries.length}]`) && reader.position > before
      // Nothing says where the entry after a broken one starts.
      if (!added) reader.position = reader.end
      return added
    }
    if (count !== undefined) {
      const total = typeof count === 'object' ? count.exactly : this.#extent(`the count of ${name}`, count, scope)
      // A count that is wrong costs the entry or descriptor around it. The section's own loops keep what they can.
      while (entries.length < total) {
        if (this.#depth > 0) add()
        else if (!tryAdd()) break
      }
    } else while (reader.position < reader.end) tryAdd()
  }

  #descriptors(tagScope: string | undefined, outer: OpenScope, entries: Field[]): void {
    let specifier: number | undefined
    while (this.#reader.bytesLeft > 0) {
      const entry = this.#descriptor(tagScope, specifier, outer)
      specifier = specifierAfter(entry.value as Descriptor, specifier)
      entries.push(entry)
    }
  }

  #descriptor(tagScope: string | undefined, specifier: number | undefined, outer: OpenScope): Field {
    const reader = this.#reader
    const { position: start, end: loopEnd, offset } = reader
    const tagField = this.#field('descriptor_tag', TAG, outer)
    const tag = tagField.value as number
    const length = reader.bytesLeft > 0 ? reader.read(8, 'descriptor_length') : undefined
    const body = reader.position

    const read = (name: string, layout: Layout): Field => {
      reader.position = body
      const scope: OpenScope = { fields: { descriptor: name, descriptor_tag: tag }, measures: new Map(), outer }
      const children = [tagField]
      this.members(layout, scope, children)
      // Later editions of the standards lengthen descriptors, so bytes left over are kept and are no error.
      if (reader.bytesLeft > 0) this.members({ trailing_data: bytes() }, scope, children)
      return { name, syntax: { kind: 'struct', layout }, value: scope.fields, start, end: reader.end, children }
    }

    if (length === undefined || length > reader.bytesLeft) {
      const claim = length === undefined ? 'has no length' : `has length ${length}`
      this.#report(offset, `descriptor ${hex(tag, 8)} ${claim}, but only ${reader.bytesLeft} byte(s) are left`)
      return read('malformed', OPAQUE)
    }
    reader.end = body + length * 8
    const declaration = this.#context.descriptorFor({ tag, extension: reader.peekByte(), specifier, scope: tagScope })
    let entry: Field | undefined
    if (declaration)
      this.attempt(() => (entry = read(declaration.name, declaration.layout)), `${declaration.name} descriptor`)
    entry ??= read(declaration ? 'malformed' : 'unknown', OPAQUE)
    reader.position = reader.end
    reader.end = loopEnd
    return entry
  }
}
