/** The tables of an input, now or at any instant, and how they have changed. */
import { z } from 'zod'
import { sectionsIn } from '../../../core/api/history.ts'
import { apiChange, apiSection, iso, type ApiMoment, type ApiSection } from '../../../core/api/monitor.ts'
import { toHex } from '../../../core/bytes.ts'
import type { MomentSection } from '../../../core/history/moment.ts'
import { contextOf } from '../../../core/profiles/context.ts'
import { toSection } from '../../../core/si/section.ts'
import { isEitSchedule } from '../../../core/si/table-id.ts'
import type { App, Services } from '../app.ts'
import { flag, inOrder, inputParams, instant, optional, pageQuery } from '../params.ts'

/** One section of each of the schedule's tables stays, to show that the table is on air. */
function withoutSchedule(sections: readonly MomentSection[]): MomentSection[] {
  const kinds = Map.groupBy(
    sections,
    ({ pid, bytes: [tableId = 0] }) => isEitSchedule(tableId) && pid * 0x100 + tableId,
  )
  return [...kinds].flatMap(([kind, own]) =>
    kind === false ? own : (own.find(({ state }) => state === 'on-air') ?? own.slice(0, 1)),
  )
}

export function tableRoutes(app: App, { history, inventory }: Services): void {
  app.get(
    '/api/v1/inputs/:id/tables',
    {
      schema: {
        summary: 'The sections on air, decoded; `missing` has the last content of those that should have been',
        params: inputParams,
        querystring: z.object({ at: optional(instant) }),
      },
    },
    async ({ params, query }) => {
      const moment = await inventory.moment(params.id, query.at)
      const { at, facts } = moment
      const context = contextOf(facts.decoding)
      const decoded = (state: MomentSection['state']): (ApiSection & { since: string })[] =>
        sectionsIn(moment, state).map((section) => ({
          ...apiSection(toSection(section, context)),
          since: iso(section.since),
        }))
      const profile = facts.decoding?.profile ?? null
      return { at: iso(at), state: facts.state, profile, sections: decoded('on-air'), missing: decoded('missing') }
    },
  )

  app.get(
    '/api/v1/inputs/:id/moment',
    {
      schema: {
        summary: 'An instant undecoded: its facts, measurements and raw sections',
        description: 'Sections that date from before `have` come without their bytes.',
        params: inputParams,
        querystring: z.object({ at: optional(instant), have: optional(instant), schedule: optional(flag) }),
      },
    },
    async ({ params, query: { at: asked, have = -Infinity, schedule = true } }): Promise<ApiMoment> => {
      const { at, facts, sample, sections } = await inventory.moment(params.id, asked)
      return {
        at: iso(at),
        facts,
        series: sample?.series ?? null,
        sections: (schedule ? sections : withoutSchedule(sections)).map(({ key, pid, state, since, bytes }) => ({
          ...{ key, pid, state, since: iso(since) },
          hex: since < have ? undefined : toHex(bytes),
        })),
      }
    },
  )

  app.get(
    '/api/v1/inputs/:id/changes',
    {
      schema: {
        summary: 'Changes of tables, newest first, each with its diff',
        params: inputParams,
        querystring: z
          .object({
            ...pageQuery,
            table: optional(z.string().max(40)),
            service: optional(z.coerce.number().int().min(0).max(0xffff)),
            search: optional(z.string().max(200)),
            routine: optional(flag),
          })
          .check(inOrder),
      },
    },
    async ({ params, query }) => {
      inventory.require(params.id)
      const { items, next } = await history.changes({ input: params.id, ...query })
      return { items: items.map(apiChange), next }
    },
  )
}
