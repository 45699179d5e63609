/** The page's audio context, kept running. The system suspends one when its device goes away, or the computer sleeps. */
const CHECK_MS = 500
const CHECKS_PER_TRY = 4

export class AudioOutput {
  /** It cannot sound. A browser keeps a page so until someone has touched it. */
  blocked = $state(false)

  #context: AudioContext | undefined
  /** A browser leaves each try waiting until the page is touched. So until it has run, there is one at a time. */
  #hasRun = false
  #trying = false

  /** Undefined while it cannot sound. */
  get running(): AudioContext | undefined {
    return this.#context?.state === 'running' ? this.#context : undefined
  }

  /** Returns the way to stop. */
  start(): () => void {
    this.#open()
    let checks = 0
    const timer = setInterval(() => {
      this.#check()
      if (++checks % CHECKS_PER_TRY === 0 && (this.#hasRun || !this.#trying)) this.resume()
    }, CHECK_MS)
    return () => {
      clearInterval(timer)
      const context = this.#context
      this.#context = undefined
      context?.close().catch(() => undefined)
    }
  }

  resume(): void {
    const context = this.#context
    if (!context || this.running) return
    if (context.state === 'closed') return this.#open()
    this.#trying = true
    // It is refused while there is no device, and tried again later.
    void context
      .resume()
      .catch(() => undefined)
      .finally(() => (this.#trying = false))
  }

  #open(): void {
    this.#context = new AudioContext()
    this.#context.onstatechange = () => this.#check()
  }

  #check(): void {
    this.blocked = !this.running
    this.#hasRun ||= !this.blocked
  }
}
