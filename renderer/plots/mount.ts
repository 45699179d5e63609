/**
 * Puts a uPlot in the page, and takes it out so that it holds nothing of its view. V8 keeps one destroyed uPlot for good,
 * by the getter that its constructor defines, and would keep with it all that its handlers and its parent can reach.
 */
import uPlot from 'uplot'
import type { Period } from '../lib/ticks.ts'
import { plotOptions, type Handlers, type Look } from './options.ts'

export interface View extends Handlers {
  onhover(at: number | null): void
  onclick(at: number): void
  onselect(period: Period): void
}

export function mountPlot(host: HTMLElement, look: Look, given: View): { plot: uPlot; unmount: () => void } {
  // No closure here may use `host` or `given`.
  let view: View | undefined = given
  const options = plotOptions(look, {
    format: (value) => view?.format(value) ?? '',
    window: () => view?.window() ?? { from: 0, to: 1 },
  })
  const plot = new uPlot({ ...options, width: host.clientWidth, height: host.clientHeight })
  host.append(plot.root)

  const instantAt = (x: number): number => plot.posToVal(x, 'x')
  const { over } = plot
  over.onpointermove = ({ offsetX }) => view?.onhover(instantAt(offsetX))
  over.onpointerleave = () => view?.onhover(null)
  over.onclick = ({ offsetX }) => view?.onclick(instantAt(offsetX))
  plot.hooks.setSelect = [
    ({ select: { left, width } }) => {
      if (width > 0) view?.onselect({ from: instantAt(left), to: instantAt(left + width) })
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false)
    },
  ]

  function unmount(): void {
    view = undefined
    over.onpointermove = over.onpointerleave = over.onclick = null
    plot.destroy()
  }
  return { plot, unmount }
}
