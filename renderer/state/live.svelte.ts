/** The present, as the monitor sends it. When nothing comes, nothing that came before may pass for the present. */
import type { ApiAlarm, LiveUpdate, WallInput } from '../../core/api/monitor.ts'
import { apiUrl } from '../lib/api.ts'
import { session } from './session.svelte.ts'

/** Three beats of the monitor. */
const STALE_MS = 1500
/** A connection can die without closing. */
const DEAD_MS = 4000
const CHECK_MS = 100
const RETRY_MS = 1000

function unknown(input: WallInput): WallInput {
  return {
    ...input,
    state: 'unknown',
    bitrate: null,
    lamps: input.lamps.map(({ table }) => ({ table, state: 'absent' })),
  }
}

class Live {
  /** Undefined until the first attempt has had its time. */
  connected = $state<boolean>()
  /** The monitor's clock when it last spoke, or 0. */
  now = $state(0)
  alarms = $state.raw<readonly ApiAlarm[]>([])
  /** Grows when alarms or tables change, and after a reconnection: whatever was fetched is then out of date. */
  news = $state(0)

  #inputs = $state.raw<readonly WallInput[]>([])
  readonly inputs = $derived(this.connected ? this.#inputs : this.#inputs.map(unknown))
  /** The same clock, moving once a second. */
  readonly second = $derived(Math.floor(this.now / 1000) * 1000)

  #socket: WebSocket | undefined
  #heardMs = 0
  #triedMs = -Infinity

  /** Changes once in so many seconds, for what is to be fetched again that often. */
  every(seconds: number): number {
    return Math.floor(this.second / 1000 / seconds)
  }

  /** Returns the way to stop. */
  start(): () => void {
    this.#heardMs = performance.now()
    this.#connect()
    let overdue = false
    const timer = setInterval(() => {
      const now = performance.now()
      // Twice in a row, since after a busy spell of this page the timer may run ahead of the messages that wait.
      if (overdue && now - this.#heardMs > STALE_MS) this.connected = false
      overdue = now - this.#heardMs > STALE_MS
      const closed = this.#socket?.readyState === WebSocket.CLOSED
      if (closed ? now - this.#triedMs > RETRY_MS : now - Math.max(this.#heardMs, this.#triedMs) > DEAD_MS)
        this.#connect()
    }, CHECK_MS)
    return () => {
      clearInterval(timer)
      this.#socket?.close()
    }
  }

  #connect(): void {
    void session.check()
    this.#socket?.close()
    this.#triedMs = performance.now()
    const socket = (this.#socket = new WebSocket(location.origin.replace('http', 'ws') + apiUrl('/live')))
    socket.onmessage = ({ data }: MessageEvent<string>) => this.#receive(JSON.parse(data) as LiveUpdate)
    socket.onclose = () => {
      if (socket === this.#socket && this.connected) this.connected = false
    }
  }

  #receive({ at, inputs, alarms, changed }: LiveUpdate): void {
    this.#heardMs = performance.now()
    this.connected = true
    this.now = Date.parse(at)
    if (inputs) this.#inputs = inputs
    if (alarms) this.alarms = alarms
    if (alarms ?? changed) this.news++
  }
}

export const live = new Live()
