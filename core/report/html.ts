/** A report as one page that needs nothing else, for the screen and for paper. */
import { titledMessage } from '../alarms/title.ts'
import { hex } from '../bytes.ts'
import { SeriesName } from '../measurements/series.ts'
import { formatNumber, localeOf } from '../messages/format.ts'
import type { InputReport, PeriodReport, ReportStyle } from './period.ts'
import { plotSvg, statesSvg, type Frame, type Plot } from './plots.ts'
import { Sheets, type Cell, type Sheet } from './sheets.ts'

/** Text from a stream is escaped. Should that ever fail, the page can still run nothing and fetch nothing. */
export const REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'"

const STYLE = `
@page { size: A4; margin: 14mm }
html { font: 13px/1.4 system-ui, sans-serif; color: #1b1f24; background: #fff; print-color-adjust: exact }
body { max-width: 1000px; margin: 2rem auto; padding: 0 1rem; font-variant-numeric: tabular-nums }
h1 { font-size: 1.7rem; margin: 0 }
h2 { font-size: 1.35rem; margin: 2.5rem 0 0; border-bottom: 2px solid }
h3 { font-size: 1.05rem; margin: 1.5rem 0 .4rem }
h2, h3 { break-after: avoid }
p, figcaption { color: #57606a; margin: .3rem 0; overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse }
th, td { padding: .25rem .45rem; text-align: left; vertical-align: top; border-bottom: 1px solid #d8dee4 }
th { font-weight: 600; vertical-align: bottom; border-color: #57606a }
.figure { text-align: right }
.short, td span { white-space: nowrap }
.long { overflow-wrap: anywhere; min-width: 18em }
tr, figure { break-inside: avoid }
figure { margin: .6rem 0 }
.halves { display: grid; grid-template-columns: 1fr 1fr; gap: 0 1rem }
svg { display: block; width: 100%; font-size: 11px; fill: #57606a }
.grid { stroke: #d8dee4 }
.band { fill: #b6cfec }
.line { fill: none; stroke: #1f5fa8; stroke-width: 1.2 }
.limit { stroke: #1b1f24; stroke-dasharray: 5 4 }
.receiving { fill: #57ab6b }
.lost { fill: #b3201b }
@media print { html { font-size: 8pt } body { margin: 0; padding: 0 } section + section { break-before: page } }
`
/** Shorter text, such as a rule's id, stays on one line. */
const SHORT = 20

const escape = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)

function table({ title, headings, rows, note, empty }: Sheet, sheets: Sheets): string {
  const isFigure = (cell: Cell | undefined): boolean => typeof cell === 'object'
  const cell = (value: Cell): string => {
    // On paper a time may break after its date, which leaves room for the message.
    const [, date, time] = (typeof value === 'string' && /^([\d-]{10}) ([\d:]{8})$/.exec(value)) || []
    if (date && time) return `<td><span>${date}</span> ${time}</td>`
    if (typeof value === 'string') return `<td class="${value.length > SHORT ? 'long' : 'short'}">${escape(value)}</td>`
    return `<td class="figure">${value ? formatNumber(value.value, sheets.style.language, value.decimals) : '—'}</td>`
  }
  const head = headings.map(
    (text, column) => `<th${rows.some((row) => isFigure(row[column])) ? ' class="figure"' : ''}>${escape(text)}</th>`,
  )
  const body = rows.map((row) => `<tr>${row.map(cell).join('')}</tr>`).join('\n')
  return [
    `<h3>${escape(title)}</h3>`,
    rows.length > 0
      ? `<table><thead><tr>${head.join('')}</tr></thead><tbody>\n${body}\n</tbody></table>`
      : `<p>${empty ?? sheets.word('none')}</p>`,
    note ? `<p>${escape(note)}</p>` : '',
  ].join('\n')
}

function inputSection(input: InputReport, frame: Frame): string {
  const { sheets } = frame
  const figure = (caption: string, picture: string): string =>
    `<figure><figcaption>${escape(caption)}</figcaption>${picture}</figure>`
  const plot = (caption: string, name: string, more: Omit<Plot, 'grid' | 'values'>): string => {
    const values = input.plots.series[name]
    return values ? figure(caption, plotSvg(frame, { grid: input.plots, values, ...more })) : ''
  }
  const intervals = input.tables
    .filter(({ lane }) => lane.limitMs !== null)
    .map(({ lane: { key, label, pid, limitMs } }) =>
      plot(sheets.word('interval-plot', { table: label, pid: hex(pid) }), SeriesName.longestInterval(key), {
        unit: 1,
        limit: limitMs,
        half: true,
      }),
    )
  return [
    `<section><h2>${escape(input.input)}</h2><p>${escape(input.url)}</p>`,
    figure(sheets.word('states-plot'), statesSvg(frame, input.states)),
    plot(sheets.word('bitrate-plot'), SeriesName.bitrate, { unit: 1e6 }),
    plot(sheets.word('errors-plot'), SeriesName.errored(), { unit: 0.01 }),
    table({ ...sheets.repetition(input), note: sheets.word('compliance-note') }, sheets),
    `<div class="halves">${intervals.join('\n')}</div>`,
    table(sheets.errors(input), sheets),
    table(sheets.alarms(input.alarms, 'alarms', titledMessage), sheets),
    table(sheets.changes(input), sheets),
    '</section>',
  ].join('\n')
}

export function reportHtml(report: PeriodReport, style: ReportStyle): string {
  const sheets = new Sheets(report, style)
  const [title, period] = [sheets.word('title'), escape(sheets.period)]
  return `<!doctype html>
<html lang="${localeOf(style.language)}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${REPORT_POLICY}">
<meta name="viewport" content="width=device-width">
<title>${title}: ${period}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
<p>${period}</p>
${table(sheets.availability(), sheets)}
${report.alarms.total > 0 ? table(sheets.alarms(report.alarms, 'own-alarms', titledMessage), sheets) : ''}
${report.inputs.map((input) => inputSection(input, { from: report.from, to: report.to, sheets })).join('\n')}
</body>
</html>
`
}
