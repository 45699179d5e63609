/** The inputs and the open alarms at the instant that is shown: the live ones, or history's. */
import { createContext } from 'svelte'
import type { ApiAlarm, Wall, WallInput } from '../../core/api/monitor.ts'
import { apiUrl, type ApiFailure } from '../lib/api.ts'
import { Fetched } from './fetched.svelte.ts'
import { live } from './live.svelte.ts'
import { timeline } from './timeline.svelte.ts'

export class Shown {
  readonly #past = new Fetched<Wall>(() => timeline.atQuery && apiUrl('/wall', { at: timeline.atQuery }), {
    refresh: () => (timeline.isLive ? undefined : timeline.pulse),
  })
  readonly #then = $derived(this.#past.overdue ? undefined : this.#past.value)

  /** Undefined while it is not known. */
  readonly inputs: readonly WallInput[] | undefined = $derived(timeline.isLive ? live.inputs : this.#then?.inputs)
  readonly alarms: readonly ApiAlarm[] = $derived(timeline.isLive ? live.alarms : (this.#then?.alarms ?? []))
  readonly #byInput = $derived(Map.groupBy(this.alarms, ({ input }) => input))

  get failure(): ApiFailure | undefined {
    return this.#past.failure
  }

  alarmsOf(input: string): readonly ApiAlarm[] {
    return this.#byInput.get(input) ?? []
  }

  reload(): void {
    this.#past.reload()
  }
}

export const [getShown, setShown] = createContext<Shown>()
