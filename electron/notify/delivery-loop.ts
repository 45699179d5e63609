/** Sends one receiver's notices: in order, at a limited rate, and with retries until they arrive. */
import { setTimeout as sleep } from 'node:timers/promises'
import type { Notice } from '../../core/api/notice.ts'
import type { ApiTestResult } from '../../core/api/notifications.ts'
import { TokenBucket } from '../../core/token-bucket.ts'
import type { Channel, OutgoingNotification } from './channel.ts'

export const PACE = {
  /** This many notifications may be sent in a burst. After that, the queued notices go as one digest at each interval. */
  burst: 10,
  digestEveryMs: 15_000,
  /** A short wait before sending, since one fault can raise many alarms within a moment. */
  gatherMs: 100,
  /** Keeps a backlog of datagrams from overflowing the receiver's socket. */
  gapMs: 10,
  firstRetryMs: 1000,
  longestRetryMs: 60_000,
  timeoutMs: 15_000,
  /** On stopping, how long a send in progress may still take. One that is aborted is sent again later. */
  graceMs: 1000,
}

export interface DeliveryQueue {
  readonly waiting: readonly Notice[]
  delivered(notices: readonly Notice[]): void
  /** After every attempt, with null for one that worked. */
  attempted(error: string | null, confirmed: boolean): void
  explain(error: unknown): string
}

export class DeliveryLoop {
  readonly #channel: Promise<Channel>
  readonly #queue: DeliveryQueue
  readonly #pace: typeof PACE
  readonly #bucket: TokenBucket
  readonly #cutOff = new AbortController()
  readonly #working: Promise<void>
  #wakeUp = new AbortController()
  #failures = 0
  #stopped = false

  /** It starts only once `after` has settled, so that it and the loop that it replaces never send the same notice. */
  constructor(channel: Promise<Channel>, queue: DeliveryQueue, after: Promise<void>, pace = PACE) {
    this.#channel = channel
    this.#queue = queue
    this.#pace = pace
    this.#bucket = new TokenBucket(pace.burst, 1000 / pace.digestEveryMs)
    this.#working = Promise.all([channel, after]).then(([opened]) => this.#work(opened))
  }

  /** Call it when a notice is queued. It does not bring forward the retry of a failing receiver. */
  wake(): void {
    if (this.#failures === 0) this.#wakeUp.abort()
  }

  /** Sends a test, bypassing the queue. If it works, the queued notices are tried at once. */
  async test(): Promise<ApiTestResult> {
    const channel = await this.#channel
    const error = await this.#attempt((signal) => channel.send({ kind: 'test' }, signal))
    if (error !== null) return { state: 'failing', error }
    this.#record(null, channel)
    this.wake()
    return { state: channel.confirms ? 'delivered' : 'sent', error }
  }

  async stop(): Promise<void> {
    this.#stopped = true
    this.#wakeUp.abort()
    const timer = setTimeout(() => this.#cutOff.abort(), this.#pace.graceMs)
    await this.#working
    clearTimeout(timer)
    this.#cutOff.abort()
  }

  async #work(channel: Channel): Promise<void> {
    const { heartbeat, capacity } = channel
    const { gatherMs, gapMs, firstRetryMs, longestRetryMs } = this.#pace
    let heartbeatAt = heartbeat ? 0 : Infinity
    while (!this.#stopped) {
      const { waiting } = this.#queue
      const now = performance.now()
      const heldMs = waiting.length >= capacity ? 0 : waiting.length > 0 ? this.#bucket.waitMs(now) : Infinity
      const sleepMs = Math.min(heldMs, heartbeatAt - now)
      if (sleepMs > 0) {
        await this.#sleep(Math.min(sleepMs, longestRetryMs))
        if (capacity > 1) await sleep(gatherMs)
        continue
      }
      if (heartbeat && now >= heartbeatAt) {
        this.#record(await this.#attempt((signal) => heartbeat.send(signal)), channel)
        heartbeatAt = performance.now() + heartbeat.everyMs
      } else await this.#deliver(channel, waiting.slice(0, waiting.length <= this.#bucket.tokens(now) ? 1 : capacity))
      if (this.#failures === 0) await sleep(gapMs)
      else await this.#sleep(Math.min(firstRetryMs * 2 ** (this.#failures - 1), longestRetryMs))
    }
  }

  async #deliver(channel: Channel, notices: readonly Notice[]): Promise<void> {
    const [notice, another] = notices
    const notification: OutgoingNotification =
      notice && !another ? { kind: 'notice', notice } : { kind: 'digest', notices }
    const error = await this.#attempt((signal) => channel.send(notification, signal))
    if (error === null) {
      this.#bucket.take(performance.now())
      this.#queue.delivered(notices)
    }
    this.#record(error, channel)
  }

  /** Resolves with what went wrong, or null. It ends in time even if the channel does not heed its signal. */
  async #attempt(send: (signal: AbortSignal) => Promise<void>): Promise<string | null> {
    const attempt = new AbortController()
    const { promise: givenUp, reject } = Promise.withResolvers<never>()
    const giveUp = (): void => {
      reject(new Error(`it did not answer within ${this.#pace.timeoutMs / 1000} s`))
      attempt.abort()
    }
    const timer = setTimeout(giveUp, this.#pace.timeoutMs)
    this.#cutOff.signal.addEventListener('abort', giveUp)
    try {
      await Promise.race([givenUp, send(attempt.signal)])
      return null
    } catch (error) {
      return this.#queue.explain(error)
    } finally {
      clearTimeout(timer)
      this.#cutOff.signal.removeEventListener('abort', giveUp)
    }
  }

  #record(error: string | null, { confirms }: Channel): void {
    this.#failures = error === null ? 0 : this.#failures + 1
    if (!this.#stopped) this.#queue.attempted(error, confirms)
  }

  async #sleep(ms: number): Promise<void> {
    if (this.#stopped) return
    this.#wakeUp = new AbortController()
    await sleep(ms, undefined, { signal: this.#wakeUp.signal }).catch(() => undefined)
  }
}
