/** Stands between a live source and its analysis, and tells what only a real clock can: that the input has stopped. */
import { message } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import { Findings, type FindingEvent } from '../rules/findings.ts'
import { INPUT_CAUSE, inputLost, inputOverrun, OVERRUN_CAUSE } from '../rules/input.ts'
import { inputUnpaced } from '../rules/link.ts'
import type { FindingDetails, Rule } from '../rules/rule.ts'
import type { AnalysisSettings } from '../rules/settings.ts'
import type { Analyzer } from './analyzer.ts'

export interface LiveSettings extends AnalysisSettings {
  /** The user's own limit on silence. */
  readonly lostAfterMs?: number
  /** The longest silence that is normal for a source that delivers in bursts, while it knows of nothing wrong. */
  readonly pauseMs?: number
  /** Whether the last seconds of the stream are kept, for an alarm to save. */
  readonly evidence?: boolean
}

export type LinkedAnalyzer = Pick<Analyzer, 'push' | 'gap' | 'flush' | 'timeline'>

export type LinkState = 'starting' | 'receiving' | 'lost'

export interface LinkListener {
  monotonic(): number
  finding(event: FindingEvent): void
  state?(state: LinkState): void
  problem?(problem: Message | null): void
}

/** Leaves time, within the second, for the alarm to be stored and shown. */
export const LOST_AFTER_MS = 750
/** A source has this long to connect, tune or join. */
const STARTING_MS = 3000
/** A longer time between two ticks means that this thread did not run, which says nothing about the input. */
const LONGEST_TICK_MS = 250

export class Link {
  state: LinkState = 'starting'
  localDrops = 0
  /** When the latest data came, on the monotonic clock. */
  dataMs = -Infinity

  readonly #analyzer: LinkedAnalyzer
  readonly #listener: LinkListener
  readonly #settings: LiveSettings
  readonly #findings: Findings
  #problem: Message | null = null
  /** The rule that the source says explains a loss, and the one that is raised now. */
  #lossRule: Rule = inputLost
  #raisedRule: Rule = inputLost
  #packetMs: number
  #tickMs: number
  #silentMs = 0

  constructor(analyzer: LinkedAnalyzer, settings: LiveSettings, listener: LinkListener) {
    this.#analyzer = analyzer
    this.#listener = listener
    this.#settings = settings
    this.#packetMs = this.#tickMs = listener.monotonic()
    this.#findings = new Findings('dvb', settings.rules ?? {}, (event) => listener.finding(event))
  }

  get packets(): number {
    return this.#analyzer.timeline.demux.packet
  }

  get packetSize(): number | null {
    return this.#analyzer.timeline.framer.size
  }

  get #lostAfterMs(): number {
    const { lostAfterMs, pauseMs } = this.#settings
    return lostAfterMs ?? (this.#problem ? undefined : pauseMs) ?? LOST_AFTER_MS
  }

  get #ms(): number {
    return this.#analyzer.timeline.clock.ms
  }

  /** `arrivalMs` is on the monotonic clock, for a source that knows better than "now". */
  data(bytes: Uint8Array, arrivalMs = this.#listener.monotonic()): void {
    const before = this.packets
    this.dataMs = arrivalMs
    this.#analyzer.push(bytes, arrivalMs)
    if (this.packets === before) return
    this.#packetMs = arrivalMs
    this.#silentMs = 0
    if (this.state === 'receiving') return
    this.#enter('receiving')
    this.problem(null)
    this.#findings.release(this.#raisedRule, INPUT_CAUSE, this.#ms)
    this.#findings.sound(INPUT_CAUSE, this.#ms)
  }

  splice(): void {
    if (this.state === 'receiving') this.#analyzer.gap('splice')
  }

  /** This computer dropped packets, so the station is not blamed for the hole. */
  dropped(packets: number, remedy: Message): void {
    this.localDrops += packets
    if (this.state === 'receiving') this.#analyzer.gap('overrun')
    const details = { cause: OVERRUN_CAUSE, message: message('input.overrun', { remedy }) }
    this.#findings.occur(inputOverrun, details, this.#ms, packets)
  }

  /** What the source says is wrong, or null when nothing is. */
  problem(problem: Message | null, rule: Rule = inputLost): void {
    this.#problem = problem
    this.#lossRule = rule
    this.#listener.problem?.(problem)
  }

  occur(rule: Rule, details: FindingDetails, count: number): void {
    if (this.state !== 'lost') this.#findings.occur(rule, details, this.#ms, count)
  }

  hold(rule: Rule, details: FindingDetails): void {
    if (rule.id === inputUnpaced.id) this.#analyzer.timeline.paceGuessed = true
    if (this.state !== 'lost') this.#findings.hold(rule, details, this.#ms)
  }

  release(rule: Rule, cause: string): void {
    this.#findings.release(rule, cause, this.#ms)
  }

  /** To be called about twenty times a second, after the sources have had their turn. */
  tick(): void {
    const now = this.#listener.monotonic()
    this.#silentMs += Math.min(now - Math.max(this.#tickMs, this.#packetMs), LONGEST_TICK_MS)
    this.#tickMs = now
    if (this.#silentMs > (this.state === 'starting' ? Math.max(STARTING_MS, this.#lostAfterMs) : this.#lostAfterMs))
      this.#lose(now)
  }

  #lose(now: number): void {
    if (this.state !== 'lost') {
      this.#analyzer.flush()
      this.#enter('lost')
      this.#analyzer.gap('lost')
      this.#findings.releaseAll(this.#ms)
    }
    const junk = now - this.dataMs < this.#lostAfterMs && this.dataMs > this.#packetMs
    const reason = this.#problem ?? message(junk ? 'input.no-sync' : 'input.silent')
    const [before, rule] = [this.#raisedRule, this.#lossRule]
    this.#findings.hold(rule, { cause: INPUT_CAUSE, message: message('input.lost', { reason }) }, this.#ms)
    if (rule !== before) this.#findings.release(before, INPUT_CAUSE, this.#ms)
    this.#raisedRule = rule
  }

  #enter(state: LinkState): void {
    this.state = state
    this.#listener.state?.(state)
  }
}
