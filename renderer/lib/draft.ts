/** Settings while they are being typed. The monitor does the checking, so what cannot be read is sent as it was typed. */

export type Draft = Record<string, unknown>

export interface FieldSpec {
  /** Its name in the settings. */
  readonly key: string
  readonly label: string
  /** `words` and `numbers` are lists, typed with commas between. */
  readonly kind?: 'text' | 'secret' | 'long' | 'number' | 'words' | 'numbers' | 'check'
  /** With these it is a menu. The empty value leaves the setting out. */
  readonly options?: readonly (readonly [value: string, text: string])[]
  /** What holds when it is left out. */
  readonly usual?: string | number | boolean
  readonly hint?: string
  readonly wide?: boolean
}

/** With a decimal point or comma, or in hexadecimal. `1.500` and `1,500` could each be two numbers, and are refused. */
export function readNumber(text: string): number | string {
  const ambiguous = /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text)
  return !ambiguous && /^(-?\d+([.,]\d+)?|0x[\da-f]+)$/i.test(text) ? Number(text.replace(',', '.')) : text
}

export function fromText(text: string, kind: FieldSpec['kind']): unknown {
  const typed = kind === 'secret' ? text : text.trim()
  if (typed === '') return undefined
  if (kind === 'number') return readNumber(typed)
  if (kind === 'numbers')
    return typed
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(readNumber)
  return kind === 'words' ? typed.split(/\s*[,;]\s*/).filter(Boolean) : typed
}

export function toText(value: unknown): string {
  if (Array.isArray(value)) return value.map(toText).join(', ')
  return typeof value === 'string' || typeof value === 'number' ? String(value) : ''
}

/** A copy to edit. */
export function draftOf(settings: object | undefined): Draft {
  return JSON.parse(JSON.stringify(settings ?? {})) as Draft
}

/** Leaves out what is empty, so that the settings file says only what was set. */
export function tidy(draft: Draft): Draft {
  const isEmpty = (value: unknown): boolean => typeof value === 'object' && /^(\{\}|\[\])$/.test(JSON.stringify(value))
  return Object.fromEntries(Object.entries(draftOf(draft)).filter(([, value]) => !isEmpty(value)))
}

export function menu(values: readonly string[], none?: string): [string, string][] {
  return [
    ...(none === undefined ? [] : [['', none] as [string, string]]),
    ...values.map((value): [string, string] => [value, value]),
  ]
}
