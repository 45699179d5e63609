/** Alarms, open and past, and what an operator can do about them. */
import { z } from 'zod'
import { apiAlarm, apiAlarmIn, type ApiAlarm } from '../../../core/api/monitor.ts'
import type { AlarmQuery, AlarmRecord, Page } from '../../../core/history/records.ts'
import { LANGUAGES } from '../../../core/messages/message.ts'
import { isAtLeast, SEVERITIES } from '../../../core/rules/rule.ts'
import { searchFor, type AlarmSearch } from '../../history/alarms.ts'
import { LONGEST_SHELF_MS } from '../../monitor/monitor.ts'
import type { App, Services } from '../app.ts'
import { HttpError } from '../http-error.ts'
import { flag, inOrder, optional, pageQuery } from '../params.ts'

export const alarmParams = z.object({ id: z.coerce.number().int().min(1) })
const note = z.string().trim().max(1000).optional()

function matches(alarm: AlarmRecord, { input, from, to, active, severity, rule }: AlarmQuery): boolean {
  return (
    (input === undefined || alarm.input === input) &&
    alarm.raisedAt <= (to ?? Infinity) &&
    (alarm.clearedAt ?? Infinity) >= (from ?? -Infinity) &&
    (active === undefined || active === (alarm.clearedAt === null)) &&
    isAtLeast(alarm.severity, severity ?? 'info') &&
    (rule === undefined || alarm.rules.includes(rule))
  )
}

/** A search goes through history in several short queries, so that it keeps no other question waiting. */
async function storedAlarms(history: Services['history'], query: AlarmSearch): Promise<Page<AlarmRecord>> {
  const items: AlarmRecord[] = []
  for (let { cursor } = query; ;) {
    const { items: found, next } = await history.query('alarms', {
      ...query,
      cursor,
      limit: query.limit - items.length,
    })
    items.push(...found)
    if (next === null || items.length === query.limit) return { items, next }
    cursor = next
  }
}

/** While history cannot be written, the latest alarms are only in the alarm store. They are added to the first page. */
export async function findAlarms({ history, monitor }: Services, query: AlarmSearch): Promise<Page<AlarmRecord>> {
  if (history.healthy || query.cursor !== undefined) return storedAlarms(history, query)
  const { items, next } = await storedAlarms(history, query).catch(() => ({ items: [], next: null }))
  const { open, cleared } = monitor.alarmStore
  const all = new Map([...items.map((alarm) => [alarm.id, alarm] as const), ...open, ...cleared])
  const oldest = next === null ? -Infinity : (items.at(-1)?.raisedAt ?? -Infinity)
  return {
    items: [...all.values()]
      .filter((alarm) => matches(alarm, query) && alarm.raisedAt >= oldest)
      .filter(searchFor(query))
      .sort((a, b) => b.raisedAt - a.raisedAt || b.id - a.id),
    next,
  }
}

function existing(alarm: AlarmRecord | undefined): AlarmRecord {
  if (!alarm) throw new HttpError(404, 'There is no alarm with that id.')
  return alarm
}

const found = (alarm: AlarmRecord | undefined): ApiAlarm => apiAlarm(existing(alarm))

/** Throws a 404 unless there is such an alarm, open or past. */
export async function requireAlarm({ monitor: { alarmStore }, history }: Services, id: number): Promise<AlarmRecord> {
  return existing(alarmStore.open.get(id) ?? alarmStore.cleared.get(id) ?? (await history.alarm(id)))
}

export function alarmRoutes(app: App, services: Services): void {
  const { monitor } = services
  const { alarmStore } = monitor

  app.get(
    '/api/v1/alarms',
    {
      schema: {
        summary: 'The alarms that were open at some time of the period, newest first',
        querystring: z
          .object({
            ...pageQuery,
            active: optional(flag),
            input: optional(z.string()),
            severity: optional(z.enum(SEVERITIES)),
            rule: optional(z.string().max(100)),
            search: optional(z.string().max(200)),
            language: optional(z.enum(LANGUAGES)),
          })
          .check(inOrder),
      },
    },
    async ({ query }) => {
      const { items, next } = await findAlarms(services, query)
      return { items: items.map((alarm) => apiAlarmIn(query.language, alarm)), next }
    },
  )

  app.get('/api/v1/alarms/:id', { schema: { summary: 'One alarm', params: alarmParams } }, async ({ params: { id } }) =>
    apiAlarm(await requireAlarm(services, id)),
  )

  app.post(
    '/api/v1/alarms/:id/acknowledge',
    { schema: { summary: 'Acknowledge an alarm', params: alarmParams, body: z.strictObject({ note }).nullish() } },
    async ({ params: { id }, body }) => found(await alarmStore.acknowledge(id, monitor.now(), body?.note)),
  )

  app.post(
    '/api/v1/alarms/acknowledge',
    {
      schema: {
        summary: 'Acknowledge several alarms',
        body: z.strictObject({ ids: z.array(z.int().min(1)).max(5000), note }),
      },
    },
    async ({ body }) => {
      const alarms = await Promise.all(body.ids.map((id) => alarmStore.acknowledge(id, monitor.now(), body.note)))
      return { items: alarms.flatMap((alarm) => (alarm ? [apiAlarm(alarm)] : [])) }
    },
  )

  app.post(
    '/api/v1/alarms/:id/shelve',
    {
      schema: {
        summary: "Keep an alarm's cause quiet for a time; 0 minutes takes it off the shelf",
        params: alarmParams,
        body: z.strictObject({
          minutes: z
            .number()
            .min(0)
            .max(LONGEST_SHELF_MS / 60_000),
        }),
      },
    },
    async ({ params: { id }, body: { minutes } }) =>
      found(await alarmStore.shelve(id, minutes > 0 ? monitor.now() + Math.round(minutes * 60_000) : null)),
  )
}
