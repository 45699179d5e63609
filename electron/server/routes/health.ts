import type { App, Services } from '../app.ts'

export function healthRoutes(app: App, { monitor }: Services): void {
  app.get(
    '/healthz',
    { config: { public: true }, schema: { summary: '200 while capture and storage work, and 503 otherwise' } },
    (_request, reply) => reply.code(monitor.healthy ? 200 : 503).send({ status: monitor.healthy ? 'ok' : 'failing' }),
  )
}
