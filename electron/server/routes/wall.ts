/** Every input and open alarm at once: for an instant, and live over a WebSocket. */
import { z } from 'zod'
import { alarmAsOf } from '../../../core/alarms/alarm.ts'
import { apiAlarm, iso, type Wall } from '../../../core/api/monitor.ts'
import type { App, Services } from '../app.ts'
import { LiveFeed } from '../live-feed.ts'
import { instant, optional } from '../params.ts'
import { findAlarms } from './alarms.ts'

export function wallRoutes(app: App, services: Services): void {
  const feed = new LiveFeed(services)
  app.addHook('onClose', () => feed.close())

  app.get(
    '/api/v1/wall',
    {
      schema: { summary: 'Every input and open alarm, now or then', querystring: z.object({ at: optional(instant) }) },
    },
    async ({ query: { at } }): Promise<Wall> => {
      if (at === undefined || at >= services.monitor.now()) return feed.wall()
      const { items } = await findAlarms(services, { from: at, to: at, limit: 1000 })
      const alarms = items.filter(({ clearedAt }) => clearedAt !== at).map((alarm) => alarmAsOf(alarm, at))
      return { at: iso(at), inputs: await services.inventory.wallAt(at, alarms), alarms: alarms.map(apiAlarm) }
    },
  )

  app.get('/api/v1/live', { websocket: true, schema: { summary: 'The wall, live, over a WebSocket' } }, (socket) =>
    feed.add(socket),
  )
}
