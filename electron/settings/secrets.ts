/** Secrets go into the settings, and never come back out. */
import type { Settings } from '../../core/model/settings.ts'
import { redactUrl } from '../inputs/url.ts'

export function redactSettings(settings: Settings): Settings {
  const shown = structuredClone(settings)
  for (const input of Object.values(shown.inputs ?? {})) input.url = redactUrl(input.url)
  return shown
}
