/** Tries an input for a few seconds, storing nothing, to show what it carries before it is saved. */
import type { ApiTrial } from '../../core/api/monitor.ts'
import { summarise } from '../../core/api/summary.ts'
import { LiveMoment } from '../../core/history/moment.ts'
import { SeriesName } from '../../core/measurements/series.ts'
import type { RunOrder } from '../capture/protocol.ts'
import type { CaptureThread } from '../capture/thread.ts'

const LONGEST_TRIAL_MS = 6000

export async function tryInput(thread: CaptureThread, order: Omit<RunOrder, 'resume'>): Promise<ApiTrial> {
  const moment = new LiveMoment()
  let outcome: ApiTrial = { receiving: false, problem: null, profile: null, bitrate: null, services: [] }
  const { promise: known, resolve } = Promise.withResolvers<undefined>()
  const timer = setTimeout(() => resolve(undefined), LONGEST_TRIAL_MS)
  const run = thread.start(
    { ...order, resume: [] },
    {
      name: 'test',
      interrupted: () => resolve(undefined),
      report({ observations }) {
        // The end of a short file would wipe what it showed.
        const ended = observations.findIndex((seen) => seen.kind === 'fact' && seen.value === 'ended')
        if (observations.length === 0) return
        for (const observation of ended < 0 ? observations : observations.slice(0, ended)) moment.apply(observation)
        const { facts, sample, sections } = moment.at(0)
        outcome = {
          receiving: facts.state === 'receiving',
          problem: facts.problem ?? null,
          profile: facts.decoding?.profile ?? null,
          bitrate: sample?.series[SeriesName.bitrate] ?? null,
          services: summarise({ facts, sections }).services,
        }
        const named = outcome.bitrate !== null && outcome.services.some(({ service_name }) => service_name !== null)
        if (named || ended >= 0 || outcome.problem) resolve(undefined)
      },
    },
  )
  await known
  clearTimeout(timer)
  const result = outcome
  await thread.stop(run)
  return result
}
