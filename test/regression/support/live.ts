/** Plays a generated station into a live session, on a clock of the test's own. */
import { AlarmLog } from './alarm-log.ts'
import { baselineAfter, createGenerator, FAULTS, openLive } from './internals.ts'

export const TICK_MS = 50
/** 13:10 in Brazil: twenty minutes from any change of programme. */
const START_AT = Date.parse('2025-03-10T16:10:00Z')
const LEAST_RUN_MS = 12_000
const LEAST_BITRATE = 1_000_000

/** A live session whose clock starts at `startMs`, and moves only with `advanceTo`. */
export function startLive(settings, { startMs = 0, resume = [], observe = undefined } = {}) {
  let now = startMs
  let tickMs = startMs
  const log = new AlarmLog(() => now, resume)
  const clock = { monotonic: () => now, stamp: () => now, wall: () => START_AT + now }
  const input = openLive(settings, clock, (seen) => (log.observe(seen), observe?.(seen)), resume)
  return {
    input,
    log,
    /** Gives the session every tick that is due before `ms`. */
    advanceTo(ms) {
      while (tickMs + TICK_MS < ms) {
        now = tickMs += TICK_MS
        input.tick()
      }
      now = Math.max(now, ms)
    },
  }
}

/** The station's bytes, one chunk for each tick. */
export function chunksOf({ profile = 'isdb-tb', faults = [], seconds, bitrate = undefined, startMs = 0 }) {
  const needed = faults.map((text) => FAULTS.find(({ name }) => name === text.split(':')[0]).bitrate ?? 0)
  bitrate ??= Math.max(LEAST_BITRATE, ...needed)
  const generator = createGenerator({ profile, startAt: START_AT + startMs, bitrate, faults })
  return Array.from({ length: (seconds * 1000) / TICK_MS }, (_, index) => generator.until((index + 1) * TICK_MS))
}

/**
 * Besides the options of `chunksOf` and `startLive`, a scenario has the input's `settings`, and `path`: functions that
 * stand between the station and the session. Each takes `(bytes, ms, input)`, and gives the bytes that get through.
 * With `untilCleared`, the run stops early once no alarm is open.
 */
export function play(scenario, chunks = chunksOf(scenario)) {
  const { settings = {}, path = [], startMs = 0, untilCleared = false } = scenario
  const { input, log, advanceTo } = startLive(settings, scenario)
  let ms = 0
  for (const chunk of chunks) {
    ms += TICK_MS
    advanceTo(startMs + ms)
    const bytes = path.reduce((passed, step) => step(passed, ms, input), chunk)
    if (bytes.length > 0) input.data(bytes)
    if (untilCleared && ms >= LEAST_RUN_MS && ms % 1000 === 0 && log.open.length === 0) break
  }
  return { lines: log.finish(startMs + ms), open: log.open }
}

/** The clean station, marked as known good. */
export function cleanBaseline() {
  const observations = []
  play({ seconds: 25, observe: (seen) => observations.push(seen) })
  return baselineAfter(observations, 25_000)
}
