/** A service's events as blocks on a time axis, with the gaps and overlaps between them. */
import type { GuideEvent } from '../../../core/multiplex/guide.ts'
import type { Period } from '../../lib/ticks.ts'

export interface Schedule {
  readonly events: readonly (Period & { readonly event: GuideEvent })[]
  readonly flaws: readonly (Period & { readonly kind: 'gap' | 'overlap' })[]
}

/** An event of undefined length lasts until the next, or with none is drawn this long. */
const OPEN_END_MS = 1_800_000

/** `events` are in order of time. */
export function schedule(events: readonly GuideEvent[]): Schedule {
  const timed = events.flatMap((event) =>
    event.start_time === null ? [] : [{ event, from: Date.parse(event.start_time) }],
  )
  const blocks = timed.map(({ event, from }, index) => ({
    event,
    from,
    to: event.duration === null ? (timed[index + 1]?.from ?? from + OPEN_END_MS) : from + event.duration * 1000,
  }))
  const flaws: Schedule['flaws'][number][] = []
  let covered = blocks[0]?.from ?? 0
  for (const { from, to } of blocks) {
    if (from > covered) flaws.push({ kind: 'gap', from: covered, to: from })
    else if (from < covered && to > from) flaws.push({ kind: 'overlap', from, to: Math.min(covered, to) })
    covered = Math.max(covered, to)
  }
  return { events: blocks, flaws }
}
