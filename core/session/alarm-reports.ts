/** The alarms of a stream that is analysed from start to end: one for each cause, however often that came back. */
import type { Alarm, Subject } from '../alarms/alarm.ts'
import { AlarmBoard } from '../alarms/board.ts'
import { titleOf } from '../alarms/title.ts'
import { say } from '../messages/index.ts'
import type { FindingEvent } from '../rules/findings.ts'
import { isAtLeast, SEVERITIES, type Severity } from '../rules/rule.ts'

export interface AlarmReport {
  readonly title: string
  /** That of its worst finding. `rules` has all that the cause tripped. */
  readonly rule: string
  readonly rules: readonly string[]
  readonly severity: Severity
  readonly table: string | null
  readonly pid: number | null
  /** Empty unless it is about several tables or PIDs. */
  readonly subjects: readonly Pick<Subject, 'table' | 'pid' | 'services'>[]
  readonly count: number
  readonly first_s: number | null
  readonly last_s: number | null
  readonly message: string
  readonly clause: string
}

const MOST_CAUSES = 5000

export class AlarmTally {
  /** By cause. Its times are on the stream clock. */
  readonly #alarms = new Map<string, Alarm>()
  readonly #board = new AlarmBoard((alarm) => this.#take(alarm))

  apply(event: FindingEvent): void {
    this.#board.apply(event, event.ms)
  }

  /** The worst come first. `seconds` converts a time of the stream clock. */
  end(endMs: number, seconds: (ms: number) => number | null): AlarmReport[] {
    this.#board.clearAll(endMs, 'stopped')
    const rank = ({ severity }: Alarm): number => SEVERITIES.indexOf(severity)
    return [...this.#alarms.values()]
      .sort((a, b) => rank(a) - rank(b) || a.raisedAt - b.raisedAt)
      .map((alarm) => {
        const { rule, rules, severity, table, pid, subjects = [], count, clause } = alarm
        return {
          title: say(titleOf(alarm)),
          ...{ rule, rules, severity, table, pid },
          subjects: subjects.map(({ table, pid, services }) => ({ table, pid, services })),
          count,
          first_s: seconds(alarm.raisedAt),
          last_s: seconds(alarm.clearedAt ?? endMs),
          message: say(alarm.message),
          clause,
        }
      })
  }

  #take(alarm: Alarm): void {
    if (alarm.clearedAt === null) return
    const before = this.#alarms.get(alarm.cause)
    if (before) this.#alarms.set(alarm.cause, merged(before, alarm))
    else if (this.#alarms.size < MOST_CAUSES) this.#alarms.set(alarm.cause, alarm)
  }
}

function merged(earlier: Alarm, later: Alarm): Alarm {
  const [worse, other] = isAtLeast(earlier.severity, later.severity) ? [earlier, later] : [later, earlier]
  const subjects = [...(earlier.subjects ?? []), ...(later.subjects ?? [])]
  return {
    ...worse,
    rules: [...new Set([...earlier.rules, ...later.rules])],
    subjects: [...new Map(subjects.map((subject) => [subject.cause, subject])).values()],
    count: worse.count + (other.rule === worse.rule ? other.count : 0),
    raisedAt: earlier.raisedAt,
    clearedAt: later.clearedAt,
  }
}
