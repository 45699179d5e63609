/** The settings in force, and the file that they come from, which a person may edit at any time. */
import { createHash } from 'node:crypto'
import { EventEmitter } from 'node:events'
import { chmodSync, existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Settings } from '../../core/api/settings.ts'
import { UserError } from '../errors.ts'
import { causeAndRemedy, isHeld, HOLD_TIMEOUT_MS, retryWhileHeldSync } from '../held-file.ts'
import { savePrivateFile, writePrivateFile } from '../private-file.ts'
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

/** A file's text, or why it could not be read. */
type Reading = string | Error

function read(path: string, timeoutMs = 0): Reading {
  try {
    return decodeText(retryWhileHeldSync(() => readFileSync(path), timeoutMs))
  } catch (error) {
    return error as Error
  }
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
  /** Since when another program has kept the file from being read. */
  #heldSinceMs: number | undefined
  /** The last of the saves, which take turns. */
  #saving: Promise<unknown> = Promise.resolve()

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
    this.#take(read(this.path, HOLD_TIMEOUT_MS))
    if (this.problem === null) return
    // A probe that restarts after a power cut must watch, even if a mistake was left in its file.
    const lastGood = read(this.#lastGoodPath, HOLD_TIMEOUT_MS)
    if (typeof lastGood !== 'string') throw new UserError(this.problem)
    this.current = readSettings(lastGood, this.#lastGoodPath)
  }

  /** Polls, since editors replace files in ways that watching misses. A file counts once two polls agree on it. */
  watch(): void {
    this.#timer = setInterval(() => {
      const reading = read(this.path)
      this.#heldSinceMs = isHeld(reading) ? (this.#heldSinceMs ?? performance.now()) : undefined
      if (this.#heldSinceMs !== undefined && performance.now() - this.#heldSinceMs < HOLD_TIMEOUT_MS) return
      const before = this.#polled
      this.#polled = typeof reading === 'string' ? reading : undefined
      if (this.#polled === before) this.#take(reading)
    }, POLL_MS)
  }

  /** Resolves once the saves that were asked for have ended. */
  async close(): Promise<void> {
    clearInterval(this.#timer)
    await this.#saving
  }

  /**
   * Applies an edit to a copy of the settings, checks the result and saves it, after the saves that were asked for
   * earlier. If somebody changes the file while the save waits for it, `edit` is applied again, to what they wrote.
   */
  update(edit: (draft: Settings) => void): Promise<void> {
    const deadlineMs = performance.now() + HOLD_TIMEOUT_MS
    const saved = this.#saving.then(() => this.#save(edit, deadlineMs - performance.now()))
    this.#saving = saved.catch(() => undefined)
    return saved
  }

  async #save(edit: (draft: Settings) => void, timeoutMs: number): Promise<void> {
    let edited: { from: string; text: string; settings: Settings } | undefined
    const textNow = (): string => {
      const reading = read(this.path)
      if (typeof reading !== 'string' && isHeld(reading)) throw reading
      this.#take(reading)
      if (this.problem !== null) throw new UserError(`The settings file must be put right first. ${this.problem}`)
      const from = this.#text ?? ''
      if (edited?.from !== from) {
        const draft = structuredClone(this.current)
        edit(draft)
        const text = rewriteSettings(from, this.current, validate(settingsSchema, draft))
        edited = { from, text, settings: readSettings(text, this.path) }
      }
      return edited.text
    }
    await savePrivateFile(this.path, textNow, timeoutMs)
    if (edited) this.#adopt(edited.text, edited.settings, 'api')
  }

  #take(reading: Reading): void {
    let problem: string | null = null
    try {
      if (typeof reading !== 'string') {
        const remedy = 'check that it is a file that Vigia may read'
        throw new UserError(`Cannot read ${this.path} ${causeAndRemedy(reading, remedy)}`)
      }
      // A full disk or a failed copy leaves an empty file, which must not stop every input.
      if (reading.trim() === '' && this.#hadSettings())
        throw new UserError(`${this.path} is empty: put the settings back, or write {} to have none.`)
      if (reading !== this.#text) this.#adopt(reading, readSettings(reading, this.path), 'file')
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      problem = error.message
    }
    if (problem !== this.problem) this.emit('problem', (this.problem = problem))
  }

  #hadSettings(): boolean {
    const before = this.#text ?? read(this.#lastGoodPath)
    return typeof before === 'string' ? /^\s*[^#\s]/m.test(before) : isHeld(before)
  }

  #adopt(text: string, settings: Settings, by: 'file' | 'api'): void {
    this.#text = text
    this.current = settings
    // The copy is only a fallback, and a full disk has an alarm of its own.
    savePrivateFile(this.#lastGoodPath, () => this.#text ?? text).catch(() => undefined)
    try {
      if (!isDeepStrictEqual(settings, redactSettings(settings))) chmodSync(this.path, 0o600)
    } catch {
      // Another user's file is theirs to guard.
    }
    this.emit('change', settings, by)
  }
}
