/** Plays the demonstration station in real time. */
import { demoGenerator } from '../../core/generator/index.ts'
import { pause, type Connect } from './persist.ts'

const STEP_MS = 20
/** Further behind than this, the computer was asleep: the station starts again, so that its clock is right. */
const MOST_BEHIND_MS = 3000

export const playDemo: Connect = async (sink, signal, ready) => {
  ready()
  let generator = demoGenerator(Date.now())
  let startMs = performance.now()
  let offsetMs = Date.now() - startMs
  let playedMs = 0
  while (!signal.aborted) {
    const now = performance.now()
    if (now - startMs - playedMs > MOST_BEHIND_MS || Math.abs(Date.now() - now - offsetMs) > MOST_BEHIND_MS) {
      generator = demoGenerator(Date.now())
      startMs = now
      offsetMs = Date.now() - now
      sink.splice()
    }
    playedMs = now - startMs
    sink.data(generator.until(playedMs))
    await pause(STEP_MS, signal)
  }
}
