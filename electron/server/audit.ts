/** Records every change: to the settings, by whatever way it came, and by any other request that succeeded. */
import { AsyncLocalStorage } from 'node:async_hooks'
import type { FastifyRequest } from 'fastify'
import { z } from 'zod'
import type { ApiAuditEntry, AuditRecord } from '../../core/api/audit.ts'
import { iso } from '../../core/api/monitor.ts'
import type { Page } from '../../core/history/records.ts'
import { message, say, type MessageKey } from '../../core/messages/index.ts'
import { diffSettings } from '../settings/diff.ts'
import { isReading } from './access.ts'
import type { App, Services } from './app.ts'
import { inOrder, pageQuery } from './params.ts'

type AuditedAction = Pick<AuditRecord, 'action' | 'text'>

const MOST_NAMED = 10
/** These change nothing. */
const UNRECORDED = ['/api/v1/session', '/api/v1/trials']

/** Any other request is recorded as it came. */
const WORDED: Readonly<Record<string, MessageKey | undefined>> = {
  'PUT /inputs/:id/baseline': 'audit.baseline',
  'DELETE /inputs/:id/baseline': 'audit.no-baseline',
  'POST /inputs/:id/evidence': 'audit.record',
  'DELETE /evidence/:id': 'audit.delete-recording',
  'PUT /media/:name': 'audit.upload',
}

const alarmRequest = z
  .object({ note: z.string(), minutes: z.number(), ids: z.array(z.number()) })
  .partial()
  .catch({})

/** Only the fields named here are read from a body, as any other may be a secret. */
function auditedActionOf({ method, url, routeOptions, params, body }: FastifyRequest): AuditedAction {
  const verb = /^\/api\/v1\/alarms\/.*?(acknowledge|shelve)$/.exec(routeOptions.url ?? '')?.[1]
  if (!verb) {
    const key = WORDED[`${method} ${routeOptions.url?.replace('/api/v1', '') ?? ''}`]
    const [name = ''] = Object.values(params as Record<string, string>)
    const text = key ? message(key, { name }) : message('audit.request', { request: `${method} ${url.split('?')[0]}` })
    return { action: 'request', text }
  }
  const { note, minutes, ...rest } = alarmRequest.parse(body)
  const ids = (rest.ids ?? [(params as { id: number }).id]).join(', ')
  if (verb === 'shelve')
    return {
      action: verb,
      text: minutes ? message('audit.shelve', { ids, minutes }) : message('audit.unshelve', { ids }),
    }
  return {
    action: 'acknowledge',
    text: note ? message('audit.acknowledge-note', { ids, note }) : message('audit.acknowledge', { ids }),
  }
}

/** A change that was made for an alarm names it. */
function settingsText(request: FastifyRequest | undefined, paths: string): AuditRecord['text'] {
  if (request?.routeOptions.url !== '/api/v1/alarms/:id/normal') return message('audit.settings', { paths })
  const ids = String((request.params as { id: number }).id)
  return message(request.method === 'DELETE' ? 'audit.not-normal' : 'audit.normal', { ids, paths })
}

export function audit(app: App, { settings, history, monitor, log }: Services): void {
  const current = new AsyncLocalStorage<FastifyRequest>()
  const recorded = new WeakSet<FastifyRequest>()

  function record(request: FastifyRequest | undefined, audited: AuditedAction, diff: AuditRecord['diff'] = []): void {
    const who = request ? ({ by: 'operator', address: request.ip } as const) : ({ by: 'file', address: null } as const)
    log.info({ ...who, action: audited.action, text: say(audited.text) }, 'audit')
    void history.write('audit', { at: monitor.now(), ...who, ...audited, diff })
  }

  let before = settings.current
  settings.on('change', (after, by) => {
    const request = by === 'api' ? current.getStore() : undefined
    const diff = diffSettings(before, after)
    before = after
    if (request) recorded.add(request)
    if (diff.length === 0) return
    const paths = diff.slice(0, MOST_NAMED).map(({ path }) => path)
    if (diff.length > MOST_NAMED) paths.push('…')
    record(request, { action: 'settings', text: settingsText(request, paths.join(', ')) }, diff)
  })

  app.addHook('preHandler', (request, _reply, done) => (isReading(request) ? done() : current.run(request, done)))
  app.addHook('onSend', async (request, reply) => {
    if (isReading(request) || reply.statusCode >= 400 || UNRECORDED.includes(request.routeOptions.url ?? '')) return
    if (!recorded.has(request)) record(request, auditedActionOf(request))
    await history.flush()
  })

  app.get(
    '/api/v1/audit',
    { schema: { summary: 'Who changed what, newest first', querystring: z.object(pageQuery).check(inOrder) } },
    async ({ query }): Promise<Page<ApiAuditEntry>> => {
      const { items, next } = await history.query('audit', query)
      return { items: items.map((entry) => ({ ...entry, at: iso(entry.at), message: say(entry.text) })), next }
    },
  )
}
