/** The alarms, changes and states within the window: of one input, or of all. */
import type { ApiTimeline } from '../../core/api/monitor.ts'
import { apiUrl, periodQuery } from '../lib/api.ts'
import type { Period } from '../lib/ticks.ts'
import { Fetched } from './fetched.svelte.ts'
import { live } from './live.svelte.ts'
import { timeline } from './timeline.svelte.ts'

const POINTS = 250

export function fetchMarks(input: () => string | undefined): Fetched<ApiTimeline> {
  return new Fetched(() => apiUrl('/timeline', { input: input(), ...periodQuery(timeline.window), points: POINTS }), {
    refresh: () => live.news,
  })
}

export function periodOf({ from, to }: { from: string; to: string }): Period {
  return { from: Date.parse(from), to: Date.parse(to) }
}
