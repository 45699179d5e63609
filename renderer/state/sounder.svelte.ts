/** The audible signal. It follows the live alarms, in playback too, and also sounds when the monitor is lost. */
import type { SignOfLife } from '../../core/api/desktop.ts'
import { isAtLeast, worstOf, type Severity } from '../../core/rules/rule.ts'
import { display } from '../lib/display.svelte.ts'
import { needsAttention } from '../lib/tone.ts'
import { AudioOutput } from './audio-output.svelte.ts'
import { live } from './live.svelte.ts'

/** Each severity has its own tune, in hertz, so that it can be told from across the room. */
const TUNES: Record<Severity, readonly number[]> = {
  critical: [988, 784, 988, 784],
  major: [784, 659],
  warning: [587],
  info: [],
}
const NOTE_S = 0.17
const REPEAT_MS = 3000
const VOLUME = 0.25

class Sounder {
  readonly output = new AudioOutput()
  /** The operator knows that the monitor is lost. */
  lossSilenced = $state(false)

  readonly severity = $derived.by((): Severity | undefined => {
    const { sound } = display.preferences
    if (sound === 'off') return undefined
    if (live.connected === false) return this.lossSilenced ? undefined : 'critical'
    const worst = worstOf(live.alarms.filter(needsAttention))?.severity
    return worst && isAtLeast(worst, sound) ? worst : undefined
  })

  get signOfLife(): SignOfLife {
    return { sound: display.preferences.sound, audible: this.output.running !== undefined }
  }

  /** Call it while a component is being set up. */
  run(): void {
    $effect(() => this.output.start())
    $effect(() => {
      if (live.connected) this.lossSilenced = false
    })
    $effect(() => {
      const { severity } = this
      if (!severity || this.output.blocked) return undefined
      this.play(severity)
      const timer = setInterval(() => this.play(severity), REPEAT_MS)
      return () => clearInterval(timer)
    })
  }

  play(severity: Severity): void {
    const audio = this.output.running
    if (!audio) return
    for (const [index, frequency] of TUNES[severity].entries()) {
      const start = audio.currentTime + index * NOTE_S
      const [tone, level] = [new OscillatorNode(audio, { frequency, type: 'triangle' }), new GainNode(audio)]
      level.gain.setValueAtTime(0, start).linearRampToValueAtTime(VOLUME, start + 0.01)
      level.gain.linearRampToValueAtTime(0, start + NOTE_S)
      tone.connect(level).connect(audio.destination)
      tone.onended = () => level.disconnect()
      tone.start(start)
      tone.stop(start + NOTE_S)
    }
  }
}

export const sounder = new Sounder()
