/** A declaration is plain data. The decoder, the encoder and the tree view are interpreters of it. */

export type Value = number | string | null | readonly Value[] | Fields
export type Fields = { readonly [name: string]: Value | undefined }

/** The profiles whose SI Vigia decodes. */
export type SiProfileId = 'isdb-tb' | 'dvb' | 'isdb-jp'
export type ProfileId = SiProfileId | 'atsc'
export type Standard = 'dvb' | 'isdb'

export interface Charset {
  readonly name: string
  /** Never throws: bytes that mean nothing become U+FFFD. */
  decode(bytes: Uint8Array): string
  encode(text: string): Uint8Array
}

/** All that the bytes do not say about themselves. */
export interface Context {
  readonly profile: ProfileId
  readonly standard: Standard
  readonly charset: Charset
  /** The time base of SI times. */
  readonly utcOffsetMinutes: number
  /** Under ISDB-Tb, the country that the stream names, where that is not Brazil. */
  readonly country?: string
  descriptorFor(address: DescriptorAddress): DescriptorDeclaration | undefined
}

/**
 * Says in words what a raw value stands for. `siblings` are the other fields of the same structure, and `outer` those
 * of the structure around it.
 */
export type Meaning<T = number> = (value: T, context: Context, siblings: Fields, outer?: Fields) => string | undefined

/** A field of up to 53 bits. */
export interface Scalar {
  readonly kind: 'scalar'
  readonly bits: number
  /** Identifiers are shown in hexadecimal as well. */
  readonly identifier?: boolean
  readonly meaning?: Meaning<never>
  /** For a field that is not a plain unsigned number. `decode` gives `undefined` for bits that are not valid. */
  readonly coding?: {
    readonly name: string
    decode(raw: number, context: Context): Value | undefined
    encode(value: Value, context: Context): number
  }
}

/** Whole bytes that read as one string. With no `length`, it takes all that is left of its region. */
export interface Run {
  readonly kind: 'run'
  readonly as: 'text' | 'bytes' | 'ascii'
  readonly length?: number
  /** For text in another alphabet than the profile's. */
  readonly charset?: Charset
  readonly meaning?: Meaning<string>
}

export interface Struct {
  readonly kind: 'struct'
  readonly layout: Layout
}

/** A length or a count: the width of a prefix that holds it, or the name of an earlier `measure`. */
export type Extent = number | string

export interface List {
  readonly kind: 'list'
  readonly item: Node
  /** The fields that tell one entry from another. */
  readonly key: readonly string[]
  /** With no count, the list fills its region. */
  readonly count?: Extent | { readonly exactly: number }
}

export interface Sized {
  readonly kind: 'sized'
  readonly length: Extent
  readonly inner: Node
}

export interface DescriptorLoop {
  readonly kind: 'descriptors'
  /** Tables such as the AIT give tags meanings of their own. */
  readonly scope?: string
}

export type Node = Scalar | Run | Struct | List | Sized | DescriptorLoop

declare const valueType: unique symbol

/** A node together with the type that it decodes to. */
export type Syntax<T> = Node & { readonly [valueType]?: T }

export interface Reserved {
  readonly kind: 'reserved'
  readonly bits: number
  readonly fill: 0 | 1
}

/** A length or count that stands apart from what it measures. The encoder works it out. */
export interface Measure {
  readonly kind: 'measure'
  readonly bits: number
}

export type Condition =
  | { readonly on: 'field'; readonly field: string; readonly test: (value: number) => boolean }
  | { readonly on: 'context'; readonly test: (context: Context) => boolean }
  | { readonly on: 'remaining' }

/** Fields that belong to the enclosing structure, but only on a condition, or within a length of their own. */
export interface Group<T = unknown> {
  readonly kind: 'group'
  readonly layout: Layout
  readonly condition?: Condition
  readonly length?: Extent
  readonly [valueType]?: T
}

export type Member = Node | Reserved | Measure | Group

/** Members in the order of their bits. The names of reserved bits, measures and groups are not in the value. */
export type Layout = { readonly [name: string]: Member }

export type ValueOf<S> = S extends { readonly [valueType]?: infer T } ? T : never

type OwnFields<L> = { [K in keyof L as L[K] extends Reserved | Measure | Group ? never : K]: ValueOf<L[K]> }

type GroupFields<L> = {
  [K in keyof L]: (fields: L[K] extends Group ? ValueOf<L[K]> : unknown) => void
}[keyof L] extends (fields: infer All) => void
  ? All
  : never

type Flatten<T> = { [K in keyof T]: T[K] } & {}

/** The type that a layout decodes to. */
export type Infer<L> = Flatten<OwnFields<L> & GroupFields<L>>

/** Any decoded descriptor. `descriptor` is `unknown` or `malformed` for one that only keeps its bytes, in `data`. */
export type Descriptor = Fields & { readonly descriptor: string; readonly descriptor_tag: number }

/** All that decides what a descriptor is. */
export interface DescriptorAddress {
  readonly tag: number
  /** The first byte of the body, which tells extension descriptors apart. */
  readonly extension?: number
  /** The private data specifier in force. */
  readonly specifier?: number
  readonly scope?: string
}

export interface DescriptorDeclaration<T = unknown> {
  readonly kind: 'descriptor'
  readonly tag: number
  readonly name: string
  readonly layout: Layout
  readonly extension?: number
  /** The private data specifiers under which the tag has this meaning. */
  readonly specifiers?: readonly number[]
  readonly scope?: string
  readonly [valueType]?: T
}
