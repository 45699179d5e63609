/** Tries channel after channel, and lists the multiplexes and services that are on air. */
import { CHANNEL_PLANS, usualPlan } from '../../../core/tuning/channel-plans.ts'
import type { DeliverySystem, FoundMultiplex, PlanId, Scan } from '../../../core/tuning/tuners.ts'
import { refusalOf } from '../options.ts'
import { pause } from '../persist.ts'
import { poll } from '../poll.ts'
import { InputError, mistake } from '../problem.ts'
import { parseDvb, tunerUrl, type DvbAddress, type Tuning } from './address.ts'
import { readChannelFile } from './channel-file.ts'
import { DvrReader } from './dvr-reader.ts'
import { Frontend, tunerError } from './frontend.ts'
import type { Kernel } from './kernel.ts'
import { ServiceFinder } from './service-finder.ts'
import { figuresOf } from './signal.ts'

export interface ScanOrder {
  readonly adapter: number
  readonly frontend?: number
  /** With neither, the usual plan of what the tuner can receive. */
  readonly plan?: PlanId
  readonly system?: DeliverySystem
  /** Only these channels of the plan. */
  readonly from?: number
  readonly to?: number
  /** The text of a channel file, whose frequencies are tried in place of a plan's. */
  readonly channels?: string
  /** How long an empty channel is listened to. One with a signal gets three times that to lock. */
  readonly waitMs?: number
}

export type ScanProgress = Pick<Scan, 'done' | 'total' | 'frequency' | 'items'>

const WAIT_MS = 1500
const CHECK_MS = 50
/** The NIT, which has the channel numbers, may come only every ten seconds. */
const LISTEN_MS = 12_000

/** Rejects with a `UserError`. The signal ends it early, with what it has found by then. */
export async function scan(
  kernel: Kernel,
  order: ScanOrder,
  onProgress: (progress: ScanProgress) => void,
  signal: AbortSignal,
): Promise<FoundMultiplex[]> {
  const items: FoundMultiplex[] = []
  let frontend: Frontend | undefined
  try {
    frontend = await Frontend.open(kernel, order.adapter, order.frontend ?? 0, 'write')
    const channels = await channelsOf(frontend, order)
    for (const [done, urls] of channels.entries()) {
      for (const url of urls) {
        if (signal.aborted) return items
        const address = parseDvb(url, refusalOf(url))
        const { system, frequency, channel = null } = address.tuning
        onProgress({ done, total: channels.length, frequency, items: [...items] })
        if (!(await locks(frontend, address.tuning, order.waitMs ?? WAIT_MS, signal))) continue
        const services = await listen(kernel, address, signal)
        const { 'tuner.level': level_dbm = null, 'tuner.cnr': cnr_db = null } = figuresOf(await frontend.statistics())
        items.push({ url, system, frequency, channel, level_dbm, cnr_db, services })
        break
      }
    }
    if (!signal.aborted) onProgress({ done: channels.length, total: channels.length, frequency: null, items })
    return items
  } catch (error) {
    throw tunerError(error, order.adapter)
  } finally {
    await frontend?.close()
  }
}

/** For each channel, the URLs to try until one locks. */
async function channelsOf(frontend: Frontend, order: ScanOrder): Promise<string[][]> {
  const { adapter, from = 0, to = Infinity } = order
  if (order.channels !== undefined) {
    const { items } = readChannelFile(order.channels, adapter, order.frontend)
    if (items.length === 0) throw mistake('tuner.no-channel-file')
    const systems = await frontend.require([...new Set(items.map(({ system }) => system))])
    return items.filter(({ system }) => systems.includes(system)).map(({ url }) => [url])
  }

  const plans = order.plan ? [CHANNEL_PLANS[order.plan]] : [CHANNEL_PLANS.br, CHANNEL_PLANS.eu]
  const wanted = order.system ? [order.system] : plans.flatMap(({ systems }) => systems)
  const systems = await frontend.require(wanted)
  const plan = plans.find((each) => each.systems.includes(systems[0]!))
  if (!plan) throw mistake('tuner.no-plan')
  const channels = plan.channels.filter(({ channel }) => channel >= from && channel <= to)
  if (channels.length === 0) throw mistake('tuner.no-channels', { plan: plan.id })
  return channels.map(({ channel }) =>
    systems
      .filter((system) => plan.systems.includes(system))
      .map((system) =>
        tunerUrl(adapter, {
          frontend: order.frontend || undefined,
          system,
          plan: plan.id === usualPlan(system) ? undefined : plan.id,
          channel,
        }),
      ),
  )
}

async function locks(frontend: Frontend, tuning: Tuning, waitMs: number, signal: AbortSignal): Promise<boolean> {
  try {
    await frontend.tune(tuning)
  } catch (error) {
    // Many tuners have no VHF.
    if (error instanceof InputError && error.problem.key === 'tuner.refused') return false
    throw error
  }
  const startMs = performance.now()
  for (let timeoutMs = waitMs; !signal.aborted && performance.now() - startMs < timeoutMs;) {
    await pause(CHECK_MS, signal)
    const status = await frontend.status()
    if (status.locked) return true
    if (status.signal) timeoutMs = 3 * waitMs
  }
  return false
}

async function listen(kernel: Kernel, address: DvbAddress, signal: AbortSignal): Promise<FoundMultiplex['services']> {
  const dvr = await DvrReader.open(kernel, address.adapter, address.frontend)
  const finder = new ServiceFinder()
  const endMs = performance.now() + LISTEN_MS
  await poll(() => {
    dvr.drain((bytes) => finder.push(bytes, performance.now()))
    return finder.complete || performance.now() > endMs
  }, signal).finally(() => dvr.close())
  return finder.services()
}
