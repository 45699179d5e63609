/** Files to take away: an instant's tables, and the report of a period. */
import { z } from 'zod'
import { EXPORT_FORMATS, exportSections, exportTables } from '../../../core/api/history.ts'
import { LANGUAGES } from '../../../core/messages/message.ts'
import { SEPARATORS } from '../../../core/report/csv.ts'
import { REPORT_POLICY } from '../../../core/report/html.ts'
import { requireTables } from '../../history/compare.ts'
import { localTimeZone, REPORT_FORMATS } from '../../history/report.ts'
import { timeZone } from '../../settings/schema.ts'
import type { App, Services } from '../app.ts'
import { asFile, stampOf } from '../download.ts'
import { flag, inputParams, instant, optional, period } from '../params.ts'

export function reportRoutes(app: App, { history, inventory }: Services): void {
  app.get(
    '/api/v1/inputs/:id/export',
    {
      schema: {
        summary: "An instant's tables as a file: decoded in JSON, or as bare sections",
        params: inputParams,
        querystring: z.object({ at: optional(instant), format: z.enum(EXPORT_FORMATS).default('json') }),
      },
    },
    async ({ params: { id }, query: { at, format } }, reply) => {
      const moment = requireTables(id, await inventory.moment(id, at))
      const name = `${id}-${stampOf(moment.at)}`
      return format === 'json'
        ? asFile(reply, `${name}.json`, 'application/json').send(exportTables(id, moment))
        : asFile(reply, `${name}.sec`, 'application/octet-stream').send(Buffer.from(exportSections(moment)))
    },
  )

  app.get(
    '/api/v1/report',
    {
      schema: {
        summary: "A period's availability, repetition, error seconds, alarms and changes, as a page or as CSV",
        querystring: period.safeExtend({
          input: optional(z.union([z.string(), z.array(z.string())])).describe('May be repeated. All when left out.'),
          format: z.enum(REPORT_FORMATS).default('html'),
          language: z.enum(LANGUAGES).default('en'),
          time_zone: optional(timeZone),
          separator: optional(z.enum(SEPARATORS)),
          download: optional(flag),
        }),
      },
    },
    async ({ query: { input, time_zone: timeZone = localTimeZone(), download, ...query } }, reply) => {
      const inputs = input === undefined ? undefined : [input].flat()
      for (const id of inputs ?? []) inventory.require(id)
      const { format, from } = query
      const text = await history.query('report', { ...query, inputs, timeZone })
      const disposition = (download ?? format === 'csv') ? 'attachment' : 'inline'
      return asFile(reply, `vigia-report-${stampOf(from)}.${format}`, `text/${format}; charset=utf-8`, disposition)
        .header('content-security-policy', `${REPORT_POLICY}; frame-ancestors 'none'`)
        .send(text)
    },
  )
}
