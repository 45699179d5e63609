/** A report's plots, as SVG that needs no script and reads in black and white too. */
import type { SeriesGrid, StateSpan } from '../history/records.ts'
import { formatNumber } from '../messages/format.ts'
import type { Sheets } from './sheets.ts'

export interface Frame {
  readonly from: number
  readonly to: number
  readonly sheets: Sheets
}

export interface Plot {
  readonly grid: SeriesGrid
  readonly values: SeriesGrid['series'][string]
  /** Values are divided by this. */
  readonly unit: number
  readonly limit?: number | null
  /** Two of them stand side by side. */
  readonly half?: boolean
}

const [WIDTH, LEFT, RIGHT, TOP, BOTTOM] = [960, 52, 8, 8, 20]
const STRIP_HEIGHT = 18

const px = (value: number): string => value.toFixed(1)

function svg(width: number, height: number, parts: readonly string[]): string {
  return `<svg viewBox="0 0 ${width} ${height}" aria-hidden="true">${parts.join('')}</svg>`
}

function xScale({ from, to }: Frame, width: number): (at: number) => number {
  return (at) => LEFT + (width - LEFT - RIGHT) * Math.min(1, Math.max(0, (at - from) / (to - from)))
}

function timeAxis(frame: Frame, width: number, y: number): string[] {
  const { from, to, sheets } = frame
  const ticks = width < WIDTH ? 2 : 4
  const [start, end] = to - from > 86_400_000 ? [0, 16] : [11, 19]
  return Array.from({ length: ticks + 1 }, (_, tick) => {
    const at = from + ((to - from) * tick) / ticks
    const anchor = tick === 0 ? 'start' : tick === ticks ? 'end' : 'middle'
    return `<text x="${px(xScale(frame, width)(at))}" y="${y}" text-anchor="${anchor}">${sheets.time(at).slice(start, end)}</text>`
  })
}

/** A round number at or above `value`. */
function ceiling(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value))
  return power * ([1, 1.2, 1.6, 2, 3, 4, 5, 6, 8].find((factor) => factor * power >= value) ?? 10)
}

/** The mean as a line, in a band from the minimum to the maximum. What was not measured is left blank. */
export function plotSvg(frame: Frame, { grid, values: { min, mean, max }, unit, limit = null, half }: Plot): string {
  const [width, height] = half ? [WIDTH / 2, 110] : [WIDTH, 150]
  const top = ceiling(Math.max(...max.map((value) => value ?? 0), (limit ?? 0) * 1.1) || unit)
  const x = (step: number): string => px(xScale(frame, width)(grid.from + step * grid.stepMs))
  const y = (value: number): string => px(TOP + (height - TOP - BOTTOM) * (1 - value / top))
  const rule = (kind: string, value: number): string =>
    `<path class="${kind}" d="M${LEFT} ${y(value)}H${width - RIGHT}"/>`

  let [band, line] = ['', '']
  for (const [step, middle] of mean.entries()) {
    if (middle === null) continue
    if (min[step] !== max[step])
      band += `M${x(step)} ${y(min[step] ?? 0)}V${y(max[step] ?? 0)}H${x(step + 1)}V${y(min[step] ?? 0)}z`
    line += `${typeof mean[step - 1] === 'number' ? 'V' : `M${x(step)} `}${y(middle)}H${x(step + 1)}`
  }
  const label = (value: number): string => formatNumber(value / unit, frame.sheets.style.language)
  return svg(width, height, [
    ...[0, top / 2, top].map(
      (value) =>
        `${rule('grid', value)}<text x="${LEFT - 6}" y="${y(value)}" dy="4" text-anchor="end">${label(value)}</text>`,
    ),
    `<path class="band" d="${band}"/><path class="line" d="${line}"/>`,
    limit === null ? '' : rule('limit', limit),
    ...timeAxis(frame, width, height - 4),
  ])
}

/** A loss stands taller than the rest, and is never too thin to see. */
export function statesSvg(frame: Frame, states: readonly StateSpan[]): string {
  const x = xScale(frame, WIDTH)
  const bars = (state: string, inset: number): string => {
    const spans = states.filter((span) => span.state === state)
    const shapes = spans.map(
      ({ from, to }) =>
        `M${Math.floor(x(from))} ${inset}H${Math.ceil(x(to))}V${STRIP_HEIGHT - inset}H${Math.floor(x(from))}z`,
    )
    return `<path class="${state}" d="${[...new Set(shapes)].join('')}"/>`
  }
  return svg(WIDTH, STRIP_HEIGHT + BOTTOM, [
    `<path class="grid" d="M${LEFT} ${STRIP_HEIGHT / 2}H${WIDTH - RIGHT}"/>`,
    bars('receiving', 5),
    bars('lost', 0),
    ...timeAxis(frame, WIDTH, STRIP_HEIGHT + BOTTOM - 4),
  ])
}
