/**
 * Gets past another program's hold on a file. On Windows, a file that a virus scanner, an editor or a backup has open
 * cannot be renamed, replaced or deleted, and may not even be read, until that program closes it.
 */
import { unlink } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { errorCode, errorText } from './errors.ts'

/** A hold that is shorter than this is waited out. */
export const HOLD_TIMEOUT_MS = 5000
const RETRY_MS = 25

/** Windows gives EPERM both for a hold and for a file that is read-only. */
export function isHeld(error: unknown): boolean {
  const code = errorCode(error)
  return code === 'EBUSY' || (code === 'EPERM' && process.platform === 'win32')
}

/** Repeats `attempt` while it fails on a held file. After `timeoutMs` it rejects with the last error. */
export async function retryWhileHeld<T>(
  attempt: (waitedMs: number) => T | Promise<T>,
  timeoutMs = HOLD_TIMEOUT_MS,
): Promise<T> {
  const began = performance.now()
  for (;;) {
    const waitedMs = performance.now() - began
    try {
      return await attempt(waitedMs)
    } catch (error) {
      if (!isHeld(error) || waitedMs >= timeoutMs) throw error
    }
    await sleep(RETRY_MS)
  }
}

/** The same, but it blocks its thread. On the main thread, the full timeout is only for before monitoring starts. */
export function retryWhileHeldSync<T>(attempt: (waitedMs: number) => T, timeoutMs = HOLD_TIMEOUT_MS): T {
  const idle = new Int32Array(new SharedArrayBuffer(4))
  const began = performance.now()
  for (;;) {
    const waitedMs = performance.now() - began
    try {
      return attempt(waitedMs)
    } catch (error) {
      if (!isHeld(error) || waitedMs >= timeoutMs) throw error
    }
    Atomics.wait(idle, 0, 0, RETRY_MS)
  }
}

/** Deletes a file, if there is one. */
export async function removeWhenFree(path: string, timeoutMs = HOLD_TIMEOUT_MS): Promise<void> {
  await retryWhileHeld(() => unlink(path), timeoutMs).catch((error: unknown) => {
    if (errorCode(error) !== 'ENOENT') throw error
  })
}

/** The end of a sentence about a file, as in `Cannot read x (EIO): remedy.` A hold has a remedy of its own. */
export function causeAndRemedy(error: unknown, remedy: string): string {
  const code = errorCode(error)
  if (!isHeld(error)) return `(${code ?? errorText(error)}): ${remedy}.`
  const held = 'another program, such as an editor or a virus scanner, has it open'
  return code === 'EBUSY'
    ? `(EBUSY): ${held}, so close it there and try again.`
    : `(EPERM): either ${held}, or its permissions forbid this.`
}
