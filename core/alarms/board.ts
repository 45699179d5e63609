/** The alarms of one input. Findings go through the correlation table, and then to the state machine of their cause. */
import type { FindingEvent } from '../rules/findings.ts'
import type { Headline } from '../rules/rule.ts'
import { MOST_OPEN_ALARMS } from '../rules/transport/overload.ts'
import type { Alarm, ClearedBy } from './alarm.ts'
import { Correlator } from './correlator.ts'
import { AlarmMachine, type AlarmEvent } from './machine.ts'
import { ALWAYS_RAISED, CORRELATION, rankOf } from './table.ts'

export class AlarmBoard {
  /** How many findings got no alarm because too many were open. */
  refused = 0

  readonly #publish: (alarm: Alarm) => void
  readonly #correlator: Correlator
  /** By cause, in the order of raising. A cleared one stays for as long as it could flap. */
  readonly #machines = new Map<string, AlarmMachine>()
  /** By cause and key, the lasting faults that wait for room among the open alarms. */
  readonly #waiting = new Map<string, Map<string, AlarmEvent>>()
  /** By the cause of a resumed alarm, those of its faults that no check has called healthy yet. */
  readonly #unproven = new Map<string, Headline[]>()

  constructor(publish: (alarm: Alarm) => void, rows = CORRELATION) {
    this.#publish = publish
    this.#correlator = new Correlator(
      rows,
      { isOpen: this.#isOpen.bind(this), apply: this.#deliver.bind(this) },
      rankOf,
    )
  }

  /** The faults of the previous run that have been neither found again nor ruled out. */
  get resumed(): Headline[] {
    return [...this.#unproven].flatMap(([cause, faults]) =>
      this.#machines.get(cause)?.state === 'resumed' ? faults : [],
    )
  }

  /** Takes over an alarm that the previous run left open. A null wait means that its fault is no longer looked for. */
  resume(alarm: Alarm, at: number, waitMs: number | null): void {
    const machine = this.#add(alarm.cause)
    machine.resume(alarm, at, waitMs ?? 0)
    this.#correlator.resume(alarm)
    const subjects = alarm.subjects?.filter(({ over }) => !over) ?? [{}]
    this.#unproven.set(
      alarm.cause,
      subjects.map((subject) => ({ ...alarm, ...subject })),
    )
    if (waitMs === null) machine.close(at, 'stopped')
  }

  apply(event: FindingEvent, at: number): void {
    this.advance(at)
    if (event.phase !== 'healthy') return this.#correlator.apply(event, at)
    for (const [cause, faults] of this.#unproven) {
      const machine = this.#machines.get(cause)
      const left = faults.filter((fault) => fault.cause !== event.cause || !event.rules.includes(fault.rule))
      if (machine?.state === 'resumed' && left.length === 0) machine.ruleOut(at, event.holdMs)
      if (machine?.state === 'resumed' && left.length > 0) this.#unproven.set(cause, left)
      else this.#unproven.delete(cause)
    }
  }

  advance(at: number): void {
    this.#correlator.advance(at)
    for (const [cause, machine] of this.#machines) {
      machine.advance(at)
      const isWorthKeeping = machine.recoveredRecently(at) && this.#machines.size <= 2 * MOST_OPEN_ALARMS
      if (machine.state === 'cleared' && !isWorthKeeping) this.#machines.delete(cause)
    }
    for (const cause of this.#waiting.keys()) {
      if (!this.#hasRoom()) break
      this.#admit(cause, at)
    }
  }

  clearAll(at: number, by: ClearedBy, exceptCause?: string): void {
    this.#correlator.advance(at)
    this.#waiting.clear()
    for (const [cause, machine] of this.#machines) if (cause !== exceptCause) machine.close(at, by)
  }

  #isOpen(cause: string): boolean {
    return (this.#machines.get(cause)?.state ?? 'cleared') !== 'cleared'
  }

  #deliver(event: AlarmEvent, at: number): void {
    const { cause } = event.headline
    if (this.#isOpen(cause)) return this.#machines.get(cause)!.apply(event, at)
    if (event.role === 'inhibited') return
    if (event.phase === 'end') return this.#keepWaiting(event)
    if (ALWAYS_RAISED.has(cause) || this.#hasRoom()) return this.#admit(cause, at).apply(event, at)
    this.refused++
    if (event.phase !== 'occur') this.#keepWaiting(event)
  }

  #hasRoom(): boolean {
    let open = 0
    for (const { state } of this.#machines.values()) if (state !== 'cleared') open++
    return open < MOST_OPEN_ALARMS
  }

  /** Keeps the latest event of a fault that has no alarm, until the fault ends. */
  #keepWaiting(event: AlarmEvent): void {
    const { cause } = event.headline
    const events = this.#waiting.get(cause) ?? new Map<string, AlarmEvent>()
    if (event.phase === 'end') events.delete(event.key)
    else events.set(event.key, event)
    if (events.size > 0) this.#waiting.set(cause, events)
    else this.#waiting.delete(cause)
  }

  /** Gives a cause its machine, and gives that the faults that waited for it. */
  #admit(cause: string, at: number): AlarmMachine {
    const machine = this.#add(cause)
    for (const event of this.#waiting.get(cause)?.values() ?? []) machine.apply(event, at)
    this.#waiting.delete(cause)
    return machine
  }

  #add(cause: string): AlarmMachine {
    const machine = this.#machines.get(cause) ?? new AlarmMachine(this.#publish, rankOf)
    this.#machines.delete(cause)
    this.#machines.set(cause, machine)
    return machine
  }
}
