/** How uPlot is set up. All plots have the same margins and ticks, so that their time axes line up. */
import uPlot from 'uplot'
import { timeTicks, type Period } from '../lib/ticks.ts'

export const GUTTER_REM = 6.5
export const MARGIN_REM = 1
export const TICK_SPACING_REM = 8

const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat()

export interface Look {
  readonly colours: readonly string[]
  readonly stacked: boolean
  /** For a figure such as a level in dBm, whose scale need not start at zero. */
  readonly floating: boolean
  /** Its scale is marked only at whole numbers. */
  readonly whole: boolean
  readonly limit: number | null
  readonly rem: number
  readonly zone: string | undefined
}

export interface Handlers {
  format(value: number): string
  /** The period to show. */
  window(): Period
}

export function plotOptions(
  { colours, stacked, floating, whole, limit, rem, zone }: Look,
  handlers: Handlers,
): Omit<uPlot.Options, 'width' | 'height'> {
  const style = getComputedStyle(document.documentElement)
  const paint = (name: string): string => style.getPropertyValue(name)
  const axis: uPlot.Axis = {
    font: `${Math.round(0.82 * rem)}px "Inter Variable"`,
    stroke: paint('--muted'),
    grid: { stroke: paint('--line'), width: 1 },
    ticks: { show: false },
    gap: 0.4 * rem,
  }
  let labels: string[] = []
  const splits = (plot: uPlot, _axis: number, from: number, to: number): number[] => {
    const ticks = timeTicks({ from, to }, (plot.width / rem - GUTTER_REM) / TICK_SPACING_REM, zone)
    // A label at the very end would be cut.
    const lastLabelled = to - ((to - from) * 1.5 * rem) / (plot.width - GUTTER_REM * rem)
    labels = ticks.map(({ at, label }) => (at < lastLabelled ? label : ''))
    return ticks.map(({ at }) => at)
  }
  const range = (_plot: uPlot, least: number | null, most: number | null): uPlot.Range.MinMax => {
    if (floating && least !== null && most !== null) return [Math.floor(least - 1), Math.ceil(most + 1)]
    return [0, Math.max((most ?? 0) * 1.08, (limit ?? 0) * 1.25) || 1]
  }

  return {
    padding: [0.7 * rem, MARGIN_REM * rem, 0, 0],
    legend: { show: false },
    cursor: {
      x: false,
      y: false,
      points: { show: false },
      drag: { x: true, y: false, setScale: false, dist: 8 },
      // The window is the time bar's, so a double click has no zoom to undo.
      bind: { dblclick: () => null },
    },
    scales: { x: { time: false, range: () => [handlers.window().from, handlers.window().to] }, y: { range } },
    axes: [
      { ...axis, size: 1.9 * rem, space: 1, splits, values: () => labels },
      {
        ...axis,
        size: GUTTER_REM * rem,
        space: 2.4 * rem,
        ...(whole && { incrs: WHOLE_STEPS }),
        values: (_plot, values) => values.map((value) => handlers.format(value)),
      },
    ],
    series: [
      {},
      ...colours.map((colour, index) => ({
        stroke: paint(colour),
        width: stacked ? 1 : 1.5,
        fill: stacked && index === 0 ? `${paint(colour)}99` : undefined,
        // A value between two gaps has no line to show it.
        points: { show: !stacked, size: 4, width: 0, fill: paint(colour), filter: isolated },
      })),
    ],
    bands: stacked
      ? colours.slice(1).map((colour, index) => ({ series: [index + 2, index + 1], fill: `${paint(colour)}99` }))
      : [],
    hooks: { draw: [(plot) => drawLimit(plot, limit, paint('--warning'))] },
  }
}

function isolated(plot: uPlot, series: number): number[] {
  const values = [...(plot.data[series] ?? [])]
  const has = (index: number): boolean => typeof values[index] === 'number'
  return [...values.keys()].filter((index) => has(index) && !has(index - 1) && !has(index + 1))
}

function drawLimit(plot: uPlot, limit: number | null, colour: string): void {
  if (limit === null) return
  const { ctx, bbox } = plot
  const y = Math.round(plot.valToPos(limit, 'y', true)) + 0.5
  ctx.save()
  ctx.strokeStyle = colour
  ctx.lineWidth = uPlot.pxRatio
  ctx.setLineDash([6 * uPlot.pxRatio, 4 * uPlot.pxRatio])
  ctx.beginPath()
  ctx.moveTo(bbox.left, y)
  ctx.lineTo(bbox.left + bbox.width, y)
  ctx.stroke()
  ctx.restore()
}
