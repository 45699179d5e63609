/** Sends the wall to every open console: each second, at once when something happens, and with a heartbeat in between. */
import type { WebSocket } from '@fastify/websocket'
import { apiAlarm, iso, type ApiAlarm, type LiveUpdate, type Wall } from '../../core/api/monitor.ts'
import { SEVERITIES } from '../../core/rules/rule.ts'
import type { Services } from './app.ts'

const BEAT_MS = 500
/** Events that come together go out together. */
const GATHER_MS = 15
const MOST_CLIENTS = 100
const MOST_ALARMS = 2000
/** A client this far behind is dropped. It reconnects, and gets the present. */
const MOST_BUFFERED_BYTES = 4 << 20
const TRY_AGAIN_LATER = 1013

export class LiveFeed {
  readonly #services: Services
  readonly #clients = new Set<WebSocket>()
  readonly #beat: NodeJS.Timeout
  readonly #changed = new Set<string>()
  #gathering: NodeJS.Timeout | undefined
  #due = { inputs: false, alarms: false }

  constructor(services: Services) {
    this.#services = services
    const { monitor, history } = services
    let beats = 0
    this.#beat = setInterval(() => {
      this.#due.inputs ||= beats++ % 2 === 0
      this.#broadcast()
    }, BEAT_MS)
    monitor.on('inputs', () => this.#soon({ inputs: true }))
    monitor.on('observations', (_input, observations) => {
      if (observations.some(({ kind }) => kind === 'fact')) this.#soon({ inputs: true })
    })
    monitor.alarmStore.on('alarm', (alarm, before) => {
      // An alarm whose count has only grown can wait for the next heartbeat.
      this.#due.alarms = true
      if (!before || alarm.count === before.count || alarm.severity !== before.severity) this.#soon({ inputs: true })
    })
    history.on('changes', (changes) => {
      for (const { input } of changes) this.#changed.add(input)
      this.#soon({})
    })
  }

  wall(): Wall {
    const { monitor, inventory } = this.#services
    return { at: iso(monitor.now()), inputs: inventory.wall(), alarms: this.#alarms() }
  }

  add(client: WebSocket): void {
    if (this.#clients.size >= MOST_CLIENTS) return client.close(TRY_AGAIN_LATER, 'too many consoles')
    this.#clients.add(client)
    client.on('close', () => this.#clients.delete(client))
    client.send(JSON.stringify(this.wall()))
  }

  close(): void {
    clearInterval(this.#beat)
    clearTimeout(this.#gathering)
    for (const client of this.#clients) client.terminate()
  }

  /** Worst first, then newest first. */
  #alarms(): ApiAlarm[] {
    return [...this.#services.monitor.alarmStore.open.values()]
      .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || b.id - a.id)
      .slice(0, MOST_ALARMS)
      .map(apiAlarm)
  }

  #soon(due: { inputs?: true }): void {
    this.#due = { ...this.#due, ...due }
    if (this.#clients.size > 0) this.#gathering ??= setTimeout(() => this.#broadcast(), GATHER_MS)
  }

  #broadcast(): void {
    const { monitor, inventory } = this.#services
    const [due, changed] = [this.#due, [...this.#changed]]
    clearTimeout(this.#gathering)
    this.#gathering = undefined
    this.#due = { inputs: false, alarms: false }
    this.#changed.clear()
    if (this.#clients.size === 0) return
    const update: LiveUpdate = {
      at: iso(monitor.now()),
      inputs: due.inputs ? inventory.wall() : undefined,
      alarms: due.alarms ? this.#alarms() : undefined,
      changed: changed.length > 0 ? changed : undefined,
    }
    const text = JSON.stringify(update)
    for (const client of this.#clients) {
      if (client.bufferedAmount > MOST_BUFFERED_BYTES) client.terminate()
      else client.send(text)
    }
  }
}
