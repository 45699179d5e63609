/** Tuners, for whoever is adding an input: which there are, the channel plans, scanning, and channel files. */
import { z } from 'zod'
import { CHANNEL_PLANS } from '../../../core/tuning/channel-plans.ts'
import { DELIVERY_SYSTEMS, PLAN_IDS, type ChannelFile, type Scan, type TunerList } from '../../../core/tuning/tuners.ts'
import { readChannelFile } from '../../inputs/dvb/channel-file.ts'
import { listTuners } from '../../inputs/dvb/list.ts'
import { Scans } from '../../inputs/dvb/scans.ts'
import type { App } from '../app.ts'
import { HttpError } from '../http-error.ts'

/** A whole satellite's channel file is about a megabyte. */
const bodyLimit = 4 << 20

const params = z.object({ adapter: z.coerce.number().int().min(0).max(255) })
const frontend = z.int().min(0).max(15).optional()
const scanOrder = z.strictObject({
  frontend,
  plan: z.enum(PLAN_IDS).optional(),
  system: z.enum(DELIVERY_SYSTEMS).optional(),
  from: z.int().optional(),
  to: z.int().optional(),
  channels: z.string().optional(),
})
const channelFile = z.strictObject({ text: z.string(), adapter: z.int().min(0).max(255).default(0), frontend })

export function tunerRoutes(app: App): void {
  const scans = new Scans()
  app.addHook('onClose', () => scans.close())

  function find(adapter: number): Scan {
    const scan = scans.get(adapter)
    if (!scan) throw new HttpError(404, `No scan has been started on tuner ${adapter}.`)
    return scan
  }

  app.get('/api/v1/tuners', { schema: { summary: "This computer's tuners" } }, (): Promise<TunerList> => listTuners())

  app.get('/api/v1/tuners/plans', { schema: { summary: 'The channel plans' } }, () => ({
    items: Object.values(CHANNEL_PLANS),
  }))

  app.post(
    '/api/v1/tuners/channel-file',
    { bodyLimit, schema: { summary: 'The multiplexes of a dvbv5 channel file, as input URLs', body: channelFile } },
    ({ body }): ChannelFile => readChannelFile(body.text, body.adapter, body.frontend),
  )

  app.post(
    '/api/v1/tuners/:adapter/scan',
    { bodyLimit, schema: { summary: 'Start a scan', params, body: scanOrder.nullish() } },
    async ({ params: { adapter }, body }, reply) => {
      if (scans.get(adapter)?.state === 'running')
        throw new HttpError(409, `Tuner ${adapter} is scanning: wait for it, or stop it.`)
      await scans.start({ ...body, adapter })
      return reply.code(202).send(find(adapter))
    },
  )

  app.get('/api/v1/tuners/:adapter/scan', { schema: { summary: 'How far the latest scan is', params } }, (request) =>
    find(request.params.adapter),
  )

  app.delete(
    '/api/v1/tuners/:adapter/scan',
    { schema: { summary: 'Stop a scan, and free the tuner', params } },
    async ({ params: { adapter } }) => {
      await scans.stop(adapter)
      return find(adapter)
    },
  )
}
