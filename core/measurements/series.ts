/** Every measurement is a named number, about once a second. History stores these names, so their form is fixed. */

export type Series = Record<string, number>

export const SeriesName = {
  /** Of the whole multiplex, and of one PID, in bit/s of 188-byte packets. */
  bitrate: 'bitrate',
  pid: (pid: number): string => `pid:${pid}`,
  /** Counts of packets. Like every count, left out when it is zero. */
  scrambled: (pid: number): string => `scrambled:${pid}`,
  continuity: (pid: number): string => `continuity:${pid}`,
  /** Of the intervals between copies of a section that ended in this second, by lane, in milliseconds. */
  longestInterval: (lane: string): string => `interval:${lane}`,
  shortestInterval: (lane: string): string => `interval-min:${lane}`,
  intervalTotal: (lane: string): string => `interval-total:${lane}`,
  /** How many there were, and how many of them were over the limit. */
  intervals: (lane: string): string => `intervals:${lane}`,
  intervalsOver: (lane: string): string => `intervals-over:${lane}`,
  /** The longest time between two PCRs of a PID, in milliseconds. */
  pcrInterval: (pid: number): string => `pcr-interval:${pid}`,
  /** The furthest that one of them was from its place, either way, in nanoseconds. Left out when not measured. */
  pcrAccuracy: (pid: number): string => `pcr-accuracy:${pid}`,
  /** The bitrate of a layer of a BTS: `A`, `B`, `C`, `IIP`, `null` and so on. */
  layer: (name: string): string => `layer:${name}`,
  /** How often a rule fired. */
  findings: (rule: string): string => `findings:${rule}`,
  /** 1 while a rule's fault holds. */
  holding: (rule: string): string => `holding:${rule}`,
  /** 1 in a second in which a rule fired or held; without the rule, for one that `isError` picks. */
  errored: (rule = ''): string => `errored:${rule}`,
  /** 1 while a rule cannot be checked on this stream. */
  unmeasured: (rule: string): string => `unmeasured:${rule}`,
  /** 1 once an exception has kept a fault of this rule from being reported. */
  excepted: (rule: string): string => `excepted:${rule}`,
} as const

/** Counts and bitrates. Any other series that a sample lacks was not measured. */
export function isZeroWhenAbsent(name: string): boolean {
  return /^(pid|scrambled|continuity|intervals|intervals-over|findings|holding|errored|unmeasured|excepted):/.test(name)
}

/** What makes an error second: the first two priorities of TR 101 290, and a missing table. */
export function isError(rule: string): boolean {
  return /^(tr101290\.[12]\.|table\.missing$)/.test(rule)
}

export function withErrorSeconds(series: Readonly<Series>): Series {
  const all = { ...series }
  for (const name in series) {
    const rule = /^(?:findings|holding):(.*)/.exec(name)?.[1]
    if (rule === undefined) continue
    all[SeriesName.errored(rule)] = 1
    if (isError(rule)) all[SeriesName.errored()] = 1
  }
  return all
}

/**
 * To a tenth, or below 1 to a thousandth; a PID's bitrate to 100 bit/s, a fifteenth of a packet. Further digits are
 * noise, and would be most of what history stores. A bit error ratio keeps three digits, however small it is.
 */
export function toResolution(series: Readonly<Series>): Series {
  const rounded: Series = {}
  for (const [name, value] of Object.entries(series)) {
    const scale = Math.abs(value) < 1 ? 1000 : 10
    if (!Number.isFinite(value)) continue
    if (name.startsWith('pid:')) rounded[name] = Math.round(value / 100) * 100
    else rounded[name] = name.startsWith('tuner.ber') ? trimmed(value) : Math.round(value * scale) / scale + 0
  }
  return rounded
}

/** To a thousandth, or below 1 to three digits. */
export function trimmed(value: number): number {
  return Math.abs(value) < 1 ? Number(value.toPrecision(3)) : Math.round(value * 1000) / 1000
}

export interface Sample {
  /** The time that it covers, up to its stamp. */
  readonly durationMs: number
  readonly series: Readonly<Series>
}
