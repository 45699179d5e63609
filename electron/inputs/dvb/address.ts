/** The URL of a tuner: `dvb://ADAPTER?system=isdbt&channel=30`. */
import { CHANNEL_PLANS, usualPlan } from '../../../core/tuning/channel-plans.ts'
import { DELIVERY_SYSTEMS, PLAN_IDS, type DeliverySystem } from '../../../core/tuning/tuners.ts'
import { UrlOptions } from '../options.ts'

export const MODULATIONS = ['qpsk', '8psk', '16apsk', '32apsk', '16qam', '32qam', '64qam', '128qam', '256qam'] as const
export const CODE_RATES = ['1/2', '2/3', '3/4', '4/5', '5/6', '6/7', '7/8', '8/9', '2/5', '3/5', '9/10'] as const
const POLARIZATIONS = ['h', 'v', 'l', 'r'] as const

/** What is left out is found by the tuner. Frequencies are in hertz. */
export interface Tuning {
  readonly system: DeliverySystem
  /** On air, which for a satellite is before the LNB. */
  readonly frequency: number
  readonly channel?: number
  readonly bandwidth?: number
  readonly symbolRate?: number
  readonly modulation?: (typeof MODULATIONS)[number]
  readonly fec?: (typeof CODE_RATES)[number]
  /** The PLP of DVB-T2, the input stream of DVB-S2, or the transport stream of ISDB-S. */
  readonly streamId?: number
  readonly dish?: Dish
}

export interface Dish {
  /** What the tuner gets from the LNB. */
  readonly intermediate: number
  readonly highBand: boolean
  /** Without it, the LNB is not powered. */
  readonly polarization?: (typeof POLARIZATIONS)[number]
  /** The input of a DiSEqC 1.0 switch, from 1 to 4. */
  readonly port?: number
}

/** Below these, `tuner.signal` is raised. */
export interface SignalLimits {
  readonly cnrDb?: number
  readonly levelDbm?: number
}

export interface DvbAddress {
  readonly kind: 'dvb'
  readonly adapter: number
  readonly frontend: number
  readonly tuning: Tuning
  readonly limits: SignalLimits
  readonly bufferBytes?: number
}

type Refuse = (why: string) => never

const MHZ = 1_000_000
const UNIVERSAL = { low: 9750 * MHZ, high: 10_600 * MHZ, switchAt: 11_700 * MHZ }
const JAPANESE_OSCILLATOR = 10_678 * MHZ
/** With a margin, what a satellite tuner can take. */
const L_BAND = { least: 900 * MHZ, most: 2200 * MHZ }

export function isSatellite(system: DeliverySystem): boolean {
  return system === 'isdbs' || system === 'dvbs' || system === 'dvbs2'
}

export function tunerUrl(adapter: number, options: Record<string, string | number | undefined>): string {
  const given = Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [`${name}=${value}`]))
  return `dvb://${adapter}?${given.join('&')}`
}

export function parseDvb(url: string, refuse: Refuse): DvbAddress {
  const [, adapter, query = ''] =
    /^dvb:\/\/(?:adapter)?(\d{1,3})\/?(?:\?(.*))?$/i.exec(url) ?? refuse('write it as dvb://0?system=isdbt&channel=30')
  const options = new UrlOptions(query, refuse)
  const address: DvbAddress = {
    kind: 'dvb',
    adapter: Number(adapter),
    frontend: options.number('frontend', 0, 15) ?? 0,
    tuning: parseTuning(options, refuse),
    limits: { cnrDb: options.decimal('min_cnr', -10, 50), levelDbm: options.decimal('min_level', -120, 10) },
    bufferBytes: options.number('buffer', 4096, 2 ** 28),
  }
  options.end()
  return address
}

function parseTuning(options: UrlOptions, refuse: Refuse): Tuning {
  const system =
    options.choice('system', DELIVERY_SYSTEMS) ?? refuse(`add system=, one of ${DELIVERY_SYSTEMS.join(', ')}`)
  const given = options.number('frequency', 40 * MHZ, 30_000 * MHZ, 'hertz')
  const planned = isSatellite(system) ? undefined : parseChannel(options, system, refuse)
  if (planned && given !== undefined) refuse('give channel= or frequency=, and not both')
  const frequency = given ?? planned?.frequency ?? refuse(`add ${isSatellite(system) ? '' : 'channel= or '}frequency=`)
  if (!isSatellite(system) && frequency > L_BAND.most) refuse('that frequency is a satellite’s, so check the system')

  const terrestrial = system === 'isdbt' || system === 'dvbt' || system === 'dvbt2'
  const usualBandwidth = planned?.bandwidth ?? (system === 'isdbt' ? 6 : frequency < 300 * MHZ ? 7 : 8) * MHZ
  const symbolRate = (): number =>
    options.number('symbol_rate', 100_000, 100_000_000, 'symbols a second') ?? refuse('add symbol_rate=')
  return {
    system,
    frequency,
    channel: planned?.channel,
    bandwidth: terrestrial ? (options.number('bandwidth', MHZ, 10 * MHZ, 'hertz') ?? usualBandwidth) : undefined,
    symbolRate: terrestrial || system === 'isdbs' ? undefined : symbolRate(),
    modulation: options.choice('modulation', MODULATIONS),
    fec: options.choice('fec', CODE_RATES),
    streamId: system === 'dvbt2' ? options.number('plp', 0, 255) : options.number('stream_id', 0, 0xffff),
    dish: isSatellite(system) ? parseDish(options, system, frequency, refuse) : undefined,
  }
}

function parseChannel(options: UrlOptions, system: DeliverySystem, refuse: Refuse): Omit<Tuning, 'system'> | undefined {
  const plan = options.choice('plan', PLAN_IDS) ?? usualPlan(system)
  const number = options.number('channel', 1, 999)
  if (number === undefined) return undefined
  const { channels } = CHANNEL_PLANS[plan]
  const found = channels.find(({ channel }) => channel === number)
  return found ?? refuse(`the plan ${plan} has no channel ${number}, so give another plan=, or frequency=`)
}

function parseDish(options: UrlOptions, system: DeliverySystem, frequency: number, refuse: Refuse): Dish {
  const usual = frequency <= L_BAND.most ? 'none' : system === 'isdbs' ? String(JAPANESE_OSCILLATOR) : 'universal'
  const lnb = options.text('lnb') ?? usual
  const highBand = lnb === 'universal' && frequency >= UNIVERSAL.switchAt
  const oscillator = lnb === 'none' ? 0 : lnb === 'universal' ? UNIVERSAL[highBand ? 'high' : 'low'] : Number(lnb)
  // A C-band LNB's oscillator is above the signal.
  const intermediate = Math.abs(frequency - oscillator)
  if (!(intermediate >= L_BAND.least && intermediate <= L_BAND.most))
    refuse('that LNB cannot receive that frequency, so give lnb= as universal, none or its oscillator in hertz')
  const polarization = options.choice('polarization', POLARIZATIONS)
  const port = options.number('diseqc', 1, 4)
  if (!polarization && (lnb === 'universal' || port !== undefined)) refuse('add polarization=, one of h, v, l, r')
  return { intermediate, highBand, polarization, port }
}
