/** What the decoder and the encoder both need to know of the fields around the one in hand. */
import type { Condition, Context, Descriptor, Fields } from './types.ts'

/** The structure in hand, inside those around it. `M` is what is kept of each `measure`. */
export interface Scope<M, F extends Fields = Fields> {
  readonly fields: F
  readonly measures: Record<string, M>
  readonly outer?: Scope<M, F>
}

export function measureNamed<M>(scope: Scope<M> | undefined, name: string): M {
  if (!scope) throw new TypeError(`The declaration refers to ${name}, but has no such measure before it`)
  return scope.measures[name] ?? measureNamed(scope.outer, name)
}

export function holds(
  condition: Exclude<Condition, { on: 'remaining' }>,
  scope: Scope<unknown>,
  context: Context,
): boolean {
  if (condition.on === 'context') return condition.test(context)
  const value = scope.fields[condition.field]
  if (value === undefined) return scope.outer !== undefined && holds(condition, scope.outer, context)
  return typeof value === 'number' && condition.test(value)
}

/** A private data specifier holds until the next one, or to the end of its loop. */
export function specifierAfter(descriptor: Descriptor, before: number | undefined): number | undefined {
  const { private_data_specifier: specifier } = descriptor
  return descriptor.descriptor === 'private_data_specifier' && typeof specifier === 'number' ? specifier : before
}
