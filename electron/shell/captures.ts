/** A capture that is opened or dropped becomes an input, and is played once from its own path, without being copied. */
import { parse } from 'node:path'
import { pathToFileURL } from 'node:url'
import { preflight } from '../monitor/preflight.ts'
import type { Services } from '../server/app.ts'
import { inputName } from '../settings/schema.ts'

export const CAPTURE_EXTENSIONS = ['ts', 'mts', 'm2ts', 'm2t', 'mpegts', 'trp', 'bts', 'pcap', 'pcapng']

/** Leaves room for a number within the 64 characters of a name. */
const LONGEST_STEM = 56

export function captureName(path: string, taken: ReadonlySet<string>): string {
  const letters = parse(path)
    .name.normalize()
    .replace(/[^\p{L}\p{M}\p{N} ._()+-]+/gu, '-')
    .replace(/^[^\p{L}\p{N}]+/u, '')
  const stem = inputName.safeParse(letters.slice(0, LONGEST_STEM).trim()).data ?? 'capture'
  let name = stem
  for (let copy = 2; taken.has(name); copy++) name = `${stem} (${copy})`
  return name
}

/** Resolves with the input's name. A file that cannot be played is refused with a `UserError`, and changes nothing. */
export async function openCapture({ settings, monitor, history, inventory }: Services, path: string): Promise<string> {
  const url = pathToFileURL(path).href
  await preflight(new Map([[path, url]]))
  // A removed input keeps its history, which another file must not continue.
  const others = [...(await history.inputs()).filter((input) => input.url !== url), ...inventory.list()]
  const [known, before] = Object.entries(settings.current.inputs ?? {}).find(([, input]) => input.url === url) ?? []
  const name = known ?? captureName(path, new Set(others.map(({ id }) => id)))
  const play = async (enabled?: false): Promise<void> => {
    await settings.update((draft) => (draft.inputs = { ...draft.inputs, [name]: { ...before, url, enabled } }))
    await monitor.settled
  }
  // Opened again, it plays again.
  if (known) await play(false)
  await play()
  return name
}
