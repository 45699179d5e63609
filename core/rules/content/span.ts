/** Lengths of time in messages, where they may run from seconds to years. */

const UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
  ['s', 1],
] as const

/** The largest unit and the next, in symbols that read the same in every language: `3 h`, `2 min 10 s`. */
export function formatSpan(ms: number): string {
  const fitting = UNITS.filter(([, size]) => ms >= size * 1000)
  const [[large, largeSeconds] = UNITS[3], [small, smallSeconds] = UNITS[3]] = fitting
  const seconds = Math.round(ms / 1000 / smallSeconds) * smallSeconds
  const rest = (seconds % largeSeconds) / smallSeconds
  return `${Math.floor(seconds / largeSeconds)} ${large}${rest > 0 ? ` ${rest} ${small}` : ''}`
}
