/** The words in which a binary layout is declared. */
import type {
  Charset,
  Context,
  Descriptor,
  DescriptorDeclaration,
  Extent,
  Group,
  Infer,
  Layout,
  Meaning,
  Measure,
  Node,
  Reserved,
  Standard,
  Syntax,
  Value,
  ValueOf,
} from './types.ts'

export function uint(bits: number, meaning?: Meaning): Syntax<number> {
  return { kind: 'scalar', bits, meaning }
}

/** A number that names something: a PID, a tag, a service. */
export function id(bits: number, meaning?: Meaning): Syntax<number> {
  return { kind: 'scalar', bits, meaning, identifier: true }
}

export function flag(whenClear?: string, whenSet?: string): Syntax<number> {
  return uint(1, (value) => (value ? whenSet : whenClear))
}

/** Names by value: an array, or a record where the values are sparse. */
export type Names = Readonly<Record<number, string>>
export type NamedRange = readonly [from: number, to: number, name: string]

/** A value with no name is `reserved`. */
export function lookUp(value: number, names: Names, ...ranges: NamedRange[]): string {
  return names[value] ?? ranges.find(([from, to]) => value >= from && value <= to)?.[2] ?? 'reserved'
}

export function named(names: Names, ...ranges: NamedRange[]): (value: number) => string {
  return (value) => lookUp(value, names, ...ranges)
}

/** For a field in which each bit, from the lowest, stands for something. */
export function bitNames(names: readonly string[]): (value: number) => string {
  return (value) => names.filter((_, bit) => value & (1 << bit)).join(', ') || 'none'
}

/** For a field that counts steps of `step` `symbol`s. */
export function unit(symbol: string, step = 1): (value: number) => string {
  const singular = symbol.replace(/^(byte|packet|picture|pixel|degree)s$/, '$1')
  return (value) => {
    const amount = Number((value * step).toPrecision(12))
    return `${amount} ${amount === 1 ? singular : symbol}`
  }
}

export function choice(bits: number, names: Names, ...ranges: NamedRange[]): Syntax<number> {
  return uint(bits, named(names, ...ranges))
}

/** A scalar with a coding of its own. `decode` gives `undefined` for bits that are not a valid `name`. */
export function coded<T extends Value>(
  bits: number,
  coding: {
    name: string
    decode(raw: number, context: Context): T | undefined
    encode(value: T, context: Context): number
  },
  meaning?: Meaning<T>,
): Syntax<T> {
  return { kind: 'scalar', bits, coding, meaning }
}

/** Two's complement. */
export function int(bits: number, meaning?: Meaning): Syntax<number> {
  const range = 2 ** bits
  const decode = (raw: number): number => (raw < range / 2 ? raw : raw - range)
  return coded(bits, { name: 'integer', decode, encode: (value) => (value + range) % range }, meaning)
}

export function fromBcd(raw: number): number | undefined {
  let value = 0
  for (let rest = raw, place = 1; rest > 0; rest = Math.floor(rest / 16), place *= 10) {
    if (rest % 16 > 9) return undefined
    value += (rest % 16) * place
  }
  return value
}

export function toBcd(value: number): number {
  return parseInt(String(value), 16)
}

/** Binary-coded decimal. All ones stands for no value, and gives null. */
export function bcd(digits: number, meaning?: Meaning): Syntax<number | null> {
  const allOnes = 16 ** digits - 1
  return coded<number | null>(
    digits * 4,
    {
      name: 'BCD number',
      decode: (raw) => (raw === allOnes ? null : fromBcd(raw)),
      encode: (value) => (value === null ? allOnes : toBcd(value)),
    },
    (value, context, siblings) => (value === null ? undefined : meaning?.(value, context, siblings)),
  )
}

export function reserved(bits: number, fill: 0 | 1 = 1): Reserved {
  return { kind: 'reserved', bits, fill }
}

/** Text in the profile's alphabet, to the end of the region. */
export function text(charset?: Charset): Syntax<string> {
  return { kind: 'run', as: 'text', charset }
}

