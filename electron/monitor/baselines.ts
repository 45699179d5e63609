/** The baselines in force: kept here, stored in history, and told to the inputs' capture threads. */
import { baselineOf } from '../../core/history/comparison.ts'
import type { Moment } from '../../core/history/moment.ts'
import type { Baseline } from '../../core/multiplex/baseline.ts'
import { UserError } from '../errors.ts'
import type { History } from '../history/history.ts'

export class Baselines {
  readonly #history: History
  readonly #current: Map<string, Baseline>
  #changed: (input: string, baseline: Baseline | undefined) => void = () => undefined

  static async open(history: History): Promise<Baselines> {
    return new Baselines(history, await history.query('baselines').catch(() => new Map<string, Baseline>()))
  }

  private constructor(history: History, current: Map<string, Baseline>) {
    this.#history = history
    this.#current = current
    history.on('set-aside', () => {
      for (const [input, baseline] of current) void history.write('baseline', input, baseline.markedAt, baseline)
    })
  }

  onChange(listener: (input: string, baseline: Baseline | undefined) => void): void {
    this.#changed = listener
  }

  of(input: string): Baseline | undefined {
    return this.#current.get(input)
  }

  /** What the last baseline ignored stays ignored, unless `ignore` is given. */
  async mark(input: string, moment: Moment, now: number, ignore = this.of(input)?.ignore): Promise<Baseline> {
    const baseline = baselineOf(moment, now, ignore)
    if (!baseline)
      throw new UserError(
        `No tables of "${input}" were being received at ${new Date(moment.at).toISOString()}: choose an instant at which it was on air.`,
      )
    await this.set(input, baseline, now)
    return baseline
  }

  async set(input: string, baseline: Baseline | undefined, now: number): Promise<void> {
    if (baseline) this.#current.set(input, baseline)
    else this.#current.delete(input)
    this.#changed(input, baseline)
    await this.#history.write('baseline', input, now, baseline ?? null)
  }
}
