import { Metrics } from '../../metrics/metrics.ts'
import type { App, Services } from '../app.ts'

export function metricsRoutes(app: App, services: Services): void {
  const metrics = new Metrics(services)
  app.get('/metrics', { schema: { summary: 'Metrics, as Prometheus text' } }, async (_request, reply) => {
    const scrape = await metrics.scrape()
    return reply.type(scrape.contentType).send(scrape.bytes())
  })
}
