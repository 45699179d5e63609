/** What the desktop shell and the console offer each other. */

/**
 * `window.vigiaShell`. A browser has none, nor has a remote monitor's page.
 * `DroppedFile` is the DOM's `File`, which core/ cannot name.
 */
export interface VigiaShell<DroppedFile = unknown> {
  /**
   * Plays a capture from its own path, without copying it. Resolves with the name of its input, or rejects with a
   * sentence for the user.
   */
  openCapture(file: DroppedFile): Promise<string>
}

/** The least severity that sounds. */
export const SOUND_LEVELS = ['warning', 'major', 'critical', 'off'] as const
export type SoundLevel = (typeof SOUND_LEVELS)[number]
export const DEFAULT_SOUND: SoundLevel = 'major'

/** What a console answers when the shell asks whether it is alive. */
export interface SignOfLife {
  readonly sound: SoundLevel
  /** Whether it could sound an alarm now. */
  readonly audible: boolean
}

declare global {
  var vigiaSignOfLife: (() => SignOfLife) | undefined
  var vigiaShell: VigiaShell | undefined
}
