/** Keeps the SNMP agent running as the settings say, and raises an alarm while it cannot listen. */
import { isDeepStrictEqual } from 'node:util'
import type { SnmpAgentSettings } from '../../core/api/notifications.ts'
import { message } from '../../core/messages/index.ts'
import { notifyFailed } from '../../core/rules/monitor.ts'
import { TokenBucket } from '../../core/token-bucket.ts'
import { errorCode, errorText } from '../errors.ts'
import type { Log } from '../log/log.ts'
import type { OwnAlarms } from '../monitor/own-alarms.ts'
import type { AgentView } from './snmp/agent.ts'

const CAUSE = 'notify.agent'
const RETRY_MS = 10_000

export class SnmpAgentSupervisor {
  readonly #view: AgentView
  readonly #ownAlarms: OwnAlarms
  readonly #log: Log
  readonly #logLimit = new TokenBucket(5, 1 / 60)
  #settings: SnmpAgentSettings | undefined
  #stop: (() => Promise<void>) | undefined
  #retry: NodeJS.Timeout | undefined
  #changing = Promise.resolve()

  constructor(view: AgentView, ownAlarms: OwnAlarms, log: Log) {
    this.#view = view
    this.#ownAlarms = ownAlarms
    this.#log = log
  }

  /** With undefined, it stops. */
  configure(settings: SnmpAgentSettings | undefined): Promise<void> {
    if (isDeepStrictEqual(settings, this.#settings)) return this.#changing
    this.#settings = settings
    return this.#restartInTurn()
  }

  #restartInTurn(): Promise<void> {
    return (this.#changing = this.#changing.then(() => this.#restart()))
  }

  async #restart(): Promise<void> {
    clearTimeout(this.#retry)
    await this.#stop?.()
    this.#stop = undefined
    const settings = this.#settings && { host: '127.0.0.1', port: 161, ...this.#settings }
    try {
      if (settings) {
        const { startAgent } = await import('./snmp/agent.ts')
        this.#stop = await startAgent(settings, this.#view, (error) => this.#logRefusal(error))
      }
      this.#ownAlarms.set(notifyFailed, null, CAUSE)
    } catch (error) {
      const values = { address: `${settings?.host}:${settings?.port}`, cause: errorCode(error) ?? errorText(error) }
      this.#ownAlarms.set(notifyFailed, message('notify.agent-failed', values), CAUSE)
      this.#retry = setTimeout(() => void this.#restartInTurn(), RETRY_MS)
    }
  }

  /** Only the kind of error: its text would quote the community that was tried. */
  #logRefusal(error: unknown): void {
    const kind = errorCode(error) ?? (error instanceof Error ? error.name : 'unknown')
    if (this.#logLimit.take(performance.now())) this.#log.info({ kind }, 'SNMP request refused')
  }
}
