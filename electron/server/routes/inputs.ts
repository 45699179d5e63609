/** Listing, adding, trying, changing and removing inputs. */
import { z } from 'zod'
import type { ApiInput, ApiTrial } from '../../../core/api/monitor.ts'
import { liveSettings, type InputSettings } from '../../../core/api/settings.ts'
import { parseInputUrl, redactUrl } from '../../inputs/url.ts'
import { InvalidValue } from '../../settings/mistakes.ts'
import { inputName, inputSettings } from '../../settings/schema.ts'
import type { App, Services } from '../app.ts'
import { HttpError } from '../http-error.ts'
import { RECORDING_NAME } from '../media.ts'
import { inputParams } from '../params.ts'

export function inputRoutes(app: App, { monitor, history, settings, inventory, media }: Services): void {
  const stored = (id: string): InputSettings | undefined =>
    new Map(Object.entries(settings.current.inputs ?? {})).get(id)

  /** A URL comes back as it was shown, without its secrets. Any other must be one that the API may open. */
  async function vet(input: InputSettings, id = ''): Promise<InputSettings> {
    const before = stored(id)?.url
    if (before !== undefined && input.url === redactUrl(before)) return { ...input, url: before }
    const refuse = (message: string): InvalidValue => new InvalidValue([{ path: ['url'], message }])
    const address = parseInputUrl(input.url)
    if (address.kind === 'exec') throw refuse('can run a program only from the settings file or the command line')
    if (address.kind === 'file' && !(await media.allows(address.path)))
      throw refuse(
        'is no file of a media folder: upload it, or name its folder under media_folders in the settings file',
      )
    return input
  }

  function find(id: string): ApiInput {
    const input = inventory.list().find((candidate) => candidate.id === id)
    if (!input) throw new HttpError(404, `There is no input named "${id}".`)
    return input
  }

  function refuseTaken(id: string): void {
    if (stored(id)) throw new InvalidValue([{ path: ['id'], message: 'is the name of another input' }])
  }

  async function save(id: string, input: InputSettings, { isNew = false } = {}): Promise<ApiInput> {
    if (monitor.inputs.get(id)?.plan.origin === 'command-line')
      throw new HttpError(409, `The input "${id}" was given on the command line: change it there.`)
    await settings.update((draft) => {
      // A save that waited ahead of this one may have taken the name.
      if (isNew) refuseTaken(id)
      draft.inputs = { ...draft.inputs, [id]: input }
    })
    await monitor.settled
    return find(id)
  }

  app.get('/api/v1/inputs', { schema: { summary: 'The inputs, watched or only in history' } }, () => ({
    items: inventory.list(),
  }))

  app.get('/api/v1/inputs/:id', { schema: { summary: 'One input', params: inputParams } }, ({ params }) =>
    find(params.id),
  )

  app.post(
    '/api/v1/inputs',
    { schema: { summary: 'Add an input', body: inputSettings.extend({ id: inputName }) } },
    async ({ body: { id, ...input } }, reply) => {
      const vetted = await vet(input)
      refuseTaken(id)
      return reply.code(201).send(await save(id, vetted, { isNew: true }))
    },
  )

  app.put(
    '/api/v1/inputs/:id',
    { schema: { summary: 'Add or change an input', params: z.object({ id: inputName }), body: inputSettings } },
    async ({ params: { id }, body }) => save(id, await vet(body, id)),
  )

  app.delete(
    '/api/v1/inputs/:id',
    { schema: { summary: 'Stop watching an input; its history stays', params: inputParams } },
    async ({ params: { id } }, reply) => {
      const { url, origin } = find(id)
      if (origin === 'command-line') throw new HttpError(409, `The input "${id}" was given on the command line.`)
      if (origin === 'demo') throw new HttpError(409, 'The demonstration ends when you add an input.')
      if (stored(id)) await settings.update((draft) => Reflect.deleteProperty(draft.inputs ?? {}, id))
      await monitor.settled
      history.describeInput(id, url, 'removed')
      await history.flush()
      await inventory.refresh()
      return reply.code(204).send()
    },
  )

  let trying = false
  app.post(
    '/api/v1/trials',
    {
      schema: {
        summary: 'Try an input for a few seconds, without saving it',
        body: inputSettings.extend({ id: z.string().optional() }),
      },
    },
    async ({ body: { id, ...given } }): Promise<ApiTrial> => {
      const input = await vet(given, id)
      if (trying) throw new HttpError(429, 'Another input is being tried: wait a few seconds.')
      trying = true
      return monitor.trial(input.url, liveSettings(input, settings.current)).finally(() => (trying = false))
    },
  )

  app.get('/api/v1/media', { schema: { summary: 'The recordings that can be played as inputs' } }, () => media.list())

  app.addContentTypeParser('application/octet-stream', (_request, _body, done) => done(null))
  app.put(
    '/api/v1/media/:name',
    {
      schema: {
        summary: 'Upload a recording, as application/octet-stream',
        params: z.object({ name: z.string().regex(RECORDING_NAME, 'must end in .ts, .m2ts, .bts, .pcap or the like') }),
        headers: z.looseObject({
          'content-length': z.string().regex(/^\d+$/),
          'content-type': z.literal('application/octet-stream'),
        }),
      },
    },
    async ({ params, headers, raw }, reply) =>
      reply.code(201).send({ url: await media.save(params.name, Number(headers['content-length']), raw) }),
  )
}
