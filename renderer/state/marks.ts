/** The alarms, changes and states within the window: of one input, or of all. */
import type { ApiTimeline } from '../../core/api/monitor.ts'
import { apiUrl, periodQuery } from '../lib/api.ts'
import { without, type Period } from '../lib/ticks.ts'
import { Fetched } from './fetched.svelte.ts'
import { live } from './live.svelte.ts'
import { timeline } from './timeline.svelte.ts'

const POINTS = 250
/** The latest seconds are still on their way to history, and are not for that unknown. */
const LATE_MS = 3000

export function fetchMarks(input: () => string | undefined): Fetched<ApiTimeline> {
  return new Fetched(() => apiUrl('/timeline', { input: input(), ...periodQuery(timeline.window), points: POINTS }), {
    refresh: () => live.news,
  })
}

export function periodOf({ from, to }: { from: string; to: string }): Period {
  return { from: Date.parse(from), to: Date.parse(to) }
}

/** The time that was not watched. With no answer that is all of it, since a clear track would say that all was well. */
export function blanksOf(marks: ApiTimeline | undefined): Period[] {
  return marks?.unwatched.map(periodOf).filter(({ from }) => from < live.now - LATE_MS) ?? [timeline.window]
}

/** The parts of a mark that were seen. An alarm stays open through time that was not watched, and says nothing of it. */
export function watchedParts(mark: { from: string; to: string }, blanks: readonly Period[]): Period[] {
  const { from, to } = periodOf(mark)
  const { window } = timeline
  return without({ from, to: Math.max(from, Math.min(to, live.now)) }, blanks).filter(
    (part) => part.to >= window.from && part.from <= window.to,
  )
}
