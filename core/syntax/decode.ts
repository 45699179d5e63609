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
  Sized,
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

export type DecodedFields<T> = { readonly problems: readonly Problem[] } & (
  { readonly complete: true; readonly fields: T } | { readonly complete: false; readonly fields: Fields }
)

export type Decoded<T> = DecodedFields<T> & { readonly parts: readonly Field[] }

type OpenScope = Scope<number, Record<string, Value>>
/** Where to list the fields with their bits. Most callers want only the values, which takes far less memory. */
type Parts = Field[] | undefined

const OPAQUE = { data: bytes() }
const TRAILING = { trailing_data: bytes() }
const TAG = id(8)

/** Decodes `source` from byte `start` to byte `end`. When the outermost fields are cut short, it is not `complete`. */
export function decodeFields<L extends Layout>(
  layout: L,
  source: Uint8Array,
  context: Context,
  start = 0,
  end = source.length,
): DecodedFields<Infer<L>> {
  return new Decoder(new BitReader(source, start, end), context).whole(layout, undefined)
}

/** The same, and says which bits each field came from. */
export function decode<L extends Layout>(
  layout: L,
  source: Uint8Array,
  context: Context,
  start = 0,
  end = source.length,
): Decoded<Infer<L>> {
  const parts: Field[] = []
  return { ...new Decoder(new BitReader(source, start, end), context).whole(layout, parts), parts }
}

class Decoder {
  readonly #problems: Problem[] = []
  readonly #reader: BitReader
  readonly #context: Context
  /** How many loop entries and descriptors enclose the field in hand. */
  #depth = 0

  constructor(reader: BitReader, context: Context) {
    this.#reader = reader
    this.#context = context
  }

