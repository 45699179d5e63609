/** How each receiver is doing. The receivers themselves are part of the settings. */
import { z } from 'zod'
import type { App, Services } from '../app.ts'
import { HttpError } from '../http-error.ts'

export function notificationRoutes(app: App, { notifier }: Services): void {
  app.get(
    '/api/v1/notifications',
    { schema: { summary: "Each receiver's state, queue and last error" } },
    () => notifier.status,
  )

  app.post(
    '/api/v1/notifications/:name/test',
    { schema: { summary: 'Send a test to a receiver, and say how that went', params: z.object({ name: z.string() }) } },
    ({ params: { name } }) => {
      const result = notifier.test(name)
      if (result) return result
      throw notifier.status.items.some((receiver) => receiver.name === name)
        ? new HttpError(409, `The receiver "${name}" is turned off: turn it on first.`)
        : new HttpError(404, `There is no receiver named "${name}": save it first.`)
    },
  )
}
