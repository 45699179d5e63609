/** A log file that gives way to a new one when it is full. A slow or full disk costs lines, and nothing else. */
import { appendFile, mkdir, open, rename, rm, stat, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { isHeld, retryWhileHeld } from '../held-file.ts'

const MOST_PENDING_CHARACTERS = 1 << 20

/** A viewer that follows a log prevents a rename for as long as it runs. Such a file is copied, and then emptied. */
async function move(from: string, to: string): Promise<void> {
  try {
    await rename(from, to)
  } catch (error) {
    if (!isHeld(error)) throw error
    const file = await open(from, 'r+')
    try {
      await writeFile(to, await file.readFile(), { mode: 0o600 })
      await file.truncate()
    } catch (failure) {
      await rm(to, { force: true })
      throw failure
    } finally {
      await file.close()
    }
  }
}

export class RotatingFile {
  readonly path: string
  /** How many lines were lost. */
  dropped = 0

  readonly #mostBytes: number
  readonly #olderFiles: number
  readonly #pending: string[] = []
  #pendingCharacters = 0
  #writing: Promise<void> | undefined

  constructor(path: string, mostBytes = 10e6, olderFiles = 4) {
    this.path = path
    this.#mostBytes = mostBytes
    this.#olderFiles = olderFiles
  }

  write(line: string): void {
    if (this.#pendingCharacters > MOST_PENDING_CHARACTERS) {
      this.dropped++
      return
    }
    this.#pending.push(line)
    this.#pendingCharacters += line.length
    this.#writing ??= this.#drain()
  }

  async flush(): Promise<void> {
    await this.#writing
  }

  async #drain(): Promise<void> {
    do {
      await this.#makeRoom().catch(() => undefined)
      const lines = this.#pending.splice(0)
      this.#pendingCharacters = 0
      const text = lines.join('')
      await retryWhileHeld(() => appendFile(this.path, text, { mode: 0o600 })).catch(
        () => (this.dropped += lines.length),
      )
    } while (this.#pending.length > 0)
    this.#writing = undefined
  }

  async #makeRoom(): Promise<void> {
    const file = await stat(this.path).catch(() => undefined)
    if (!file) await mkdir(dirname(this.path), { recursive: true, mode: 0o700 })
    else if (file.size >= this.#mostBytes) await this.#rotate()
  }

  /**
   * Only the files before the first vacant place move up. So a rotation that a held file has stopped is taken up
   * where it stopped, at the next line, and costs no further file.
   */
  async #rotate(): Promise<void> {
    const pathAt = (age: number): string => (age === 0 ? this.path : `${this.path}.${age}`)
    let vacant = 1
    while (vacant < this.#olderFiles && (await stat(pathAt(vacant)).catch(() => undefined))?.size) vacant++
    for (let age = vacant; age > 0; age--) await move(pathAt(age - 1), pathAt(age))
  }
}
