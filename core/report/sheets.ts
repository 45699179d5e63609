/** A report as tables of plain values, which the page and the CSV both show. */
import { hex } from '../bytes.ts'
import type { AlarmRecord } from '../history/records.ts'
import { say, type MessageKey } from '../messages/index.ts'
import type { Message, MessageValues } from '../messages/message.ts'
import type { Headline } from '../rules/rule.ts'
import type { InputReport, LatestItems, PeriodReport, ReportStyle } from './period.ts'

/** Null is for what was not measured. */
export type Cell = string | null | { readonly value: number; readonly decimals: number }

export interface Sheet {
  readonly title: string
  readonly headings: readonly string[]
  readonly rows: readonly (readonly Cell[])[]
  readonly note?: string
  /** What to say when there are no rows, if not that there are none. */
  readonly empty?: string
}

type ReportWord = { [Key in MessageKey]: Key extends `report.${infer Word}` ? Word : never }[MessageKey]

const figure = (value: number | null | undefined, decimals = 0): Cell =>
  value === null || value === undefined ? null : { value, decimals }
const seconds = (ms: number): Cell => figure(ms / 1000, 1)
/** Rounded down, so that only a perfect record shows as 100. */
const percent = (share: number | null): Cell => figure(share && Math.floor(share * 1e5 + 1e-7) / 1e3, 3)

export class Sheets {
  readonly style: ReportStyle
  readonly #report: PeriodReport
  readonly #clock: Intl.DateTimeFormat

  constructor(report: PeriodReport, style: ReportStyle) {
    this.style = style
    this.#report = report
    // Sweden writes dates as ISO 8601 does, which every spreadsheet reads the same way.
    this.#clock = new Intl.DateTimeFormat('sv-SE', {
      timeZone: style.timeZone,
      dateStyle: 'short',
      timeStyle: 'medium',
    })
  }

  word(word: ReportWord, values?: MessageValues): string {
    return say({ key: `report.${word}`, values }, this.style.language)
  }

  time(at: number): string {
    return this.#clock.format(at)
  }

  get period(): string {
    const { from, to } = this.#report
    return this.word('period', { from: this.time(from), to: this.time(to), zone: this.style.timeZone })
  }

  availability(): Sheet {
    const headings = [
      'input',
      'availability-percent',
      'received',
      'lost',
      'unwatched',
      'error-seconds',
      'alarms',
      'changes',
    ] as const
    const rows = this.#report.inputs.map(
      ({ input, availability: { share, receivingMs, lostMs, unknownMs }, errorSeconds, alarms, changes }) => [
        input,
        percent(share),
        ...[receivingMs, lostMs, unknownMs].map(seconds),
        ...[errorSeconds, alarms.total, changes.total].map((count) => figure(count)),
      ],
    )
    return this.#sheet('availability', headings, rows, this.word('availability-note'))
  }

  repetition({ tables, errorSeconds }: InputReport): Sheet {
    const headings = [
      'table',
      'pid',
      'limit',
      'min',
      'mean',
      'max',
      'intervals',
      'over',
      'compliance',
      'missing',
    ] as const
    const rows = tables.map(({ lane, intervalMs, intervals, over, share, missingMs }) => [
      lane.label,
      hex(lane.pid),
      figure(lane.limitMs),
      ...[intervalMs?.min, intervalMs?.mean, intervalMs?.max].map((ms) => figure(ms, 1)),
      figure(intervals),
      figure(over),
      percent(share),
      errorSeconds === null && missingMs === 0 ? null : seconds(missingMs),
    ])
    return { ...this.#sheet('repetition', headings, rows), empty: this.word('unmeasured') }
  }

  errors({ rules, errorSeconds }: InputReport): Sheet {
    const rows = rules.map(({ rule, count, seconds }) => [rule, figure(count), figure(seconds)])
    const empty = errorSeconds === null ? this.word('unmeasured') : undefined
    return { ...this.#sheet('errors', ['rule', 'count', 'seconds'], rows), empty }
  }

  /** `textOf` gives what the column of messages holds. */
  alarms(
    alarms: LatestItems<AlarmRecord>,
    title: ReportWord = 'alarms',
    textOf = ({ message }: Headline): Message => message,
  ): Sheet {
    const headings = ['raised', 'cleared', 'duration', 'severity', 'rule', 'message', 'acknowledged', 'note'] as const
    const rows = alarms.items.map(({ raisedAt, clearedAt, acknowledgedAt, note, ...alarm }) => [
      this.time(raisedAt),
      clearedAt === null ? this.word('open') : this.time(clearedAt),
      clearedAt === null ? '' : seconds(clearedAt - raisedAt),
      this.word(alarm.severity),
      alarm.rule,
      say(textOf(alarm), this.style.language),
      acknowledgedAt === null ? '' : this.time(acknowledgedAt),
      note ?? '',
    ])
    return this.#sheet(title, headings, rows, this.#cut(alarms))
  }

  changes({ changes, routineChanges: count }: InputReport): Sheet {
    const rows = changes.items.map(({ at, table, pid, summary }) => [
      this.time(at),
      table,
      hex(pid),
      say(summary, this.style.language),
    ])
    const notes = [this.#cut(changes), count > 0 && this.word('routine', { count })]
    return this.#sheet('changes', ['time', 'table', 'pid', 'change'], rows, notes.filter(Boolean).join(' '))
  }

  #cut({ items, total }: LatestItems<unknown>): string | undefined {
    return items.length < total ? this.word('cut', { shown: items.length, total }) : undefined
  }

  #sheet(title: ReportWord, headings: readonly ReportWord[], rows: Sheet['rows'], note?: string): Sheet {
    return { title: this.word(title), headings: headings.map((heading) => this.word(heading)), rows, note }
  }
}
