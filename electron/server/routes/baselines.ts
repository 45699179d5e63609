/** Comparing tables: between two instants, between two inputs, and with a baseline. */
import { z } from 'zod'
import { apiBaseline, apiTableDifference, type ApiBaseline, type ApiComparison } from '../../../core/api/history.ts'
import { iso } from '../../../core/api/monitor.ts'
import { requireTables } from '../../history/compare.ts'
import type { App, Services } from '../app.ts'
import { HttpError } from '../http-error.ts'
import { flag, inputParams, instant, optional } from '../params.ts'

const ignore = z
  .array(
    z
      .string()
      .trim()
      .min(1)
      .max(200)
      .regex(/^[^*]*(\*[^*]*){0,4}$/, 'may have at most four asterisks'),
  )
  .max(100)

export function baselineRoutes(app: App, { history, monitor, inventory }: Services): void {
  const { baselines } = monitor
  const present = async (id: string): Promise<ApiBaseline> =>
    apiBaseline(id, baselines.of(id), await inventory.moment(id))

  app.get(
    '/api/v1/inputs/:id/compare',
    {
      schema: {
        summary: 'How the tables differ between two instants or two inputs',
        description:
          'From this input at `from`, to the input `with` (or this one) at `to`. An instant left out is now.',
        params: inputParams,
        querystring: z.object({
          from: optional(instant),
          to: optional(instant),
          with: optional(z.string()),
          guide: optional(flag),
        }),
      },
    },
    async ({ params: { id }, query: { from, to, with: other = id, guide = true } }): Promise<ApiComparison> => {
      const [before, after] = await Promise.all([inventory.moment(id, from), inventory.moment(other, to)])
      const items = await history.query('compare', requireTables(id, before), requireTables(other, after), guide)
      return {
        before: { input: id, at: iso(before.at) },
        after: { input: other, at: iso(after.at) },
        items: items.map(apiTableDifference),
      }
    },
  )

  app.get(
    '/api/v1/inputs/:id/baseline',
    {
      schema: {
        summary: 'The baseline, and how the tables depart from it, now or at an instant',
        params: inputParams,
        querystring: z.object({ at: optional(instant) }),
      },
    },
    async ({ params: { id }, query: { at } }) => {
      if (at === undefined) return present(id)
      const moment = await inventory.moment(id, at)
      return apiBaseline(id, (await history.query('baseline', id, at)) ?? baselines.of(id), moment)
    },
  )

  app.put(
    '/api/v1/inputs/:id/baseline',
    {
      schema: {
        summary: 'Mark an instant as known good; with no body, accept the present state',
        params: inputParams,
        body: z.strictObject({ at: instant.optional(), ignore: ignore.optional() }).nullish(),
      },
    },
    async ({ params: { id }, body }) => {
      await baselines.mark(id, await inventory.moment(id, body?.at), monitor.now(), body?.ignore)
      return present(id)
    },
  )

  app.patch(
    '/api/v1/inputs/:id/baseline',
    {
      schema: {
        summary: 'Change only what the baseline ignores',
        params: inputParams,
        body: z.strictObject({ ignore }),
      },
    },
    async ({ params: { id }, body }) => {
      const baseline = baselines.of(id)
      if (!baseline) throw new HttpError(404, `The input "${id}" has no baseline: mark one first.`)
      await baselines.set(id, { ...baseline, ...body }, monitor.now())
      return present(id)
    },
  )

  app.delete(
    '/api/v1/inputs/:id/baseline',
    { schema: { summary: 'Stop comparing with a baseline', params: inputParams } },
    async ({ params: { id } }, reply) => {
      inventory.require(id)
      await baselines.set(id, undefined, monitor.now())
      return reply.code(204).send()
    },
  )
}
