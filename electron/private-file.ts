/** Replaces a file in one step, so that a power cut leaves the old one or the new one. Only its owner can read it. */
import { randomBytes } from 'node:crypto'
import {
  closeSync,
  existsSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  unlinkSync,
  writeFileSync,
  writeSync,
} from 'node:fs'
import { errorCode, UserError } from './errors.ts'
import {
  causeAndRemedy,
  isHeld,
  HOLD_TIMEOUT_MS,
  removeWhenFree,
  retryWhileHeld,
  retryWhileHeldSync,
} from './held-file.ts'

/** As long as the main thread of a running monitor may be blocked. */
const MOMENT_MS = 200
/** After this share of the timeout, a file that cannot be replaced is written in place. */
const IN_PLACE_SHARE = 0.2

function withFile(path: string, flags: string, use: (file: number) => void): void {
  const file = openSync(path, flags, 0o600)
  try {
    use(file)
  } finally {
    closeSync(file)
  }
}

function create(path: string, content: string): void {
  withFile(path, 'wx', (file) => {
    writeFileSync(file, content)
    fsyncSync(file)
  })
}

/** A write that fails half-way is undone. */
function overwrite(path: string, content: string): void {
  withFile(path, 'r+', (file) => {
    const before = readFileSync(file)
    const fill = (bytes: Buffer): void => {
      for (let at = 0; at < bytes.length;) at += writeSync(file, bytes, at, bytes.length - at, at)
      ftruncateSync(file, bytes.length)
      fsyncSync(file)
    }
    try {
      fill(Buffer.from(content))
    } catch (error) {
      fill(before)
      throw error
    }
  })
}

/** The new content, on disk beside its file. It is written once for all tries, as a scanner opens each new file. */
class Draft {
  readonly content: string
  readonly #target: string
  readonly #path: string

  constructor(path: string, content: string) {
    this.content = content
    this.#target = existsSync(path) ? realpathSync(path) : path
    this.#path = `${this.#target}.${randomBytes(4).toString('hex')}.tmp`
    try {
      create(this.#path, content)
    } catch (error) {
      this.discard()
      throw error
    }
  }

  /** An editor that keeps its file open prevents a rename for good, but usually lets others write. */
  commit(orInPlace: boolean): void {
    try {
      renameSync(this.#path, this.#target)
    } catch (error) {
      if (!orInPlace || !isHeld(error)) throw error
      if (existsSync(this.#target)) overwrite(this.#target, this.content)
      else create(this.#target, this.content)
    }
  }

  /** One that is held is deleted later, so that nobody waits for it. */
  discard(): void {
    try {
      unlinkSync(this.#path)
    } catch (error) {
      if (isHeld(error)) removeWhenFree(this.#path).catch(() => undefined)
    }
  }
}

function unwritable(path: string, error: unknown): unknown {
  const code = errorCode(error)
  if (code === undefined) return error
  const remedy = code === 'ENOSPC' ? 'free some space' : 'check the permissions of its folder'
  return new UserError(`Cannot write ${path} ${causeAndRemedy(error, remedy)}`)
}

/** Blocks its thread, and so waits only a moment for a file that is held. */
export function writePrivateFile(path: string, content: string): void {
  let draft: Draft | undefined
  try {
    const written = (draft = new Draft(path, content))
    retryWhileHeldSync((waitedMs) => written.commit(waitedMs >= MOMENT_MS * IN_PLACE_SHARE), MOMENT_MS)
  } catch (error) {
    throw unwritable(path, error)
  } finally {
    draft?.discard()
  }
}

/**
 * Waits for a file that is held, without blocking. One that is free is written before this returns.
 * `contentNow` is asked before each try, since what ought to be written can change during the wait.
 */
export async function savePrivateFile(
  path: string,
  contentNow: () => string,
  timeoutMs = HOLD_TIMEOUT_MS,
): Promise<void> {
  let draft: Draft | undefined
  try {
    await retryWhileHeld((waitedMs) => {
      const content = contentNow()
      if (draft?.content !== content) {
        draft?.discard()
        draft = new Draft(path, content)
      }
      draft.commit(waitedMs >= timeoutMs * IN_PLACE_SHARE)
    }, timeoutMs)
  } catch (error) {
    throw unwritable(path, error)
  } finally {
    draft?.discard()
  }
}
