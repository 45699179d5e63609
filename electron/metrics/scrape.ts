/**
 * One answer to Prometheus, in its text format. It starts empty each time, so nothing that has ended can linger in it.
 * Fifty inputs have some 7000 series, and prom-client's registry held the main thread up for 60 ms to write them.
 */

export type Labels = Record<string, string | number>

/** Gives one series its value. What was not measured is left out. */
export type Put = (labels: Labels, value: number | boolean | undefined) => void

interface Family {
  /** Its head, and the series that have been sealed. */
  readonly written: Buffer[]
  /** The others, by their labels as they are written. */
  readonly values: Map<string, number>
}

const BLANK_LINE = Buffer.from('\n')

export class Scrape {
  readonly contentType = 'text/plain; version=0.0.4; charset=utf-8'

  readonly #families = new Map<string, Family>()

  /**
   * A name that ends in `_total` is a counter's, and any other a gauge's. Values with the same labels add up, until they
   * are sealed. Labels that serve many series may be given as `labelsText` wrote them.
   */
  put(name: string, help: string, labels: Labels | string, value: Parameters<Put>[1]): void {
    if (value === undefined) return
    let family = this.#families.get(name)
    if (!family) this.#families.set(name, (family = { written: [headOf(name, help)], values: new Map() }))
    const key = typeof labels === 'string' ? labels : labelsText(labels)
    family.values.set(key, (family.values.get(key) ?? 0) + Number(value))
  }

  /** Moves the series so far off the heap. Kept there to the end, they cost more in collection than in writing. */
  seal(): void {
    for (const [name, { written, values }] of this.#families) {
      if (values.size === 0) continue
      let lines = ''
      for (const [labels, value] of values) lines += `vigia_${name}${labels && `{${labels}}`} ${valueText(value)}\n`
      written.push(Buffer.from(lines))
      values.clear()
    }
  }

  bytes(): Buffer {
    this.seal()
    return Buffer.concat([...this.#families.values()].flatMap(({ written }) => [BLANK_LINE, ...written]).slice(1))
  }

  text(): Promise<string> {
    return Promise.resolve(this.bytes().toString())
  }
}

function headOf(name: string, help: string): Buffer {
  const type = name.endsWith('_total') ? 'counter' : 'gauge'
  return Buffer.from(`# HELP vigia_${name} ${help.replace(/[\\\n]/g, escaped)}\n# TYPE vigia_${name} ${type}\n`)
}

const escaped = (character: string): string => (character === '\n' ? '\\n' : `\\${character}`)

/** `text` has the labels that go before these. */
export function labelsText(labels: Labels, text = ''): string {
  for (const name in labels) text += `${text && ','}${name}="${String(labels[name]).replace(/[\\\n"]/g, escaped)}"`
  return text
}

function valueText(value: number): string {
  return value === Infinity ? '+Inf' : value === -Infinity ? '-Inf' : String(value)
}
