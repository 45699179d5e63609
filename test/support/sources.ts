import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { openSource } from '../../electron/inputs/open.ts'
import { parseInputUrl } from '../../electron/inputs/url.ts'
import { Recorder } from './recorder.ts'
import { tempFolder as scratchFolder } from './temp-folder.ts'

export { scratchFolder }

/** Opens an input until the test ends. */
export async function listenTo(url: string, options = {}) {
  const got = new Recorder()
  const source = await openSource(parseInputUrl(url), got, options)
  onTestFinished(() => source.close())
  return Object.assign(got, { close: () => source.close() })
}

export function scratchFile(bytes: Uint8Array | string, name = 'recording.ts') {
  const path = join(scratchFolder(), name)
  writeFileSync(path, bytes)
  return path
}
