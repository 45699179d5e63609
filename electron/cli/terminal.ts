/** Writing for a person at a terminal: results to standard output, all else to standard error. */
import { once } from 'node:events'

/** Text from a stream must not be able to move the cursor or recolour the screen. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ')
}

/** Waits when the reader is slow, so that long output is not held in memory. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain')
}

export function printJson(value: unknown): Promise<void> {
  return print(JSON.stringify(value, null, 2))
}

export function note(text: string): void {
  process.stderr.write(`${text}\n`)
}

/** Lines of aligned columns. A heading that starts with `>` has its column aligned to the right. */
export function columns(headings: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const all = [headings.map((text) => text.replace(/^>/, '')), ...rows.map((row) => row.map(String).map(printable))]
  const widths = headings.map((_, column) => all.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0))
  const pad = (cell: string, column: number): string =>
    headings[column]?.startsWith('>') ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0)
  return all.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n')
}

const BAR_WIDTH = 30
const REDRAW_MS = 200

/** Shows only on a terminal, and only once the work has proved long. */
export class ProgressBar {
  readonly #label: string
  #drawnAt = performance.now()
  #shown = false

  constructor(label: string) {
    this.#label = label
  }

  update(done: number, total: number | null | undefined): void {
    if (!process.stderr.isTTY || !total || performance.now() - this.#drawnAt < REDRAW_MS) return
    const share = Math.min(1, done / total)
    const bar = '#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '.')
    process.stderr.write(`\r${this.#label} [${bar}] ${Math.floor(share * 100)} %`)
    this.#drawnAt = performance.now()
    this.#shown = true
  }

  clear(): void {
    if (this.#shown) process.stderr.write('\r\x1b[K')
    this.#shown = false
  }
}
