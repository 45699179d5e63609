/** One input at the instant that is shown, with what its views derive from it. */
import { createContext } from 'svelte'
import type { ApiSeries, ApiTotals } from '../../core/api/monitor.ts'
import { lanesOnAir } from '../../core/api/summary.ts'
import { pidLabels } from '../../core/multiplex/pids.ts'
import { services } from '../../core/multiplex/services.ts'
import { CYCLE_IDS, type Lane } from '../../core/profiles/cycles.ts'
import { inputUrl, periodQuery, request } from '../lib/api.ts'
import { momentLoader, type ShownMoment } from '../lib/moment-loader.ts'
import type { Period } from '../lib/ticks.ts'
import { Fetched } from './fetched.svelte.ts'
import { live } from './live.svelte.ts'
import { getShown } from './shown.svelte.ts'
import { timeline } from './timeline.svelte.ts'

const PLOT_POINTS = 900

/** Tables are listed as the standards list them, and not as they happened to arrive. */
const rankOf = ({ cycle }: Lane): number => (cycle === null ? CYCLE_IDS.length : CYCLE_IDS.indexOf(cycle))

export class ShownInput {
  readonly id: string
  readonly moment: Fetched<ShownMoment>

  readonly tables = $derived.by(() => this.moment.value?.tables)
  readonly facts = $derived.by(() => this.moment.value?.facts)
  readonly #shown = getShown()
  /** Whether the moment, and the alarms that go with it, are those of the instant shown. Nothing is green without. */
  readonly known = $derived.by(() => Boolean(live.connected && this.#shown.inputs) && !this.moment.overdue)
  readonly state = $derived((this.known ? this.facts?.state : undefined) ?? 'unknown')
  /** The latest second's measurements. Null where nothing was measured, as on a lost input. */
  readonly now = $derived.by(() => (this.known ? this.moment.value?.series : null) ?? null)
  readonly standard = $derived(this.tables?.context.standard ?? 'dvb')
  readonly services = $derived(this.tables ? services(this.tables.multiplex) : [])
  readonly labelOf = $derived(pidLabels(this.services, this.tables?.multiplex))
  readonly #lanes = $derived(JSON.stringify(this.facts?.lanes ?? []))
  readonly lanes = $derived((JSON.parse(this.#lanes) as Lane[]).sort((a, b) => rankOf(a) - rankOf(b) || a.pid - b.pid))
  readonly onAir = $derived(lanesOnAir(this.tables?.sections ?? [], this.standard))

  /** The guide's schedule is most of the sections, and most views do without it. */
  constructor(id: string, wantsSchedule: () => boolean) {
    this.id = id
    this.moment = new Fetched(() => inputUrl(id, 'moment', { schedule: wantsSchedule(), at: timeline.atQuery }), {
      refresh: () => timeline.pulse,
      load: momentLoader(request),
    })
  }

  /** For plots, over the window. Call it while a component is being set up. */
  series(names: () => readonly string[]): Fetched<ApiSeries> {
    const query = (): Record<string, string> => ({ ...periodQuery(timeline.window), names: names().join() })
    return new Fetched(
      () => (names().length > 0 ? inputUrl(this.id, 'series', { ...query(), points: PLOT_POINTS }) : undefined),
      {
        refresh: () => live.connected,
      },
    )
  }

  totals(names: readonly string[], period: () => Period = () => timeline.window): Fetched<ApiTotals> {
    return new Fetched(() => inputUrl(this.id, 'totals', { ...periodQuery(period()), names: names.join() }), {
      refresh: () => live.connected,
    })
  }
}

export const [getInput, setInput] = createContext<ShownInput>()
