/** One answer to Prometheus. It starts empty each time, so nothing that has ended can linger in it. */
import { Counter, Gauge, Registry } from 'prom-client'

export type Labels = Record<string, string | number>

/** Gives one series its value. What was not measured is left out. */
export type Put = (labels: Labels, value: number | boolean | undefined) => void

export class Scrape {
  readonly #registry = new Registry()
  readonly #puts = new Map<string, Put>()

  get contentType(): string {
    return this.#registry.contentType
  }

  /** A name that ends in `_total` is a counter's, and any other a gauge's. */
  put(name: string, help: string, labels: Labels, value: Parameters<Put>[1]): void {
    if (value === undefined) return
    const put = this.#puts.get(name) ?? this.#declare(name, help, Object.keys(labels))
    this.#puts.set(name, put)
    put(labels, value)
  }

  text(): Promise<string> {
    return this.#registry.metrics()
  }

  #declare(name: string, help: string, labelNames: string[]): Put {
    const options = { name: `vigia_${name}`, help, labelNames, registers: [this.#registry] }
    const metric = name.endsWith('_total') ? new Counter(options) : new Gauge(options)
    return (labels, value) => metric.inc(labels, Number(value))
  }
}
