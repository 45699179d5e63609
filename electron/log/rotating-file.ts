/** A log file that gives way to a new one when it is full. A slow or full disk costs lines, and nothing else. */
import { appendFile, mkdir, rename, stat } from 'node:fs/promises'
import { dirname } from 'node:path'

const MOST_PENDING_CHARACTERS = 1 << 20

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
      await appendFile(this.path, lines.join(''), { mode: 0o600 }).catch(() => (this.dropped += lines.length))
    } while (this.#pending.length > 0)
    this.#writing = undefined
  }

  async #makeRoom(): Promise<void> {
    const file = await stat(this.path).catch(() => undefined)
    if (!file) await mkdir(dirname(this.path), { recursive: true, mode: 0o700 })
    else if (file.size >= this.#mostBytes) {
      for (let age = this.#olderFiles - 1; age > 0; age--)
        await rename(`${this.path}.${age}`, `${this.path}.${age + 1}`).catch(() => undefined)
      await rename(this.path, `${this.path}.1`)
    }
  }
}
