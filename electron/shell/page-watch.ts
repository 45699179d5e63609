/**
 * Asks a page for a sign of life every second. A frozen page goes on showing its last state, and Electron reports one
 * only if it is visible and somebody clicks it.
 */
import { z } from 'zod'
import { DEFAULT_SOUND, SOUND_LEVELS, type SignOfLife } from '../../core/api/desktop.ts'

export interface WatchedPage {
  /** A page cannot be asked until it has loaded. */
  isLoading(): boolean
  /** Resolves with the value of a script. It never settles if the page is frozen. */
  run(script: string): Promise<unknown>
  /** Whether the page may be the console of an older Vigia, which sounds alarms and does not say so. */
  mayBeOlder(): boolean
  heard(sign: SignOfLife): void
  frozen(): void
}

const QUESTION = 'globalThis.vigiaSignOfLife?.()'
const EVERY_MS = 1000
/** These count turns of the timer, so that neither a sleep nor a busy main process is blamed on the page. */
const TURNS_TO = { inaudible: 3, frozen: 8, frozenWhileLoading: 120 }

const signOfLife = z.object({ sound: z.enum(SOUND_LEVELS), audible: z.boolean() })

export class PageWatch {
  readonly #page: WatchedPage
  readonly #timer = setInterval(() => this.#turn(), EVERY_MS)
  /** The operator's choice outlasts the page. */
  #sound = DEFAULT_SOUND
  /** Turns since the last answer: all of them, those that had a question, and those spent loading. */
  #silent = { all: 0, asked: 0, loading: 0 }

  constructor(page: WatchedPage) {
    this.#page = page
  }

  stop(): void {
    clearInterval(this.#timer)
  }

  #turn(): void {
    const [page, silent] = [this.#page, this.#silent]
    if (silent.all++ >= TURNS_TO.inaudible) page.heard({ sound: this.#sound, audible: false })
    if (silent.asked >= TURNS_TO.frozen || silent.loading >= TURNS_TO.frozenWhileLoading) {
      this.#silent = { ...silent, asked: 0, loading: 0 }
      page.frozen()
    } else if (page.isLoading()) silent.loading++
    else {
      silent.asked++
      // A script that throws has run, so the page is alive.
      void page
        .run(QUESTION)
        .catch(() => null)
        .then((answer) => this.#answered(answer))
    }
  }

  #answered(answer: unknown): void {
    this.#silent = { all: 0, asked: 0, loading: 0 }
    const unsaid = { sound: this.#sound, audible: answer === undefined && this.#page.mayBeOlder() }
    const sign = signOfLife.safeParse(answer).data ?? unsaid
    this.#sound = sign.sound
    this.#page.heard(sign)
  }
}
