/** `vigia backup`: one consistent copy of the database, also while Vigia is writing to it. */
import { closeSync, existsSync, fsyncSync, openSync, renameSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { UserError } from '../../errors.ts'
import { dataFolder } from '../../folders.ts'
import { causeAndRemedy, removeWhenFree, retryWhileHeld } from '../../held-file.ts'
import { openForReading } from '../../history/database.ts'
import { isDamage } from '../../history/sql.ts'
import { stampOf } from '../../server/download.ts'
import { print } from '../terminal.ts'

export interface BackupOptions {
  readonly data?: string
  readonly output?: string
}

export async function backup(destination: string | undefined, { data, output }: BackupOptions): Promise<void> {
  const typed = destination ?? output ?? '.'
  const given = resolve(typed)
  const isFolder = existsSync(given) && statSync(given).isDirectory()
  if (!isFolder && /[/\\]$/.test(typed)) throw new UserError(`There is no folder ${given}: make it, or mount its disk.`)
  const path = isFolder ? join(given, `vigia-history-${stampOf(Date.now())}.db`) : given
  if (existsSync(path))
    throw new UserError(`${path} exists already, and a backup never replaces a file: give another name.`)

  const sql = openForReading(dataFolder(data))
  // A copy that is cut short never has the name of a whole one.
  const draft = `${path}.${process.pid}.part`
  try {
    const file = openSync(draft, 'wx', 0o600)
    try {
      sql.run('VACUUM INTO ?', draft)
      fsyncSync(file)
    } finally {
      closeSync(file)
    }
    await retryWhileHeld(() => renameSync(draft, path))
  } catch (error) {
    await removeWhenFree(draft).catch(() => undefined)
    if (isDamage(error))
      throw new UserError('The history database is damaged, so it cannot be backed up: keep your earlier backups.')
    const cause = causeAndRemedy(error, 'check its folder, permissions and free space')
    throw new UserError(`Cannot write ${path} ${cause}${existsSync(draft) ? ` Delete its draft, ${draft}.` : ''}`)
  } finally {
    sql.db.close()
  }
  await print(path)
}
