/** A report as CSV: one block for each kind of table, with an empty line between. */
import type { PeriodReport, ReportStyle, InputReport } from './period.ts'
import { Sheets, type Cell, type Sheet } from './sheets.ts'

/** `semicolon` goes with a decimal comma, as Excel expects in Brazil and most of Europe. */
export const SEPARATORS = ['semicolon', 'comma'] as const
export type Separator = (typeof SEPARATORS)[number]

/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF'
/** Also after a separator, where a spreadsheet that expects the other one would start a cell. */
const FORMULA_START = /(^|[,;])(?=[\s"]*[=+\-@＝＋－＠])/g

export function csvCell(cell: Cell, separator: Separator): string {
  if (cell === null) return ''
  if (typeof cell !== 'string') return cell.value.toFixed(cell.decimals).replace('.', separator === 'comma' ? '.' : ',')
  const text = cell.replace(/\p{Cc}/gu, ' ').replace(FORMULA_START, "$1'")
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

export function reportCsv(report: PeriodReport, style: ReportStyle, separator: Separator = 'semicolon'): string {
  const sheets = new Sheets(report, style)
  const block = ({ title, headings, rows, note }: Sheet): Sheet['rows'] => [
    [],
    [title],
    headings,
    ...rows,
    ...(note ? [[note]] : []),
  ]
  const ofAll = (sheetOf: (input: InputReport) => Sheet): Sheet['rows'] => {
    const parts = report.inputs.map((input) => ({ input: input.input, ...sheetOf(input) }))
    if (!parts[0]) return []
    return block({
      title: parts[0].title,
      headings: [sheets.word('input'), ...parts[0].headings],
      rows: parts.flatMap(({ input, rows }) => rows.map((row) => [input, ...row])),
      note: parts.flatMap(({ input, note }) => (note ? `${input}: ${note}` : [])).join(' '),
    })
  }
  const rows = [
    [sheets.word('title'), sheets.period],
    ...block(sheets.availability()),
    ...ofAll((input) => sheets.repetition(input)),
    ...ofAll((input) => sheets.errors(input)),
    ...ofAll((input) => sheets.alarms(input.alarms)),
    ...ofAll((input) => sheets.changes(input)),
    ...(report.alarms.total > 0 ? block(sheets.alarms(report.alarms, 'own-alarms')) : []),
  ]
  const lines = rows.map((row) => row.map((cell) => csvCell(cell, separator)).join(separator === 'comma' ? ',' : ';'))
  return `${BYTE_ORDER_MARK}${lines.join('\r\n')}\r\n`
}
