/** What plots and the time bar draw: measurements over a period, its marks, and the way to the next event. */
import { z } from 'zod'
import { iso, type ApiSeries, type ApiTimeline, type ApiTotals } from '../../../core/api/monitor.ts'
import type { StateSpan } from '../../../core/history/records.ts'
import type { App, Services } from '../app.ts'
import { flag, inputParams, instant, optional, period, points } from '../params.ts'

const names = z
  .string()
  .max(4000)
  .describe('Separated by commas. One that ends in a colon is a prefix, as in `bitrate,pid:`.')
  .transform((text) => text.split(','))

type Span = Pick<StateSpan, 'from' | 'to'>

function inIso<S extends Span>(span: S): Omit<S, keyof Span> & { from: string; to: string } {
  return { ...span, from: iso(span.from), to: iso(span.to) }
}

/** The parts of a period that none of these spans shows as watched. */
function unwatched(states: readonly StateSpan[], from: number, to: number): Span[] {
  const watched = states.filter(({ state }) => state === 'receiving' || state === 'lost')
  const gaps: Span[] = []
  let covered = from
  for (const span of [...watched.sort((a, b) => a.from - b.from), { from: to, to }]) {
    if (span.from > covered) gaps.push({ from: covered, to: span.from })
    covered = Math.max(covered, span.to)
  }
  return gaps
}

export function playbackRoutes(app: App, { history, inventory }: Services): void {
  const known = <Id extends string | undefined>(input: Id): Id => {
    if (input !== undefined) inventory.require(input)
    return input
  }

  app.get(
    '/api/v1/inputs/:id/series',
    {
      schema: {
        summary: 'Measurements in even steps, each with its minimum, mean and maximum',
        params: inputParams,
        querystring: period.safeExtend({ names, points }),
      },
    },
    async ({ params, query }): Promise<ApiSeries> => {
      const { from, stepMs, steps, series } = await history.series({ input: known(params.id), ...query })
      return { from: iso(from), step_ms: stepMs, steps, series }
    },
  )

  app.get(
    '/api/v1/inputs/:id/totals',
    {
      schema: {
        summary: 'Measurements over a whole period',
        params: inputParams,
        querystring: period.safeExtend({ names }),
      },
    },
    async ({ params, query }): Promise<ApiTotals> => {
      const totals = Object.entries(await history.totals({ input: known(params.id), ...query }))
      return Object.fromEntries(
        totals.map(([name, { lastAt, ...total }]) => [name, { ...total, last_at: iso(lastAt) }]),
      )
    },
  )

  app.get(
    '/api/v1/timeline',
    {
      schema: {
        summary: "A period's alarms and changes as marks, and the states and missing tables of one input",
        querystring: period.safeExtend({ input: optional(z.string()), points }),
      },
    },
    async ({ query }): Promise<ApiTimeline> => {
      const { input, from, to } = query
      const { alarms, changes, absences } = await history.marks({ ...query, input: known(input) })
      const inputs = input === undefined ? inventory.everKnown : [input]
      const states = await history.query('statesOfAll', inputs, { from, to })
      return {
        states: input === undefined ? [] : states.map(inIso),
        unwatched: unwatched(states, from, to).map(inIso),
        alarms: alarms.map(inIso),
        absences: absences.map(inIso),
        changes: changes.map((mark) => ({ ...mark, at: iso(mark.at) })),
      }
    },
  )

  app.get(
    '/api/v1/step',
    {
      schema: {
        summary: 'The instant of the previous or next change or alarm, or null',
        querystring: z.object({
          input: optional(z.string()),
          at: instant,
          direction: z.enum(['previous', 'next']),
          routine: optional(flag),
          kind: z.enum(['change', 'alarm', 'any']).default('any'),
        }),
      },
    },
    async ({ query }) => {
      const inputs = query.input === undefined ? inventory.list().map(({ id }) => id) : [known(query.input)]
      const steps = await Promise.all(inputs.map((input) => history.step({ ...query, input })))
      const found = steps.filter((at) => at !== null).sort((a, b) => a - b)
      return { at: iso(found.at(query.direction === 'next' ? 0 : -1) ?? null) }
    },
  )
}
