/** The settings in force, and the file that they come from, which a person may edit at any time. */
import { createHash } from 'node:crypto'
import { EventEmitter } from 'node:events'
import { chmodSync, existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Settings } from '../../core/api/settings.ts'
import { errorCode, errorText, UserError } from '../errors.ts'
import { writePrivateFile } from '../private-file.ts'
import { decodeText, readSettings, rewriteSettings } from './document.ts'
import { validate } from './mistakes.ts'
import { settingsSchema } from './schema.ts'
import { redactSettings } from './secrets.ts'

const POLL_MS = 500
const FIRST_TEXT = '# The settings of Vigia. Edit them here or in the console; a change takes effect at once.\n'

interface Events {
  change: [settings: Settings, by: 'file' | 'api']
  problem: [problem: string | null]
}

export class SettingsStore extends EventEmitter<Events> {
  readonly path: string
  current: Settings = {}
  /** What is wrong with the file, while the last good settings stand in for it. */
  problem: string | null = null

  readonly #lastGoodPath: string
  /** The text that was last taken in, and the one that the last poll saw. */
  #text: string | undefined
  #polled: string | undefined
  #timer: NodeJS.Timeout | undefined

  /** Throws a `UserError` if the file is wrong and has never been right. */
  constructor(dataFolder: string, given?: string) {
    super()
    this.path = resolve(given ?? join(dataFolder, 'vigia.yaml'))
    const tag = createHash('sha256').update(this.path).digest('hex').slice(0, 8)
    this.#lastGoodPath = join(dataFolder, `last-good-${tag}.yaml`)
    if (!existsSync(this.path)) {
      if (given) throw new UserError(`There is no settings file ${this.path}: create it, or leave out --config.`)
      writePrivateFile(this.path, FIRST_TEXT)
    }
    this.#reload()
    if (this.problem === null) return
    // A probe that restarts after a power cut must watch, even if a mistake was left in its file.
    if (!existsSync(this.#lastGoodPath)) throw new UserError(this.problem)
    this.current = readSettings(readFileSync(this.#lastGoodPath, 'utf8'), this.#lastGoodPath)
  }

  /** Polls, since editors replace files in ways that watching misses. A file counts once two polls agree on it. */
  watch(): void {
    this.#timer = setInterval(() => {
      const before = this.#polled
      try {
        this.#polled = this.#read()
      } catch {
        this.#polled = undefined
      }
      if (this.#polled === before) this.#reload()
    }, POLL_MS)
  }

  close(): void {
    clearInterval(this.#timer)
  }

  /** Applies an edit to a copy of the settings, checks the result and saves it. */
  update(edit: (draft: Settings) => void): void {
    this.#reload()
    if (this.problem !== null) throw new UserError(`The settings file must be put right first. ${this.problem}`)
    const draft = structuredClone(this.current)
    edit(draft)
    const text = rewriteSettings(this.#text ?? '', this.current, validate(settingsSchema, draft))
    const settings = readSettings(text, this.path)
    writePrivateFile(this.path, text)
    this.#adopt(text, settings, 'api')
  }

  #read(): string {
    try {
      return decodeText(readFileSync(this.path))
    } catch (error) {
      const cause = errorCode(error) ?? errorText(error)
      throw new UserError(`Cannot read ${this.path} (${cause}): check that it is a file that Vigia may read.`)
    }
  }

  #reload(): void {
    let problem: string | null = null
    try {
      const text = this.#read()
      // A full disk or a failed copy leaves an empty file, which must not stop every input.
      if (text.trim() === '' && this.#hadSettings())
        throw new UserError(`${this.path} is empty: put the settings back, or write {} to have none.`)
      if (text !== this.#text) this.#adopt(text, readSettings(text, this.path), 'file')
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      problem = error.message
    }
    if (problem !== this.problem) this.emit('problem', (this.problem = problem))
  }

  #hadSettings(): boolean {
    return existsSync(this.#lastGoodPath) && /^\s*[^#\s]/m.test(readFileSync(this.#lastGoodPath, 'utf8'))
  }

  #adopt(text: string, settings: Settings, by: 'file' | 'api'): void {
    this.#text = text
    this.current = settings
    try {
      writePrivateFile(this.#lastGoodPath, text)
      if (!isDeepStrictEqual(settings, redactSettings(settings))) chmodSync(this.path, 0o600)
    } catch {
      // The copy is only a fallback, a full disk has an alarm of its own, and another user's file is theirs to guard.
    }
    this.emit('change', settings, by)
  }
}
