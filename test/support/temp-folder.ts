import { mkdtempSync, realpathSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

/** A folder that is deleted when the test ends. It goes by its real name: macOS links to it, and Windows may shorten it. */
export function tempFolder() {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'vigia-test-')))
  // Windows keeps the files of a process that has just ended for a moment longer.
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}
