/** Every input that there is, watched or only in history, and how each stands now or stood at an instant. */
import { iso, type ApiInput, type InputOrigin, type WallInput } from '../../core/api/monitor.ts'
import { lamps, NULL_SERIES, SPARKLINE_SECONDS, summarise, type Summary } from '../../core/api/summary.ts'
import type { Moment } from '../../core/history/moment.ts'
import type { AlarmRecord, InputRecord } from '../../core/history/records.ts'
import { SeriesName } from '../../core/measurements/series.ts'
import { say } from '../../core/messages/index.ts'
import type { History } from '../history/history.ts'
import { redactUrl } from '../inputs/url.ts'
import type { Monitor } from '../monitor/monitor.ts'
import type { WatchedInput } from '../monitor/watched-input.ts'
import type { SettingsStore } from '../settings/store.ts'
import { HttpError } from './http-error.ts'

interface Entry {
  readonly id: string
  readonly url: string
  readonly origin: InputOrigin
  readonly record?: InputRecord
}

type InputStatus = Pick<Moment, 'facts' | 'sample'>

/** `localeCompare` would make one for each comparison. */
const BY_NAME = new Intl.Collator('en', { numeric: true })
const UNKNOWN: InputStatus = { facts: { state: 'unknown' }, sample: null }
const NO_SUMMARY: Summary = { services: [], onAir: new Set() }

export class Inventory {
  readonly #monitor: Monitor
  readonly #history: History
  readonly #settings: SettingsStore
  readonly #summaries = new WeakMap<WatchedInput, { revision: number; summary: Summary }>()
  #records = new Map<string, InputRecord>()

  constructor(monitor: Monitor, history: History, settings: SettingsStore) {
    this.#monitor = monitor
    this.#history = history
    this.#settings = settings
    monitor.on('observations', (input) => {
      if (input.state === 'ended') void this.refresh()
    })
  }

  /** Reads again which inputs history has. While it cannot be read, the live ones must still show. */
  async refresh(): Promise<void> {
    const records = await this.#history.inputs().catch(() => this.#records.values())
    this.#records = new Map([...records].map((record) => [record.id, record]))
  }

  /** Throws a 404 unless the input is known. A removed one is, since its history stays. */
  require(id: string): void {
    if (!this.#records.has(id) && !this.#entries().some((entry) => entry.id === id))
      throw new HttpError(404, `There is no input named "${id}": GET /api/v1/inputs lists them.`)
  }

  /** The removed ones too. */
  get everKnown(): string[] {
    return [...new Set([...this.#records.keys(), ...this.#monitor.inputs.keys()])]
  }

  list(): ApiInput[] {
    return this.#entries().map((entry) => this.#describe(entry, this.#status(entry.id)))
  }

  /** As it is now when `at` is left out. */
  async moment(id: string, at?: number): Promise<Moment> {
    this.require(id)
    const now = this.#monitor.now()
    const input = this.#monitor.inputs.get(id)
    if (at !== undefined && (at < now || !input)) return this.#history.moment(id, at)
    // A caller whose clock is a little ahead means now. Anything later has not happened.
    const present = input && input.state !== 'unknown' && (at ?? now) - now < 5000
    return present ? input.moment.at(now) : { ...UNKNOWN, at: at ?? now, sections: [] }
  }

  wall(): WallInput[] {
    const now = this.#monitor.now()
    const alarms = Map.groupBy(this.#monitor.alarmStore.open.values(), (alarm) => alarm.input)
    return this.#entries().map((entry) => {
      const input = this.#monitor.inputs.get(entry.id)
      const summary = input ? this.#summary(input) : NO_SUMMARY
      return this.#tile(entry, this.#status(entry.id), summary, alarms.get(entry.id), input?.sparkline(now))
    })
  }

  /** `alarms` are those that were open then. */
  wallAt(at: number, alarms: readonly AlarmRecord[]): Promise<WallInput[]> {
    const byInput = Map.groupBy(alarms, (alarm) => alarm.input)
    const minute = { from: at - SPARKLINE_SECONDS * 1000, to: at, points: SPARKLINE_SECONDS }
    return Promise.all(
      this.#entries(at).map(async (entry) => {
        const moment = await this.#history.moment(entry.id, at)
        const { series } = await this.#history.series({
          input: entry.id,
          ...minute,
          names: [SeriesName.bitrate, NULL_SERIES],
        })
        const nulls = series[NULL_SERIES]?.mean
        const payload = series[SeriesName.bitrate]?.mean.map((whole, step) => whole && whole - (nulls?.[step] ?? 0))
        return this.#tile(entry, moment, summarise(moment), byInput.get(entry.id), payload)
      }),
    )
  }

  /** A removed input is listed only for an instant of its own time. */
  #entries(at = NaN): Entry[] {
    const entries = new Map<string, Entry>()
    const add = (entry: Entry): void => {
      if (!entries.has(entry.id)) entries.set(entry.id, entry)
    }
    for (const [id, { plan, state }] of this.#monitor.inputs)
      add({
        id,
        url: redactUrl(plan.url),
        origin: plan.origin,
        record: state === 'ended' ? this.#records.get(id) : undefined,
      })
    for (const [id, { url }] of Object.entries(this.#settings.current.inputs ?? {}))
      add({ id, url: redactUrl(url), origin: 'disabled', record: this.#records.get(id) })
    for (const record of this.#records.values()) {
      const { id, url, origin, firstAt, lastAt } = record
      if (origin !== 'removed' || (at >= (firstAt ?? NaN) && at <= (lastAt ?? NaN)))
        add({ id, url, origin: origin === 'import' ? 'import' : 'past', record })
    }
    return [...entries.values()].sort((a, b) => BY_NAME.compare(a.id, b.id))
  }

  #status(id: string): InputStatus {
    const input = this.#monitor.inputs.get(id)
    if (!input || input.state === 'unknown') return UNKNOWN
    return { facts: { ...input.moment.facts, state: input.state }, sample: input.moment.sampleAt(this.#monitor.now()) }
  }

  #summary(input: WatchedInput): Summary {
    const { revision } = input.moment
    let known = this.#summaries.get(input)
    if (known?.revision !== revision)
      this.#summaries.set(input, (known = { revision, summary: summarise(input.moment.at(0)) }))
    return known.summary
  }

  #describe({ id, url, origin, record }: Entry, { facts, sample }: InputStatus): ApiInput {
    const input = this.#monitor.inputs.get(id)
    return {
      id,
      url,
      origin,
      state: facts.state,
      profile: facts.decoding?.profile ?? null,
      role: facts.role?.role ?? null,
      packets: input?.packets ?? 0,
      bitrate: sample?.series[SeriesName.bitrate] ?? (facts.state === 'lost' ? 0 : null),
      local_drops: input?.localDrops ?? 0,
      last_error: facts.problem ? say(facts.problem) : null,
      problem: facts.problem ?? null,
      first_at: iso(record?.firstAt ?? null),
      last_at: iso(record?.lastAt ?? null),
    }
  }

  #tile(
    entry: Entry,
    status: InputStatus,
    { services, onAir }: Summary,
    alarms: readonly AlarmRecord[] = [],
    sparkline: readonly (number | null)[] = [],
  ): WallInput {
    const { state, lanes = [] } = status.facts
    const lit = state === 'receiving' ? lamps(lanes, onAir, alarms) : lamps(lanes, NO_SUMMARY.onAir, [])
    return { ...this.#describe(entry, status), services, lamps: lit, sparkline }
  }
}