/** Bytes, as lower-case hexadecimal: `length` of them, or to the end of the region. */
export function bytes(length?: number, meaning?: Meaning<string>): Syntax<string> {
  return { kind: 'run', as: 'bytes', length, meaning }
}

/** One character for each byte (ISO 8859-1), whatever the profile: language codes, country codes, URLs. */
export function ascii(length?: number, meaning?: Meaning<string>): Syntax<string> {
  return { kind: 'run', as: 'ascii', length, meaning }
}

export function struct<L extends Layout>(layout: L): Syntax<Infer<L>> {
  return { kind: 'struct', layout }
}

type Item = Node | Layout
type ItemValue<I> = I extends Node ? ValueOf<I> : Infer<I>

function toNode(item: Item): Node {
  return typeof item.kind === 'string' ? item : struct(item)
}

/** Entries to the end of the region. `key` names the fields that identify an entry, for diffs and labels. */
export function list<I extends Item>(item: I, ...key: string[]): Syntax<ItemValue<I>[]> {
  return { kind: 'list', item: toNode(item), key }
}

/** As many entries as `count` says. */
export function counted<I extends Item>(
  count: Extent | { exactly: number },
  item: I,
  ...key: string[]
): Syntax<ItemValue<I>[]> {
  return { kind: 'list', item: toNode(item), key, count }
}

/** Confines `inner` to as many bytes as `length` says. */
export function sized<S extends Node>(length: Extent, inner: S): Syntax<ValueOf<S>> {
  return { kind: 'sized', length, inner }
}

/** A length or count that a later `sized`, `region` or `counted` refers to by name. */
export function measure(bits: number): Measure {
  return { kind: 'measure', bits }
}

export function descriptors(scope?: string): Syntax<Descriptor[]> {
  return { kind: 'descriptors', scope }
}

/** Fields that share one length. */
export function region<L extends Layout>(length: Extent, layout: L): Group<Infer<L>> {
  return { kind: 'group', layout, length }
}

/** Fields that are present for some values of an earlier field, of this structure or of one around it. */
export function when<L extends Layout>(
  field: string,
  values: number | readonly number[] | ((value: number) => boolean),
  layout: L,
): Group<Partial<Infer<L>>> {
  const test = typeof values === 'function' ? values : (value: number) => [values].flat().includes(value)
  return { kind: 'group', layout, condition: { on: 'field', field, test } }
}

/** Fields that only one family of standards has. */
export function under<L extends Layout>(standard: Standard, layout: L): Group<Partial<Infer<L>>> {
  return { kind: 'group', layout, condition: { on: 'context', test: (context) => context.standard === standard } }
}

/** Fields that are present when the region has bytes left. */
export function optional<L extends Layout>(layout: L): Group<Partial<Infer<L>>> {
  return { kind: 'group', layout, condition: { on: 'remaining' } }
}

export function descriptor<L extends Layout>(
  tag: number,
  name: string,
  layout: L,
  address: Pick<DescriptorDeclaration, 'extension' | 'specifiers' | 'scope'> = {},
): DescriptorDeclaration<Infer<L>> {
  const whole = address.extension === undefined ? layout : { descriptor_tag_extension: id(8), ...layout }
  return { kind: 'descriptor', tag, name, layout: whole, ...address }
}

/** The descriptors of one kind in a loop, with their type. */
export function find<T>(loop: readonly Descriptor[], declaration: DescriptorDeclaration<T>): (T & Descriptor)[] {
  return loop.filter(
    (entry): entry is T & Descriptor =>
      entry.descriptor_tag === declaration.tag && entry.descriptor === declaration.name,
  )
}

/** A descriptor to put in a loop that is to be encoded. */
export function make<T>(declaration: DescriptorDeclaration<T>, fields: NoInfer<T>): T & Descriptor {
  const { name, tag, extension } = declaration
  return {
    descriptor: name,
    descriptor_tag: tag,
    ...(extension === undefined ? {} : { descriptor_tag_extension: extension }),
    ...fields,
  }
}
