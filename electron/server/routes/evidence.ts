/** Recordings of a stream: those saved for alarms, and those made by hand. */
import { open } from 'node:fs/promises'
import { z } from 'zod'
import { apiEvidence, type ApiEvidence } from '../../../core/api/history.ts'
import type { EvidenceRecord } from '../../../core/history/evidence.ts'
import { MARGIN_MS } from '../../evidence/stream-recorder.ts'
import type { App, Services } from '../app.ts'
import { asFile } from '../download.ts'
import { HttpError } from '../http-error.ts'
import { inputParams, optional } from '../params.ts'

const params = z.object({ id: z.string() })
const LONGEST_SECONDS = 24 * 3600

const gone = (): HttpError => new HttpError(404, 'There is no such recording: it may have made room for newer ones.')

export function evidenceRoutes(app: App, { monitor, inventory }: Services): void {
  const { evidence } = monitor
  const found = (record: EvidenceRecord | undefined): ApiEvidence => {
    if (!record) throw gone()
    return apiEvidence(record, monitor.now())
  }
  const find = async (id: string): Promise<ApiEvidence> =>
    found((await evidence.list()).find((record) => record.id === id))

  app.get(
    '/api/v1/evidence',
    { schema: { summary: 'The recordings, newest first', querystring: z.object({ input: optional(z.string()) }) } },
    async ({ query }) => ({
      items: (await evidence.list()).filter(({ input }) => input === (query.input ?? input)).map(found),
    }),
  )

  app.post(
    '/api/v1/inputs/:id/evidence',
    {
      schema: {
        summary: 'Record an input by hand',
        description: 'Where the input has evidence turned on, the recording starts 10 s in the past.',
        params: inputParams,
        body: z.strictObject({ seconds: z.number().min(1).max(LONGEST_SECONDS).optional() }).nullish(),
      },
    },
    async ({ params: { id }, body }, reply) => {
      inventory.require(id)
      const input = monitor.inputs.get(id)
      if (!input || input.state === 'unknown' || input.state === 'ended')
        throw new HttpError(409, `The input "${id}" is not being watched, so it cannot be recorded.`)
      const record = await evidence.record(
        id,
        (body?.seconds ?? 60) * 1000,
        input.plan.settings.evidence ? MARGIN_MS : 0,
      )
      return reply.code(201).send(found(record))
    },
  )

  app.get('/api/v1/evidence/:id', { schema: { summary: 'One recording', params } }, ({ params }) => find(params.id))

  app.get(
    '/api/v1/evidence/:id/stream',
    { schema: { summary: "A recording's transport stream", params } },
    async ({ params }, reply) => {
      const { id } = await find(params.id)
      const file = await open(evidence.folder.streamPath(id)).catch(() => Promise.reject(gone()))
      return asFile(reply, `${id}.ts`, 'video/mp2t').send(file.createReadStream())
    },
  )

  app.post('/api/v1/evidence/:id/stop', { schema: { summary: 'End a recording now', params } }, async ({ params }) =>
    found(await evidence.stop(params.id)),
  )

  app.delete(
    '/api/v1/evidence/:id',
    { schema: { summary: 'Delete a recording', params } },
    async ({ params }, reply) => {
      found(await evidence.remove(params.id))
      return reply.code(204).send()
    },
  )
}
