/** Turns a driver's statistics into figures, and judges them. */
import { healthOf, ISDB_LAYERS, type Health, type HealthName } from '../../../core/measurements/health.ts'
import { message } from '../../../core/messages/index.ts'
import type { Message } from '../../../core/messages/message.ts'
import { tunerSignal } from '../../../core/rules/link.ts'
import type { SourceSink } from '../source.ts'
import { DVB } from './abi.ts'
import type { SignalLimits } from './address.ts'
import type { Statistics } from './frontend.ts'

const RELATIVE_FULL_SCALE = 0xffff
/** Up to this ratio after the inner code, the Reed-Solomon code leaves a stream that is as good as free of errors. */
const MOST_BER = 2e-4
/** So many readings in a row raise the alarm, and as many clear it. */
const READINGS = 3
const CAUSE = 'signal'

/** Counters give figures only against an earlier reading. */
export function figuresOf(now: Statistics, before?: Statistics): Health {
  const health: Health = {}
  for (const [i, layer] of [undefined, ...ISDB_LAYERS].entries()) {
    const put = (name: HealthName, value: number | undefined): void => {
      if (value !== undefined) health[layer ? (`${name}:${layer}` as const) : name] = value
    }
    for (const name of ['level', 'cnr'] as const) {
      const { scale, value } = now[name][i] ?? {}
      if (scale === DVB.FE_SCALE_DECIBEL) put(`tuner.${name}`, Number(value) / 1000)
      if (scale === DVB.FE_SCALE_RELATIVE)
        put(`tuner.${name}-percent`, Math.round((1000 * Number(value)) / RELATIVE_FULL_SCALE) / 10)
    }
    const growth = (name: keyof Statistics): number | undefined => {
      const [from, to] = [before?.[name][i], now[name][i]]
      const counts = from?.scale === DVB.FE_SCALE_COUNTER && to?.scale === DVB.FE_SCALE_COUNTER
      return counts && to.value >= from.value ? Number(to.value - from.value) : undefined
    }
    const ratio = (errors?: number, bits?: number): number | undefined =>
      errors !== undefined && bits ? errors / bits : undefined
    put('tuner.ber-pre', ratio(growth('preErrors'), growth('preBits')))
    put('tuner.ber-post', ratio(growth('postErrors'), growth('postBits')))
    put('tuner.uncorrected', growth('uncorrected'))
  }
  return health
}

export class SignalWatch {
  readonly #limits: SignalLimits
  readonly #sink: SourceSink
  #before: Statistics | undefined
  /** Many drivers count bits over several seconds, so each figure stands until the next of its kind. */
  #latest: Health = {}
  #raised: Message | undefined
  /** How many readings in a row have disagreed with that. */
  #against = 0

  constructor(limits: SignalLimits, sink: SourceSink) {
    this.#limits = limits
    this.#sink = sink
  }

  /** About once a second while there is a lock. */
  read(statistics: Statistics): Health {
    const health = figuresOf(statistics, this.#before)
    this.#before = statistics
    const byLayer = ISDB_LAYERS.reduce((sum, layer) => sum + (health[`tuner.uncorrected:${layer}`] ?? 0), 0)
    const blocks = Math.max(health['tuner.uncorrected'] ?? 0, byLayer)

    const weakness = this.#weakness(Object.assign(this.#latest, health))
    this.#against = Boolean(weakness) === Boolean(this.#raised) ? 0 : this.#against + 1
    if (this.#against >= READINGS) [this.#raised, this.#against] = [weakness, 0]
    if (this.#raised) this.#sink.hold(tunerSignal, { cause: CAUSE, message: this.#raised })
    else this.#sink.release(tunerSignal, CAUSE)
    if (blocks > 0)
      this.#sink.occur(
        tunerSignal,
        { cause: 'uncorrected', kind: 'uncorrected', message: message('tuner.uncorrected') },
        blocks,
      )
    return health
  }

  /** The lock is lost, and what the counters gain meanwhile means nothing. */
  forget(): void {
    this.#before = undefined
    this.#latest = {}
  }

  #weakness(health: Health): Message | undefined {
    const { cnrDb = -Infinity, levelDbm = -Infinity } = this.#limits
    for (const [series, value = NaN] of Object.entries(health)) {
      const { name, layer } = healthOf(series)!
      const part = layer ? message('tuner.layer', { layer }) : message('tuner.whole')
      if (name === 'tuner.level' && value < levelDbm)
        return message('tuner.low-level', { part, value, limit: levelDbm })
      if (name === 'tuner.cnr' && value < cnrDb) return message('tuner.low-cnr', { part, value, limit: cnrDb })
      if (name === 'tuner.ber-post' && value > MOST_BER)
        return message('tuner.high-ber', { part, value: value.toExponential(0), limit: MOST_BER.toExponential() })
    }
    return undefined
  }
}
