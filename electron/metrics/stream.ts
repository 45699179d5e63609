/** The metrics of one input. No label holds text from the stream, and each has a bounded number of values. */
import type { InputState } from '../../core/history/observation.ts'
import { healthOf, type HealthName } from '../../core/measurements/health.ts'
import { SeriesName, type Series } from '../../core/measurements/series.ts'
import type { Lane } from '../../core/profiles/cycles.ts'
import { INDICATORS } from '../../core/rules/indicators.ts'
import type { WatchedInput } from '../monitor/watched-input.ts'
import type { RunningTotals } from './running-totals.ts'
import { labelsText, type Scrape } from './scrape.ts'

const STATES: readonly InputState[] = ['starting', 'receiving', 'lost', 'ended', 'unknown']
const INDICATOR_LABELS = INDICATORS.map(({ id, number: indicator, name, priority }) => ({
  id,
  labels: labelsText({ indicator, name, priority }),
}))
const MOST_PIDS = 128
const MOST_LANES = 128

const seconds = (ms: number | null | undefined): number | undefined =>
  ms === null || ms === undefined ? undefined : ms / 1000

/** The metric for each figure of a link, and how many of the figure's units make one of the metric's. */
const LINK_METRICS: Record<HealthName, readonly [name: string, per?: number]> = {
  'ip.jitter': ['ip_jitter_seconds', 1000],
  'ip.gap': ['ip_longest_gap_seconds', 1000],
  'ip.buffer': ['ip_buffer_bytes'],
  'mdi.df': ['mdi_delay_factor_seconds', 1000],
  'mdi.mlr': ['mdi_lost_packets_total'],
  'rtp.lost': ['rtp_lost_datagrams_total'],
  'rtp.duplicates': ['rtp_duplicate_datagrams_total'],
  'rtp.reordered': ['rtp_reordered_datagrams_total'],
  'tuner.lock': ['tuner_locked'],
  'tuner.level': ['tuner_level_dbm'],
  'tuner.level-percent': ['tuner_level_ratio', 100],
  'tuner.cnr': ['tuner_cnr_db'],
  'tuner.cnr-percent': ['tuner_cnr_ratio', 100],
  'tuner.ber-pre': ['tuner_pre_error_ratio'],
  'tuner.ber-post': ['tuner_post_error_ratio'],
  'tuner.uncorrected': ['tuner_uncorrected_blocks_total'],
}

/** Spares `healthOf` the hundreds of other series. */
const OF_LINK = new RegExp(`^(${Object.keys(LINK_METRICS).join('|')})`)

export class StreamMetrics {
  readonly #scrape: Scrape
  readonly #input: WatchedInput
  readonly #totals: RunningTotals
  readonly #now: number
  readonly #label: string

  constructor(scrape: Scrape, input: WatchedInput, totals: RunningTotals, now: number) {
    this.#scrape = scrape
    this.#input = input
    this.#totals = totals
    this.#now = now
    this.#label = labelsText({ input: input.name })
  }

  /** `link` is the last that the source said of its link, which it does while the stream is lost too. */
  write(link: Readonly<Series> = {}): void {
    const { state, moment, packets, localDrops } = this.#input
    const series = state === 'receiving' ? moment.sampleAt(this.#now)?.series : undefined
    this.#put('input_up', '1 while the input is receiving.', {}, state === 'receiving')
    for (const other of STATES)
      this.#put('input_state', '1 for the state that the input is in.', { state: other }, state === other)
    this.#put('input_packets_total', 'Transport packets received.', {}, packets)
    this.#put(
      'input_local_drops_total',
      'Losses within this computer, for which the station is not at fault.',
      {},
      localDrops,
    )
    this.#put('input_bitrate_bps', 'Bitrate of the multiplex.', {}, state === 'lost' ? 0 : series?.[SeriesName.bitrate])
    this.#indicators(series)
    this.#link(link)
    if (series) this.#pids(series)
    for (const lane of moment.facts.lanes?.slice(0, MOST_LANES) ?? []) this.#lane(lane)
  }

  #put(...[name, help, labels, value]: Parameters<Scrape['put']>): void {
    this.#scrape.put(
      name,
      help,
      typeof labels === 'string' ? `${this.#label},${labels}` : labelsText(labels, this.#label),
      value,
    )
  }

  #indicators(series: Readonly<Series> | undefined): void {
    for (const { id, labels } of INDICATOR_LABELS) {
      const measured = series && !series[SeriesName.unmeasured(id)]
      const count = this.#totals.total(SeriesName.findings(id))
      this.#put('tr101290_errors_total', 'How often an indicator of ETSI TR 101 290 has fired.', labels, count)
      if (measured) {
        const help = '1 while the fault of an indicator lasts. Absent while the indicator is not measured.'
        this.#put('tr101290_active', help, labels, series[SeriesName.holding(id)] ?? 0)
      }
    }
  }

  #pids(series: Readonly<Series>): void {
    const largest = Object.entries(series)
      .filter(([name]) => name.startsWith('pid:'))
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_PIDS)
    for (const [name, bitrate] of largest)
      this.#put('pid_bitrate_bps', `Bitrate of a PID, for the ${MOST_PIDS} largest.`, { pid: name.slice(4) }, bitrate)
  }

  #lane({ key, table, pid, limitMs }: Lane): void {
    const labels = labelsText({ table, pid, lane: key })
    const total = (name: (lane: string) => string): number => this.#totals.total(name(key))
    const longest = this.#totals.peak(SeriesName.longestInterval(key), this.#now)
    this.#put('table_limit_seconds', 'The longest allowed between two copies of a section.', labels, seconds(limitMs))
    this.#put(
      'table_longest_interval_seconds',
      'The longest between two copies in the last minute.',
      labels,
      seconds(longest),
    )
    this.#put('table_intervals_total', 'Intervals measured between copies.', labels, total(SeriesName.intervals))
    this.#put('table_late_intervals_total', 'Intervals over the limit.', labels, total(SeriesName.intervalsOver))
    this.#put(
      'table_interval_seconds_total',
      'The sum of the intervals.',
      labels,
      seconds(total(SeriesName.intervalTotal)),
    )
  }

  /** Counts and peaks outlast the stream: the losses just before an outage are the ones that matter most. */
  #link(series: Readonly<Series>): void {
    for (const key of new Set([...Object.keys(series), ...this.#totals.names].filter((name) => OF_LINK.test(name)))) {
      const figure = healthOf(key)
      if (!figure) continue
      const [name, per = 1] = LINK_METRICS[figure.name]
      const value = name.endsWith('_total')
        ? this.#totals.total(key)
        : (this.#totals.peak(key, this.#now) ?? series[key])
      if (value === undefined) continue
      this.#put(
        name,
        `${figure.summary}.`,
        name.startsWith('tuner') ? { layer: figure.layer ?? 'all' } : {},
        value / per,
      )
    }
  }
}
