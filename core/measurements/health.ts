/** The figures that a source gives about its link. They join an input's series, so history stores these names. */
import type { Series } from './series.ts'

/** Figures that have the same unit can share a plot. `ratio` is best shown on a logarithmic scale. */
export type HealthUnit = 'ms' | 'dB' | 'dBm' | '%' | 'ratio' | 'flag' | 'packets' | 'datagrams' | 'blocks' | 'bytes'

export interface HealthFigure {
  readonly unit: HealthUnit
  readonly summary: string
}

/** A count is of the last second, and zero is given: a figure that is absent was not measured. */
export const HEALTH_SERIES = {
  'ip.jitter': { unit: 'ms', summary: 'Standard deviation of the time between datagrams' },
  'ip.gap': { unit: 'ms', summary: 'Longest time between two datagrams' },
  'ip.buffer': { unit: 'bytes', summary: 'Receive buffer that the system granted' },
  'mdi.df': { unit: 'ms', summary: 'Delay factor of the Media Delivery Index (RFC 4445)' },
  'mdi.mlr': { unit: 'packets', summary: 'Media loss rate: transport packets lost or out of order (RFC 4445)' },
  'rtp.lost': { unit: 'datagrams', summary: 'RTP datagrams that never came, or came too late' },
  'rtp.duplicates': { unit: 'datagrams', summary: 'RTP datagrams that came again' },
  'rtp.reordered': { unit: 'datagrams', summary: 'RTP datagrams that were put back in order' },
  'tuner.lock': { unit: 'flag', summary: '1 when the tuner kept its lock throughout' },
  'tuner.level': { unit: 'dBm', summary: 'Signal level' },
  'tuner.level-percent': { unit: '%', summary: 'Signal level, from a driver that has only its own scale' },
  'tuner.cnr': { unit: 'dB', summary: 'Carrier-to-noise ratio' },
  'tuner.cnr-percent': { unit: '%', summary: 'Carrier-to-noise ratio, from a driver that has only its own scale' },
  'tuner.ber-pre': { unit: 'ratio', summary: 'Bit error ratio before the inner code' },
  'tuner.ber-post': { unit: 'ratio', summary: 'Bit error ratio after the inner code' },
  'tuner.uncorrected': { unit: 'blocks', summary: 'Blocks that the outer code could not correct' },
} as const satisfies Record<string, HealthFigure>

export type HealthName = keyof typeof HEALTH_SERIES

/** Under ISDB-T a tuner's figures also come for each layer, as in `tuner.cnr:B`. */
export const ISDB_LAYERS = ['A', 'B', 'C'] as const
export type IsdbLayer = (typeof ISDB_LAYERS)[number]

export type Health = Partial<Record<HealthName | `${HealthName}:${IsdbLayer}`, number>>

/** What a series of an input is, if it is one of these. */
export function healthOf(series: string): (HealthFigure & { name: HealthName; layer: IsdbLayer | null }) | undefined {
  const [name = '', suffix] = series.split(':')
  if (!Object.hasOwn(HEALTH_SERIES, name)) return undefined
  const layer = ISDB_LAYERS.find((letter) => letter === suffix) ?? null
  return { ...HEALTH_SERIES[name as HealthName], name: name as HealthName, layer }
}

/** A source's seconds and a sample's drift apart, so two reports can fall into one sample. No loss is lost by that. */
export function addHealth(sample: Series, report: Series): void {
  for (const [series, value] of Object.entries(report)) {
    const [before, unit] = [sample[series], healthOf(series)?.unit]
    if (before === undefined) sample[series] = value
    else if (unit === 'packets' || unit === 'datagrams' || unit === 'blocks') sample[series] = before + value
    else sample[series] = unit === 'flag' ? Math.min(before, value) : unit === 'ms' ? Math.max(before, value) : value
  }
}
