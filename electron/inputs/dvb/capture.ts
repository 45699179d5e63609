/** Captures a multiplex from a tuner, and watches its lock and its signal. */
import { message } from '../../../core/messages/index.ts'
import type { Message } from '../../../core/messages/message.ts'
import { PACKET_BYTES } from '../../../core/packets/packet.ts'
import { INPUT_CAUSE } from '../../../core/rules/input.ts'
import { tunerUnlocked } from '../../../core/rules/link.ts'
import { BRIEF_BREAK_MS, pause, type Connect } from '../persist.ts'
import { poll } from '../poll.ts'
import { outage } from '../problem.ts'
import type { SourceSink } from '../source.ts'
import type { DvbAddress } from './address.ts'
import { DvrReader, DVR_BUFFER_BYTES } from './dvr-reader.ts'
import { Frontend, tunerError, where } from './frontend.ts'
import type { Kernel } from './kernel.ts'
import { SignalWatch } from './signal.ts'

const CHECK_MS = 200
const CHECKS_PER_READING = 5
/** The first lock may take this many checks before a problem is reported. */
const CHECKS_TO_LOCK = 10
/** Without a lock the tuner is tuned again after so many, and with a lock but no data it is opened again. */
const CHECKS_TO_RETRY = 50

export function captureTuner(address: DvbAddress, kernel: Kernel): Connect {
  const { adapter, tuning } = address
  return async (sink, signal, ready) => {
    let frontend: Frontend | undefined
    let dvr: DvrReader | undefined
    try {
      frontend = await Frontend.open(kernel, adapter, address.frontend, 'write')
      await frontend.require([tuning.system])
      await frontend.tune(tuning)
      dvr = await DvrReader.open(kernel, adapter, address.frontend, address.bufferBytes)
      ready()
      await new TunerReceiver(address, frontend, dvr, sink).run(signal)
    } catch (error) {
      throw tunerError(error, adapter)
    } finally {
      await Promise.allSettled([dvr?.close(), frontend?.close()])
    }
  }
}

class TunerReceiver {
  readonly #address: DvbAddress
  readonly #frontend: Frontend
  readonly #dvr: DvrReader
  readonly #sink: SourceSink
  readonly #signal: SignalWatch
  readonly #unlocked: Message
  #locked = false
  #lostAtMs: number | undefined
  /** Checks since the last data, or since tuning. */
  #idleChecks = 0
  /** For the size of an overflow, which the kernel does not tell. */
  #flow = { bytes: 0, ms: 0, readMs: performance.now() }

  constructor(address: DvbAddress, frontend: Frontend, dvr: DvrReader, sink: SourceSink) {
    this.#address = address
    this.#frontend = frontend
    this.#dvr = dvr
    this.#sink = sink
    this.#signal = new SignalWatch(address.limits, sink)
    this.#unlocked = message('tuner.unlocked', { adapter: address.adapter, ...where(address.tuning) })
  }

  /**
   * Runs the reading loop and the status loop. When one fails the other is awaited, so that no device is closed while
   * in use.
   */
  async run(stop: AbortSignal): Promise<void> {
    const failed = new AbortController()
    const signal = AbortSignal.any([stop, failed.signal])
    const halves = [poll(() => this.#read(), signal), this.#watch(signal)]
    await Promise.all(halves.map((half) => half.catch((error: unknown) => failed.abort(error))))
    failed.signal.throwIfAborted()
  }

  #read(): boolean {
    const flow = this.#flow
    const now = performance.now()
    const awayMs = now - flow.readMs
    flow.readMs = now
    // What a tuner gives without a lock is noise.
    const whole = this.#dvr.drain((bytes) => {
      if (!this.#locked) return
      flow.bytes += bytes.length
      this.#idleChecks = 0
      this.#sink.data(bytes)
    })
    if (!this.#locked) return false
    if (whole) {
      flow.ms += awayMs
    } else {
      this.#idleChecks = 0
      const { bufferBytes = DVR_BUFFER_BYTES } = this.#address
      const lostBytes = Math.max(bufferBytes, flow.ms > 0 ? (flow.bytes / flow.ms) * awayMs : 0)
      const remedy = message('source.too-busy', { granted: Math.round(bufferBytes / 1000) })
      this.#sink.dropped(Math.round(lostBytes / PACKET_BYTES), remedy)
    }
    return false
  }

  async #watch(signal: AbortSignal): Promise<void> {
    const { adapter, tuning } = this.#address
    for (let checks = 1, steady = true; !signal.aborted; checks++) {
      const { locked } = await this.#frontend.status()
      if (locked !== this.#locked) this.#changeLock(locked)
      if (!locked && checks === CHECKS_TO_LOCK) this.#sink.problem(this.#unlocked, tunerUnlocked)
      steady &&= locked || this.#lostAtMs === undefined
      if (checks % CHECKS_PER_READING === 0) {
        const figures = locked ? this.#signal.read(await this.#frontend.statistics()) : {}
        this.#sink.health({ 'tuner.lock': Number(locked && steady), ...figures })
        steady = true
      }
      if (++this.#idleChecks > CHECKS_TO_RETRY) {
        if (locked) throw outage('tuner.no-data', { adapter })
        await this.#frontend.tune(tuning)
        this.#idleChecks = 0
      }
      await pause(CHECK_MS, signal)
    }
  }

  #changeLock(locked: boolean): void {
    this.#locked = locked
    this.#idleChecks = 0
    if (!locked) {
      this.#lostAtMs = performance.now()
      this.#signal.forget()
      this.#sink.problem(this.#unlocked, tunerUnlocked)
      return
    }
    this.#sink.problem(null)
    if (this.#lostAtMs === undefined) return
    this.#sink.splice()
    if (performance.now() - this.#lostAtMs < BRIEF_BREAK_MS)
      this.#sink.occur(tunerUnlocked, { cause: INPUT_CAUSE, message: this.#unlocked }, 1)
  }
}
