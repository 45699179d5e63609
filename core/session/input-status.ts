/** Whether an input has packets, and the one sequence of steps by which it is lost and comes back. */
import { message } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import { Findings, type FindingEvent } from '../rules/findings.ts'
import { INPUT_CAUSE, inputLost } from '../rules/input.ts'
import { inputInterrupted, tunerUnlocked } from '../rules/link.ts'
import type { Rule } from '../rules/rule.ts'
import type { Analyzer } from './analyzer.ts'
import type { StreamSettings } from './stream-kind.ts'

export interface LiveSettings extends StreamSettings {
  /** The user's own limit on silence. */
  readonly lostAfterMs?: number
  /** The longest silence that is normal for a source that delivers in bursts, while it knows of nothing wrong. */
  readonly pauseMs?: number
  /** Whether the last seconds of the stream are kept, for an alarm to save. */
  readonly evidence?: boolean
}

export type LinkedAnalyzer = Pick<Analyzer, 'push' | 'gap' | 'flush' | 'timeline'>

export type LinkState = 'starting' | 'receiving' | 'lost'

export interface StatusListener {
  finding(event: FindingEvent): void
  /** For a loss, `silentMs` is how long before it the last packet came. */
  state?(state: LinkState, silentMs: number): void
}

/** Leaves time, within the second, for the alarm to be stored and shown. */
export const LOST_AFTER_MS = 750
const INPUT_RULES = [inputLost.id, inputInterrupted.id, tunerUnlocked.id]

export class InputStatus<Listener extends StatusListener = StatusListener> {
  state: LinkState = 'starting'
  /** What is wrong with the path by which the stream arrives. */
  readonly findings: Findings

  protected readonly analyzer: LinkedAnalyzer
  protected readonly settings: LiveSettings
  protected readonly listener: Listener
  #raised: Rule = inputLost

  constructor(analyzer: LinkedAnalyzer, settings: LiveSettings, listener: Listener) {
    this.analyzer = analyzer
    this.settings = settings
    this.listener = listener
    this.findings = new Findings('dvb', settings, (event) => listener.finding(event))
  }

  protected get ms(): number {
    return this.analyzer.timeline.clock.ms
  }

  /** While the input stays lost, further calls update the reason and the rule. */
  protected lose(silentMs: number, reason: Message, rule: Rule = inputLost): void {
    if (this.state !== 'lost') {
      this.analyzer.flush()
      this.#enter('lost', silentMs)
      this.analyzer.gap('lost')
      this.findings.releaseAll(this.ms)
    }
    this.findings.hold(rule, { cause: INPUT_CAUSE, message: message('input.lost', { reason }) }, this.ms)
    if (rule !== this.#raised) this.findings.release(this.#raised, INPUT_CAUSE, this.ms)
    this.#raised = rule
  }

  protected regain(): void {
    this.#enter('receiving', 0)
    this.findings.release(this.#raised, INPUT_CAUSE, this.ms)
    this.findings.healthy(INPUT_RULES, INPUT_CAUSE, this.ms)
  }

  #enter(state: LinkState, silentMs: number): void {
    this.state = state
    this.listener.state?.(state, silentMs)
  }
}
