/** Everything at /metrics: the inputs, the open alarms and Vigia's own health. docs/deployment.md lists it. */
import { statfs } from 'node:fs/promises'
import { setImmediate } from 'node:timers/promises'
import { SAMPLE_LIFE_MS } from '../../core/history/moment.ts'
import type { SampleObservation } from '../../core/history/observation.ts'
import type { AlarmRecord } from '../../core/history/records.ts'
import { SEVERITIES } from '../../core/rules/rule.ts'
import type { History } from '../history/history.ts'
import type { Monitor } from '../monitor/monitor.ts'
import type { WatchedInput } from '../monitor/watched-input.ts'
import type { Notifier } from '../notify/notifier.ts'
import type { SettingsStore } from '../settings/store.ts'
import { VERSION } from '../version.ts'
import { RunningTotals } from './running-totals.ts'
import { Scrape } from './scrape.ts'
import { StreamMetrics } from './stream.ts'

interface MeasuredParts {
  readonly dataFolder: string
  readonly history: History
  readonly monitor: Monitor
  readonly settings: SettingsStore
  readonly notifier: Notifier
}

const isQuiet = (alarm: AlarmRecord): boolean => alarm.inMaintenance || alarm.shelvedUntil !== null

export class Metrics {
  readonly #parts: MeasuredParts
  readonly #inputs = new WeakMap<WatchedInput, { totals: RunningTotals; last?: SampleObservation }>()

  constructor(parts: MeasuredParts) {
    this.#parts = parts
    parts.monitor.on('observations', (input, observations) => {
      for (const sample of observations) {
        if (sample.kind !== 'sample') continue
        const totals = this.#inputs.get(input)?.totals ?? new RunningTotals()
        totals.add(sample.at, sample.series)
        this.#inputs.set(input, { totals, last: sample })
      }
    })
  }

  async scrape(): Promise<Scrape> {
    const { monitor, dataFolder } = this.#parts
    const disk = await statfs(dataFolder).catch(() => undefined)
    const scrape = new Scrape()
    this.#own(scrape, disk && disk.bavail * disk.bsize)
    this.#alarms(scrape)
    this.#receivers(scrape)
    for (const input of [...monitor.inputs.values()]) {
      // Alarms and other requests wait for one input, and not for all.
      await setImmediate()
      const now = monitor.now()
      const { totals = new RunningTotals(), last } = this.#inputs.get(input) ?? {}
      const fresh = last && now - last.at <= SAMPLE_LIFE_MS
      new StreamMetrics(scrape, input, totals, now).write(fresh ? last.series : undefined)
      scrape.seal()
    }
    return scrape
  }

  #own(scrape: Scrape, freeBytes: number | undefined): void {
    const { monitor, history, settings, notifier } = this.#parts
    const { user, system } = process.cpuUsage()
    scrape.put('build_info', 'Always 1.', { version: VERSION, site: notifier.sender.site }, 1)
    scrape.put('healthy', '1 while capture and storage work, as /healthz says.', {}, monitor.healthy)
    scrape.put('storage_healthy', '1 while history can be written.', {}, history.healthy)
    scrape.put('storage_free_bytes', 'Free space on the disk of the data folder.', {}, freeBytes)
    scrape.put('settings_valid', '0 while the settings file has a mistake.', {}, settings.problem === null)
    scrape.put('process_start_time_seconds', 'When Vigia started, in Unix time.', {}, performance.timeOrigin / 1000)
    scrape.put('process_cpu_seconds_total', 'Processor time of all threads.', {}, (user + system) / 1e6)
    scrape.put('process_resident_memory_bytes', 'Memory in use.', {}, process.memoryUsage.rss())
  }

  #alarms(scrape: Scrape): void {
    const { alarmStore, inputs } = this.#parts.monitor
    const count = 'Open alarms, but for those shelved or in maintenance. Those about Vigia itself have no input.'
    const each = 'Open alarms by rule and table. Quiet ones are shelved or in maintenance.'
    for (const input of ['', ...inputs.keys()])
      for (const severity of SEVERITIES) scrape.put('alarms_open', count, { input, severity }, 0)
    for (const alarm of alarmStore.open.values()) {
      const { rule, severity } = alarm
      const [input, table, quiet] = [alarm.input ?? '', alarm.table ?? '', isQuiet(alarm)]
      scrape.put('alarms_open', count, { input, severity }, !quiet)
      scrape.put('alarms_by_rule', each, { input, rule, table, severity, quiet: String(quiet) }, 1)
    }
  }

  #receivers(scrape: Scrape): void {
    for (const { name: receiver, state, queued, dropped } of this.#parts.notifier.status.items) {
      if (state === 'disabled') continue
      scrape.put('receiver_failing', '1 while the last attempt to notify failed.', { receiver }, state === 'failing')
      scrape.put('receiver_queued', 'Notifications that wait.', { receiver }, queued)
      scrape.put('receiver_dropped_total', 'Notifications let go because too many waited.', { receiver }, dropped)
    }
  }
}
