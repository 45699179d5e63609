/** Queries for the time bar: where the changes and alarms are, and which is the previous or next. */
import type { Stage } from '../../core/alarms/alarm.ts'
import type {
  AbsenceMark,
  AlarmMark,
  PeriodQuery,
  ChangeMark,
  TimelineMarks,
  MarksQuery,
  StepQuery,
} from '../../core/history/records.ts'
import { laneKeyOf } from '../../core/rules/lanes.ts'
import { absences } from './absences.ts'
import { where, type Sql } from './sql.ts'

const OF_INPUT = 'input = (SELECT id FROM inputs WHERE name = @input)'

export function marks(sql: Sql, { input, from, to, points }: MarksQuery): TimelineMarks {
  const width = (to - from + 1) / Math.max(1, points)
  const parameters = { input, from, to, width }
  const changes = sql.all<Omit<ChangeMark, 'routine'> & { routine: number }>(
    `SELECT coalesce(min(at) FILTER (WHERE NOT routine), min(at)) AS at, count(*) AS count, table_name AS "table", pid,
       lane, min(routine) AS routine
     FROM changes INDEXED BY changes_by_input
     ${where(input === undefined ? 'input IN (SELECT id FROM inputs)' : OF_INPUT, 'at BETWEEN @from AND @to')}
     GROUP BY CAST((at - @from) / @width AS INTEGER), lane ORDER BY 1`,
    parameters,
  )
  const spans = sql.all<AlarmMark & { earlier: string | null }>(
    `SELECT max(raised_at, @from) AS "from", min(coalesce(cleared_at, @to), @to) AS "to", severity,
       record ->> 'earlier' AS earlier
     FROM alarms
     ${where(input !== undefined && 'input = @input', 'raised_at <= @to AND (cleared_at IS NULL OR cleared_at >= @from)')}
     ORDER BY raised_at`,
    parameters,
  )
  return {
    alarms: mergeSpans(spans.flatMap(byStage), width, ({ severity }) => severity),
    changes: changes.map((mark) => ({ ...mark, routine: mark.routine === 1 })),
    absences: input === undefined ? [] : mergeSpans(absenceMarks(sql, { input, from, to }), width, ({ lane }) => lane),
  }
}

function absenceMarks(sql: Sql, period: PeriodQuery): AbsenceMark[] {
  return absences(sql, period).flatMap((absence) => {
    const [lane, from, to] = [
      laneKeyOf(absence.cause),
      Math.max(period.from, absence.from),
      Math.min(period.to, absence.to),
    ]
    return lane !== undefined && from <= to ? [{ from, to, lane }] : []
  })
}

/** An alarm that escalated is marked with each severity for the time that it had it. */
function byStage({ from, to, severity, earlier }: AlarmMark & { earlier: string | null }): AlarmMark[] {
  const stages = [...(JSON.parse(earlier ?? '[]') as Stage[]), { severity, until: Infinity }]
  return stages.flatMap(({ severity, until }, index) => {
    const start = Math.max(from, stages[index - 1]?.until ?? from)
    return start < until && start <= to ? [{ from: start, to: Math.min(to, until), severity }] : []
  })
}

/** Joins the spans of one kind that are too close to tell apart. */
function mergeSpans<S extends { from: number; to: number }>(
  spans: S[],
  gapMs: number,
  kindOf: (span: S) => string,
): S[] {
  const merged: S[] = []
  const latest = new Map<string, { to: number }>()
  for (const span of spans.sort((a, b) => a.from - b.from)) {
    const last = latest.get(kindOf(span))
    if (last && span.from - last.to < gapMs) last.to = Math.max(last.to, span.to)
    else {
      merged.push(span)
      latest.set(kindOf(span), span)
    }
  }
  return merged
}

export function step(sql: Sql, { input, at, direction, kind, routine }: StepQuery): number | null {
  const [beyond, order] = direction === 'next' ? ['>', 'ASC'] : ['<', 'DESC']
  const nearest = (table: string, time: string, ...conditions: (string | false)[]): number | null =>
    sql.number(
      `SELECT ${time} FROM ${table} ${where(`${time} ${beyond} @at`, ...conditions)} ORDER BY 1 ${order} LIMIT 1`,
      { input, at },
    )
  const found = [
    kind === 'alarm'
      ? null
      : nearest('changes', 'at', input !== undefined && OF_INPUT, routine === false && 'NOT routine'),
    kind === 'change' ? null : nearest('alarms', 'raised_at', input !== undefined && 'input = @input'),
  ].filter((time) => time !== null)
  return found.length === 0 ? null : direction === 'next' ? Math.min(...found) : Math.max(...found)
}
