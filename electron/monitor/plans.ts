/** Which inputs to watch: those of the settings and of the command line, or else the demonstration. */
import { liveSettings, type Settings } from '../../core/api/settings.ts'
import { UserError } from '../errors.ts'
import { parseInputUrl } from '../inputs/url.ts'
import { inputName } from '../settings/schema.ts'
import type { InputPlan } from './watched-input.ts'

export const DEMO = { name: 'demo', url: 'demo:' }

/** From the values of `--input`, to URLs by name. */
export function parseGivenInputs(given: readonly string[]): Map<string, string> {
  const urls = new Map<string, string>()
  for (const text of given) {
    const [, name = '', url = ''] = /^([^=:]*)=(.*)$/s.exec(text) ?? []
    if (name === '') throw new UserError('An input has no name: write --input NAME=URL, as in main=udp://:1234.')
    const mistake = inputName.safeParse(name).error?.issues[0]?.message
    if (mistake) throw new UserError(`The input name "${name}" ${mistake}.`)
    if (urls.has(name)) throw new UserError(`Two inputs are named "${name}": give each a name of its own.`)
    parseInputUrl(url)
    urls.set(name, url)
  }
  return urls
}

/** An input of the command line takes all but its URL from one of the same name in the settings. */
export function planInputs(
  settings: Settings,
  given: ReadonlyMap<string, string>,
  demo: boolean,
): Map<string, InputPlan> {
  const stored = new Map(Object.entries(settings.inputs ?? {}))
  const plans = new Map<string, InputPlan>()
  const add = (name: string, url: string, origin: InputPlan['origin']): void => {
    plans.set(name, { url, origin, settings: liveSettings({ ...stored.get(name), url }, settings) })
  }
  for (const [name, { url, enabled }] of stored) if (enabled !== false) add(name, url, 'settings')
  for (const [name, url] of given) add(name, url, 'command-line')
  if (demo && stored.size === 0 && given.size === 0) add(DEMO.name, DEMO.url, 'demo')
  return plans
}
