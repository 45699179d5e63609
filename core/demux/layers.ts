/** What is known of the ISDB-T layers of a stream, from the measurements of each second. */
import type { LayerReport } from '../packets/bts.ts'
import type { Transmission } from '../packets/iip.ts'

/** The layers, less what varies from one second to the next. */
export interface Layers {
  readonly layers: readonly { readonly name: string; readonly pids: readonly number[] }[]
  readonly iip: Transmission | null
}

/**
 * How long a PID stays listed in its layer. It is longer than the cycle of the slowest table, so that the list is
 * steady.
 */
const MEMORY_MS = 60_000

export class LayerLog {
  readonly #layers = new Map<string, { packets: number; pidsSeenMs: Map<number, number> }>()
  #iip: { value: Transmission; ms: number } | undefined
  #ms = 0

  add(report: LayerReport | null, ms: number): void {
    this.#ms = ms
    if (report?.iip) this.#iip = { value: report.iip, ms }
    for (const { name, packets, pids } of report?.layers ?? []) {
      const layer = this.#layers.get(name) ?? { packets: 0, pidsSeenMs: new Map<number, number>() }
      this.#layers.set(name, layer)
      layer.packets += packets
      for (const pid of pids) layer.pidsSeenMs.set(pid, ms)
    }
  }

  /** Null when the stream is no BTS and has no IIP. */
  get present(): Layers | null {
    const report = this.#since(this.#ms - MEMORY_MS, null)
    return report && { layers: report.layers.map(({ name, pids }) => ({ name, pids })), iip: report.iip }
  }

  /** Of the whole stream, whose bitrate is shared out among the layers. */
  total(bitrate: number | null): LayerReport | null {
    return this.#since(-Infinity, bitrate)
  }

  #since(fromMs: number, bitrate: number | null): LayerReport | null {
    const total = this.#layers.values().reduce((sum, { packets }) => sum + packets, 0)
    const layers = [...this.#layers]
      .map(([name, { packets, pidsSeenMs }]) => ({
        name,
        packets,
        bitrate: bitrate === null ? null : Math.round((bitrate * packets) / total),
        pids: [...pidsSeenMs].flatMap(([pid, ms]) => (ms >= fromMs ? [pid] : [])).sort((a, b) => a - b),
      }))
      .filter(({ pids }) => pids.length > 0)
    const iip = this.#iip && this.#iip.ms >= fromMs ? this.#iip.value : null
    return layers.length > 0 || iip ? { layers, iip } : null
  }
}
