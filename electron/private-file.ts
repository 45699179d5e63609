import { closeSync, existsSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { errorCode, errorText, UserError } from './errors.ts'

/** Replaces a file in one step, so that a power cut leaves the old one or the new one. Only its owner can read it. */
export function writePrivateFile(path: string, content: string): void {
  const target = existsSync(path) ? realpathSync(path) : path
  const draft = `${target}.${process.pid}.tmp`
  try {
    const file = openSync(draft, 'w', 0o600)
    try {
      writeFileSync(file, content)
      fsyncSync(file)
    } finally {
      closeSync(file)
    }
    renameSync(draft, target)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    const remedy = errorCode(error) === 'ENOSPC' ? 'free some space' : 'check the permissions of its folder'
    throw new UserError(`Cannot write ${path} (${errorCode(error) ?? errorText(error)}): ${remedy}.`)
  }
}
