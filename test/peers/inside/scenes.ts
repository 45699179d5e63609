/** For a script that runs where the test runner cannot: each scene prints what it saw as a line of JSON. */
import { openSource } from '../../../electron/inputs/open.ts'
import { parseInputUrl } from '../../../electron/inputs/url.ts'
import { Recorder } from '../../support/recorder.ts'

const sources = new Set<{ close(): Promise<void> }>()

export async function listenTo(url) {
  const got = new Recorder()
  const source = await openSource(parseInputUrl(url), got)
  sources.add(source)
  return Object.assign(got, { close: () => source.close() })
}

export const refusal = (url) =>
  listenTo(url).then(
    () => 'opened',
    (error) => error.message,
  )

export async function scene(name, play) {
  const start = performance.now()
  const saw = await play().catch((error) => ({ failed: error.stack }))
  for (const source of sources) await source.close()
  sources.clear()
  console.log(JSON.stringify({ name, saw, seconds: Math.round((performance.now() - start) / 1000) }))
}
