/** Addresses that lead from one view to the right place in another. */
import { iso, type ApiAlarm, type ApiInput } from '../../core/api/monitor.ts'
import { route } from '../state/route.svelte.ts'
import { SPANS_MS } from '../state/timeline.svelte.ts'

/** A run ends 1 ms after its alarms are cleared. A short capture has all its tables only just before that. */
const BEFORE_END_MS = 2

/** The end of what history has of an input that is not watched now. */
export function hrefOfHistory({ id, first_at, last_at }: ApiInput): string | undefined {
  if (first_at === null || last_at === null) return undefined
  const [first, last] = [Date.parse(first_at), Date.parse(last_at)]
  const spanMs = SPANS_MS.find((ms) => ms >= 2 * Math.min(last - first, 1_800_000)) ?? 0
  return route.href(['input', id, 'overview'], {
    at: iso(Math.max(first, last - BEFORE_END_MS)),
    span: String(spanMs / 1000),
  })
}

/** The moment at which an alarm became what it is, in the view that shows most of it. */
export function hrefOfMoment({ input, rule, cause, table, raised_at, escalated_at }: ApiAlarm): string {
  const at = escalated_at ?? raised_at
  if (input === null) return route.href(['wall'], { at })
  const to = (view: string, params = {}): string => route.href(['input', input, view], { at, ...params })
  if (cause.startsWith('table:')) return to('repetition', { lane: cause.slice('table:'.length) })
  if (rule.startsWith('tr101290.')) return to('tr101290')
  if (rule.startsWith('baseline.')) return to('compare')
  if (rule.startsWith('guide.')) return to('guide')
  return table === null ? to('overview') : to('tables', { table })
}
