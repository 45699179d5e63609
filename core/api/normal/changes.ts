/** Changes to one input's settings, each of which can be made and taken back whatever else has been edited. */
import type { SettingChange } from '../../alarms/alarm.ts'
import type { InputSettings } from '../settings.ts'

type Settings = Record<string, unknown>

/** For these, a change adds, replaces or removes one entry. */
const LISTS = new Set(['exceptions', 'bitrate_limits'])

/** Values are numbers, names and flat entries, whose keys a person may have put in any order. */
function same(a: unknown, b: unknown): boolean {
  const canonical = (value: unknown): string =>
    JSON.stringify(typeof value === 'object' && value !== null ? Object.entries(value).sort() : value)
  return canonical(a) === canonical(b)
}

/** Null for a setting that is left out. */
export function valueAt(input: InputSettings, path: string): unknown {
  return path.split('.').reduce<unknown>((value, key) => (value as Settings | undefined)?.[key], input) ?? null
}

/** What is null or empty is left out, so that the settings file says only what was set. */
function withValue(settings: Settings, [key = '', ...inner]: string[], value: unknown): Settings {
  const next = inner.length > 0 ? withValue((settings[key] ?? {}) as Settings, inner, value) : value
  const { [key]: replaced, ...others } = settings
  return next === null || (typeof next === 'object' && Object.keys(next).length === 0)
    ? others
    : { ...settings, [key]: next }
}

const entriesAt = (input: InputSettings, path: string): unknown[] => (valueAt(input, path) ?? []) as unknown[]

function replace(input: InputSettings, path: string, from: unknown, to: unknown): InputSettings {
  let value = to
  if (LISTS.has(path)) {
    const entries = entriesAt(input, path)
    const index = entries.findIndex((entry) => same(entry, from))
    value = entries.toSpliced(index < 0 ? entries.length : index, 1, ...(to === null ? [] : [to]))
  }
  return withValue({ ...input }, path.split('.'), value) as Settings & InputSettings
}

export function isInForce(input: InputSettings, { path, after }: SettingChange): boolean {
  return (LISTS.has(path) ? entriesAt(input, path) : [valueAt(input, path)]).some((value) => same(value, after))
}

export function withChanges(input: InputSettings, changes: readonly SettingChange[]): InputSettings {
  return changes.reduce((edited, { path, before, after }) => replace(edited, path, before, after), input)
}

/** A setting that has been edited since stays as it is. */
export function withoutChanges(input: InputSettings, changes: readonly SettingChange[]): InputSettings {
  return changes
    .filter((change) => isInForce(input, change))
    .reduce((edited, { path, before, after }) => replace(edited, path, after, before), input)
}
