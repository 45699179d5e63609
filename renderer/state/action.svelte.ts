/** Something that the operator asks for: whether it is under way, and why it failed. */
import { asFailure, type ApiFailure } from '../lib/api.ts'
import { translated } from '../text/index.ts'

export class Action {
  busy = $state(false)
  failure = $state.raw<ApiFailure>()
  done = $state(false)

  /** Resolves with whether it worked. */
  async run(work: () => Promise<unknown>): Promise<boolean> {
    this.busy = true
    this.done = false
    this.failure = undefined
    try {
      await work()
      this.done = true
    } catch (error) {
      this.failure = asFailure(error)
    }
    this.busy = false
    return this.done
  }

  /** What is wrong with a field, or with anything inside it. */
  errorAt(path: string): string | undefined {
    const fields = Object.entries(this.failure?.fields ?? {})
    const mistake = fields.find(([name]) => name === path || name.startsWith(`${path}.`))?.[1]
    return mistake && translated(mistake)
  }
}
