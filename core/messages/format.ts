/** Fills in a message's template. */
import { hex } from '../bytes.ts'
import type { Catalog, Language, Message } from './message.ts'

const LOCALES: Record<Language, string> = { en: 'en-US', pt: 'pt-BR', es: 'es' }

export function localeOf(language: Language): string {
  return LOCALES[language]
}

/** Digits are never grouped: half of Vigia's users would read the separator as a decimal point. */
export function formatNumber(value: number, language: Language, decimals?: number): string {
  const text = decimals === undefined ? String(Number(value.toFixed(2))) : value.toFixed(decimals)
  return language === 'en' ? text : text.replace('.', ',')
}

export function formatMs(ms: number, language: Language): string {
  if (Math.abs(ms) >= 999.5) return `${formatNumber(ms / 1000, language)} s`
  return `${formatNumber(Math.abs(ms) < 10 ? ms : Math.round(ms), language)} ms`
}

export function formatBitrate(bps: number, language: Language): string {
  return bps >= 1e6
    ? `${formatNumber(bps / 1e6, language, 2)} Mbit/s`
    : `${formatNumber(bps / 1e3, language, 1)} kbit/s`
}

const UNITS: Readonly<Record<string, (value: number, language: Language) => string>> = {
  hex: (value) => hex(value),
  byte: (value) => hex(value, 8),
  ms: formatMs,
  bps: formatBitrate,
}

/** A key that the catalog lacks is shown as it is, since history may hold messages of another version. */
export function formatWith(catalog: Catalog, { key, values = {} }: Message, language: Language): string {
  const template = catalog[key]?.[language] ?? key
  return template.replace(/\{(\w+)(?::(\w+))?\}/g, (placeholder, name: string, unit: string | undefined) => {
    const value = values[name] ?? placeholder
    if (typeof value === 'object') return formatWith(catalog, value, language)
    return typeof value === 'string' ? value : (UNITS[unit ?? ''] ?? formatNumber)(value, language)
  })
}
