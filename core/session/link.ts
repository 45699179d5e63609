/** Passes a live source's data to its analysis, and uses a real clock to notice when the input stops. */
import { message } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import { inputLost, inputOverrun, OVERRUN_CAUSE } from '../rules/input.ts'
import { inputUnpaced } from '../rules/link.ts'
import type { FindingDetails, Rule } from '../rules/rule.ts'
import { InputStatus, LOST_AFTER_MS, type StatusListener } from './input-status.ts'

export interface LinkListener extends StatusListener {
  monotonic(): number
  problem?(problem: Message | null): void
}

/** A source has this long to connect, tune or join. */
const STARTING_MS = 3000
/** A longer time between two ticks means that this thread did not run, which says nothing about the input. */
const LONGEST_TICK_MS = 250

export class Link extends InputStatus<LinkListener> {
  localDrops = 0
  /** When the latest data came, on the monotonic clock. */
  dataMs = -Infinity

  #problem: Message | null = null
  /** The rule that the source says explains a loss. */
  #lossRule: Rule = inputLost
  #packetMs = this.listener.monotonic()
  #tickMs = this.#packetMs
  #silentMs = 0

  get packets(): number {
    return this.analyzer.timeline.demux.packet
  }

  get packetSize(): number | null {
    return this.analyzer.timeline.framer.size
  }

  get #lostAfterMs(): number {
    const { lostAfterMs, pauseMs } = this.settings
    return lostAfterMs ?? (this.#problem ? undefined : pauseMs) ?? LOST_AFTER_MS
  }

  /** `arrivalMs` is on the monotonic clock, for a source that knows better than "now". */
  data(bytes: Uint8Array, arrivalMs = this.listener.monotonic()): void {
    const before = this.packets
    this.dataMs = arrivalMs
    this.analyzer.push(bytes, arrivalMs)
    if (this.packets === before) return
    this.#packetMs = arrivalMs
    this.#silentMs = 0
    if (this.state === 'receiving') return
    this.regain()
    this.problem(null)
  }

  splice(): void {
    if (this.state === 'receiving') this.analyzer.gap('splice')
  }

  /** This computer dropped packets, so the station is not blamed for the hole. */
  dropped(packets: number, remedy: Message): void {
    this.localDrops += packets
    if (this.state === 'receiving') this.analyzer.gap('overrun')
    const details = { cause: OVERRUN_CAUSE, message: message('input.overrun', { remedy }) }
    this.findings.occur(inputOverrun, details, this.ms, packets)
  }

  /** What the source says is wrong, or null when nothing is. */
  problem(problem: Message | null, rule: Rule = inputLost): void {
    this.#problem = problem
    this.#lossRule = rule
    this.listener.problem?.(problem)
  }

  occur(rule: Rule, details: FindingDetails, count: number): void {
    if (this.state !== 'lost') this.findings.occur(rule, details, this.ms, count)
  }

  hold(rule: Rule, details: FindingDetails): void {
    if (rule.id === inputUnpaced.id) this.analyzer.timeline.paceGuessed = true
    if (this.state !== 'lost') this.findings.hold(rule, details, this.ms)
  }

  release(rule: Rule, cause: string): void {
    this.findings.release(rule, cause, this.ms)
  }

  /** To be called about twenty times a second, after the sources have had their turn. */
  tick(): void {
    const now = this.listener.monotonic()
    this.#silentMs += Math.min(now - Math.max(this.#tickMs, this.#packetMs), LONGEST_TICK_MS)
    this.#tickMs = now
    const limitMs = this.state === 'starting' ? Math.max(STARTING_MS, this.#lostAfterMs) : this.#lostAfterMs
    if (this.#silentMs <= limitMs) return
    const junk = now - this.dataMs < this.#lostAfterMs && this.dataMs > this.#packetMs
    this.lose(now - this.#packetMs, this.#problem ?? message(junk ? 'input.no-sync' : 'input.silent'), this.#lossRule)
  }
}
