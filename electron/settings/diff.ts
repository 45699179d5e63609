/** What changed from one state of the settings to the next. A secret that changed is listed, and not shown. */
import { isDeepStrictEqual } from 'node:util'
import type { Settings } from '../../core/api/settings.ts'
import type { Difference } from '../../core/multiplex/diff.ts'
import type { Value } from '../../core/syntax/types.ts'
import { isRecord } from './document.ts'
import { redactSettings } from './secrets.ts'

function* changedPaths(before: unknown, after: unknown, path: readonly string[]): Generator<readonly string[]> {
  if (isDeepStrictEqual(before, after)) return
  // The first entry of a section is told as that entry, and not as the whole section.
  const [from, to] = path.length === 1 ? [before ?? {}, after ?? {}] : [before, after]
  if (!isRecord(from) || !isRecord(to)) yield path
  else for (const key of Object.keys({ ...from, ...to })) yield* changedPaths(from[key], to[key], [...path, key])
}

function valueAt(settings: Settings, path: readonly string[]): Value {
  return (path.reduce<unknown>((value, key) => (isRecord(value) ? value[key] : undefined), settings) ?? null) as Value
}

export function diffSettings(before: Settings, after: Settings): Difference[] {
  const [shownBefore, shownAfter] = [redactSettings(before), redactSettings(after)]
  return [...changedPaths(before, after, [])].map((path) => ({
    path: path.join('.'),
    before: valueAt(shownBefore, path),
    after: valueAt(shownAfter, path),
  }))
}
