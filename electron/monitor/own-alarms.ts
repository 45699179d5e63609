/** Alarms about the monitor itself. They go through the same board and store as those of a stream. */
import { AlarmBoard } from '../../core/alarms/board.ts'
import type { Message } from '../../core/messages/message.ts'
import { Findings } from '../../core/rules/findings.ts'
import { RESUME_MS } from '../../core/rules/resume.ts'
import type { Rule } from '../../core/rules/rule.ts'
import type { AlarmStore } from './alarm-store.ts'

export class OwnAlarms {
  readonly #now: () => number
  readonly #board: AlarmBoard
  readonly #findings: Findings

  constructor(alarmStore: AlarmStore, now: () => number) {
    this.#now = now
    this.#board = new AlarmBoard((alarm) => alarmStore.take(null, alarm))
    this.#findings = new Findings('dvb', {}, (event) => this.#board.apply(event, event.ms))
    for (const alarm of alarmStore.toResume(null)) this.#board.resume(alarm, now(), RESUME_MS)
  }

  /** Says that a fault is there, or with null that it is not. `cause` tells apart several faults of one rule. */
  set(rule: Rule, message: Message | null, cause = rule.id): void {
    if (message) return this.#findings.hold(rule, { cause, message }, this.#now())
    this.#findings.release(rule, cause, this.#now())
    this.#findings.healthy([rule.id], cause, this.#now())
  }

  /** `holdMs` is how long it must stay away to count as over. */
  occur(rule: Rule, message: Message, cause = rule.id, holdMs?: number): void {
    this.#findings.occur(rule, { cause, message }, this.#now(), 1, holdMs)
  }

  advance(): void {
    this.#board.advance(this.#now())
  }
}
