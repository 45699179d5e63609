/** The instant that every view shows, which is normally now, and the stretch of time around it that plots show. */
import { untrack } from 'svelte'
import { iso } from '../../core/api/monitor.ts'
import { apiUrl, request } from '../lib/api.ts'
import { DAY_MS, HOUR_MS, MINUTE_MS, type Period } from '../lib/ticks.ts'
import { live } from './live.svelte.ts'
import { route } from './route.svelte.ts'

export const SPANS_MS = [
  ...[10, 30].map((count) => count * 1000),
  ...[1, 2, 5, 15, 30].map((count) => count * MINUTE_MS),
  ...[1, 3, 6, 12].map((count) => count * HOUR_MS),
  ...[1, 3, 7, 30, 90, 365].map((count) => count * DAY_MS),
]
export const SPEEDS = [1, 2, 10, 60, 600]

const DEFAULT_SPAN_MS = 2 * MINUTE_MS
/** An instant's second, and any alarm that is dated back to it, have reached history by then. */
const SETTLED_MS = 5000
const FRAME_MS = 200
/** A live window moves in steps of about a pixel, and history is asked again only when it has moved. */
const STEPS_PER_WINDOW = 1000
/** How much of the window a key or a button pans. */
const PAN_SHARE = 0.25

const clampSpan = (ms: number): number => Math.min(Math.max(ms, SPANS_MS[0] ?? ms), SPANS_MS.at(-1) ?? ms)

class TimelineState {
  playing = $state(false)
  speed = $state(1)
  /** The instant under the pointer, which all plots mark. */
  hover = $state<number | null>(null)

  /** Null while live. */
  readonly at = $derived(Date.parse(route.params.at ?? '') || null)
  readonly isLive = $derived(this.at === null)
  readonly instant = $derived(this.at ?? live.second)
  readonly spanMs = $derived(clampSpan(Number(route.params.span) * 1000 || DEFAULT_SPAN_MS))

  /** In playback, the window stays where it is for as long as the instant is inside it. */
  #heldEnd = $state<number | null>(null)
  readonly #liveEnd = $derived.by(() => {
    const step = Math.ceil(this.spanMs / STEPS_PER_WINDOW / 1000) * 1000
    return Math.ceil(live.second / step) * step
  })
  readonly #end = $derived.by(() => {
    const [at, held] = [this.at, this.#heldEnd]
    if (at === null) return this.#liveEnd
    if (held !== null && at <= held && at >= held - this.spanMs) return held
    return Math.max(
      at,
      Math.min(
        at + this.spanMs / 2,
        untrack(() => this.#liveEnd),
      ),
    )
  })
  readonly window: Period = $derived({ from: this.#end - this.spanMs, to: this.#end })

  /** What to give as `at` to the API, and what changes whenever its answer may have. */
  readonly atQuery = $derived(this.at === null ? undefined : iso(this.at))
  readonly pulse = $derived(
    this.isLive ? `${live.second} ${live.news}` : `${live.connected} ${live.now - this.instant > SETTLED_MS}`,
  )

  /** Plays while `playing` is set. Returns the way to stop. */
  run(): () => void {
    let last = performance.now()
    const timer = setInterval(() => {
      const elapsed = performance.now() - last
      last += elapsed
      if (this.at === null) this.playing = false
      else if (this.playing) this.seek(this.at + elapsed * this.speed, false)
    }, FRAME_MS)
    return () => clearInterval(timer)
  }

  /** Going to the present or beyond is going live. */
  seek(at: number, push = true): void {
    if (at >= live.now) return this.goLive()
    const { from, to } = this.window
    this.#heldEnd = at >= from && at <= to ? to : Math.round(Math.min(at + this.spanMs / 2, live.now))
    route.set({ at: iso(Math.round(at)) }, push)
  }

  /**
   * Takes hold of the window, and returns the way to move it by so many ms from here. The instant stays where it is
   * until an edge of the window takes it along, so a move that is taken back changes nothing.
   */
  grab(): (byMs: number) => void {
    const [at, end] = [this.at, this.#end]
    return (byMs) => {
      if (at === null && byMs >= 0) return this.goLive()
      const to = Math.round(Math.min(end + byMs, live.now))
      const kept = Math.min(Math.max(at ?? to, to - this.spanMs), to)
      this.#heldEnd = to
      if (kept === this.at) return
      this.playing = false
      route.set({ at: iso(kept) }, this.isLive)
    }
  }

  pan(direction: 'earlier' | 'later'): void {
    this.grab()((direction === 'earlier' ? -PAN_SHARE : PAN_SHARE) * this.spanMs)
  }

  goLive(): void {
    this.playing = false
    this.#heldEnd = null
    if (!this.isLive) route.set({ at: undefined }, true)
  }

  togglePlay(): void {
    if (this.isLive) this.seek(live.now - 1)
    else this.playing = !this.playing
  }

  setSpan(ms: number): void {
    this.#heldEnd = null
    route.set({ span: ms === DEFAULT_SPAN_MS ? undefined : String(Math.round(clampSpan(ms) / 1000)) })
  }

  zoom(direction: 'in' | 'out'): void {
    const next =
      direction === 'in' ? SPANS_MS.findLast((ms) => ms < this.spanMs) : SPANS_MS.find((ms) => ms > this.spanMs)
    if (next) this.setSpan(next)
  }

  show({ from, to }: Period): void {
    this.seek((from + to) / 2)
    this.setSpan(to - from)
  }

  /** Resolves with whether there was a change or an alarm in that direction. */
  async step(direction: 'previous' | 'next'): Promise<boolean> {
    const query = { input: route.input, at: iso(this.at ?? live.now), direction, routine: false }
    const { at } = await request<{ at: string | null }>(apiUrl('/step', query))
    this.playing = false
    if (at !== null) this.seek(Date.parse(at))
    return at !== null
  }
}

export const timeline = new TimelineState()
