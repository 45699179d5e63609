/** Data folders for the tests of history. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { History } from '../../electron/history/history.ts'

export * from './history-data.ts'

export function dataFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'vigia-history-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export async function openHistory(folder = dataFolder(), storage?) {
  const history = await History.open(folder, storage)
  onTestFinished(() => history.close())
  return history
}
