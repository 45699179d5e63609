/**
 * One answer to Prometheus, in its text format. It starts empty each time, so nothing that has ended can linger in it.
 * Fifty inputs have some 7000 series, and prom-client's registry held the main thread up for 60 ms to write them.
 */

export type Labels = Record<string, string | number>

/** Gives one series its value. What was not measured is left out. */
export type Put = (labels: Labels, value: number | boolean | undefined) => void

interface Family {
  readonly help: string
  /** By their labels, as they are written. */
  readonly values: Map<string, number>
}

export class Scrape {
  readonly contentType = 'text/plain; version=0.0.4; charset=utf-8'

  readonly #families = new Map<string, Family>()

  /** A name that ends in `_total` is a counter's, and any other a gauge's. Values with the same labels add up. */
  put(name: string, help: string, labels: Labels, value: Parameters<Put>[1]): void {
    if (value === undefined) return
    let family = this.#families.get(name)
    if (!family) this.#families.set(name, (family = { help, values: new Map() }))
    const key = labelsText(labels)
    family.values.set(key, (family.values.get(key) ?? 0) + Number(value))
  }

  text(): Promise<string> {
    const lines: string[] = []
    for (const [name, { help, values }] of this.#families) {
      lines.push(`# HELP vigia_${name} ${help.replace(/[\\\n]/g, escaped)}`)
      lines.push(`# TYPE vigia_${name} ${name.endsWith('_total') ? 'counter' : 'gauge'}`)
      for (const [labels, value] of values) lines.push(`vigia_${name}${labels} ${valueText(value)}`)
      lines.push('')
    }
    return Promise.resolve(lines.join('\n'))
  }
}

const escaped = (character: string): string => (character === '\n' ? '\\n' : `\\${character}`)

function labelsText(labels: Labels): string {
  let text = ''
  for (const name in labels) text += `${text ? ',' : '{'}${name}="${String(labels[name]).replace(/[\\\n"]/g, escaped)}"`
  return text && `${text}}`
}

function valueText(value: number): string {
  return value === Infinity ? '+Inf' : value === -Infinity ? '-Inf' : String(value)
}