  whole<L extends Layout>(layout: L, parts: Parts): DecodedFields<Infer<L>> {
    const scope: OpenScope = { fields: {}, measures: {}, outer: undefined }
    const complete = this.#attempt(() => {
      this.#members(layout, scope, parts)
      this.#expectEnd('the last field')
    })
    return { complete, fields: scope.fields, problems: this.#problems } as DecodedFields<Infer<L>>
  }

  /** Runs `read`, and turns an overrun into a problem. */
  #attempt(read: () => void, where?: () => string): boolean {
    const { end } = this.#reader
    const depth = this.#depth
    try {
      if (where) this.#depth++
      read()
      return true
    } catch (error) {
      if (!(error instanceof Overrun)) throw error
      this.#report(error.offset, where ? `${where()}: ${error.message}` : error.message)
      return false
    } finally {
      this.#reader.end = end
      this.#depth = depth
    }
  }

  #expectEnd(after: string): void {
    const { bytesLeft, offset } = this.#reader
    if (bytesLeft > 0) this.#report(offset, `${bytesLeft} unexpected byte(s) after ${after}`)
  }

  #report(offset: number, message: string): void {
    this.#problems.push({ offset, message })
  }

  #members(layout: Layout, scope: OpenScope, parts: Parts): void {
    for (const name in layout) {
      const member = layout[name]!
      if (member.kind === 'reserved') this.#reader.read(member.bits, 'reserved bits')
      else if (member.kind === 'measure') scope.measures[name] = this.#reader.read(member.bits, name)
      else if (member.kind === 'group') this.#group(name, member, scope, parts)
      else scope.fields[name] = this.#field(name, member, scope, parts)
    }
  }

  #group(name: string, { condition, length, layout }: Group, scope: OpenScope, parts: Parts): void {
    if (
      condition?.on === 'remaining'
        ? this.#reader.bytesLeft === 0
        : condition && !holds(condition, scope, this.#context)
    )
      return
    if (length === undefined) this.#members(layout, scope, parts)
    else this.#within(name.replace(/^_/, 'the '), length, scope, () => this.#members(layout, scope, parts))
  }

  #field(name: string, syntax: Node, scope: OpenScope, parts: Parts): Value {
    if (!parts) return this.#value(name, syntax, scope, undefined)
    const start = this.#reader.position
    const children: Field[] = []
    const value = this.#value(name, syntax, scope, children)
    parts.push({ name, syntax: unsized(syntax), value, start, end: this.#reader.position, children })
    return value
  }

  #value(name: string, syntax: Node, outer: OpenScope, children: Parts): Value {
    switch (syntax.kind) {
      case 'scalar':
        return this.#scalar(name, syntax)
      case 'run':
        return this.#run(name, syntax)
      case 'sized':
        return this.#sized(name, syntax, outer, children)
      case 'struct': {
        const scope: OpenScope = { fields: {}, measures: {}, outer }
        this.#members(syntax.layout, scope, children)
        return scope.fields
      }
      case 'list':
        return this.#entries(name, syntax, outer, children)
      case 'descriptors':
        return this.#descriptors(syntax.scope, outer, children)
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

  #sized(name: string, { length, inner }: Sized, scope: OpenScope, children: Parts): Value {
    return this.#within(name, length, scope, () => this.#value(name, inner, scope, children))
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
    this.#expectEnd(name)
    reader.position = reader.end
    reader.end = end
    return result
  }

  #entries(name: string, { item, count }: List, scope: OpenScope, parts: Parts): Value[] {
    const reader = this.#reader
    const entries: Value[] = []
    const add = (): void => void entries.push(this.#field(name, item, scope, parts))
    const where = (): string => `${name}[${entries.length}]`
    const tryAdd = (): boolean => {
      const before = reader.position
      const added = this.#attempt(add, where) && reader.position > before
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
    return entries
  }

  #descriptors(tagScope: string | undefined, outer: OpenScope, parts: Parts): Descriptor[] {
    const entries: Descriptor[] = []
    let specifier: number | undefined
    while (this.#reader.bytesLeft > 0) {
      const entry = this.#descriptor(tagScope, specifier, outer, parts)
      specifier = specifierAfter(entry, specifier)
      entries.push(entry)
    }
    return entries
  }

  #descriptor(tagScope: string | undefined, specifier: number | undefined, outer: OpenScope, parts: Parts): Descriptor {
    const reader = this.#reader
    const { position: start, end: loopEnd, offset } = reader
    const head: Parts = parts && []
    const tag = this.#field('descriptor_tag', TAG, outer, head) as number
    const length = reader.bytesLeft > 0 ? reader.read(8, 'descriptor_length') : undefined
    const body = reader.position

    const read = (name: string, layout: Layout): Descriptor => {
      reader.position = body
      const fields = { descriptor: name, descriptor_tag: tag }
      const scope: OpenScope = { fields, measures: {}, outer }
      const children = head?.slice()
      this.#members(layout, scope, children)
      // Later editions of the standards lengthen descriptors, so bytes left over are kept and are no error.
      if (reader.bytesLeft > 0) this.#members(TRAILING, scope, children)
      if (children)
        parts?.push({ name, syntax: { kind: 'struct', layout }, value: fields, start, end: reader.end, children })
      return fields
    }

    if (length === undefined || length > reader.bytesLeft) {
      const claim = length === undefined ? 'has no length' : `has length ${length}`
      this.#report(offset, `descriptor ${hex(tag, 8)} ${claim}, but only ${reader.bytesLeft} byte(s) are left`)
      return read('malformed', OPAQUE)
    }
    reader.end = body + length * 8
    const declaration = this.#context.descriptorFor({ tag, extension: reader.peekByte(), specifier, scope: tagScope })
    let entry: Descriptor | undefined
    if (declaration)
      this.#attempt(
        () => (entry = read(declaration.name, declaration.layout)),
        () => `${declaration.name} descriptor`,
      )
    entry ??= read(declaration ? 'malformed' : 'unknown', OPAQUE)
    reader.position = reader.end
    reader.end = loopEnd
    return entry
  }
}

function unsized(syntax: Node): Node {
  return syntax.kind === 'sized' ? unsized(syntax.inner) : syntax
}
