/** Sections that were first seen late. Only their next copy tells whether they are new, or just go round slowly. */
import { tableKeyOf, type SectionCopy } from '../sections/identity.ts'

export interface Newcomer {
  readonly copy: SectionCopy
  readonly at: number
  /** For how long the input had been watched without it. */
  readonly unseenMs: number
}

/** Whether a section that came again at `at` could have been on air all along, allowing for one lost copy. */
export function isSlow({ at: firstAt, unseenMs }: Newcomer, at: number): boolean {
  return 2 * (at - firstAt) >= unseenMs
}

/** Each is on air, so they are no more than the sections that an input may have. */
export class Newcomers {
  readonly #byTable = new Map<string, Map<string, Newcomer>>()

  add(newcomer: Newcomer): void {
    const { tableKey, key } = newcomer.copy
    this.#byTable.set(tableKey, (this.#byTable.get(tableKey) ?? new Map<string, Newcomer>()).set(key, newcomer))
  }

  get(key: string): Newcomer | undefined {
    return this.#byTable.get(tableKeyOf(key))?.get(key)
  }

  *copies(): Generator<SectionCopy> {
    for (const siblings of this.#byTable.values()) for (const { copy } of siblings.values()) yield copy
  }

  delete({ copy: { tableKey, key } }: Newcomer): void {
    const siblings = this.#byTable.get(tableKey)
    if (siblings?.delete(key) && siblings.size === 0) this.#byTable.delete(tableKey)
  }

  /** Removes those of one table, and gives them in the order in which they came. */
  take(tableKey: string): Newcomer[] {
    const taken = [...(this.#byTable.get(tableKey)?.values() ?? [])]
    this.#byTable.delete(tableKey)
    return taken
  }

  takeAll(): Newcomer[] {
    return [...this.#byTable.keys()].flatMap((tableKey) => this.take(tableKey))
  }
}
