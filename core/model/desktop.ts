/** What the desktop shell lends the console, as `window.vigiaShell`. A browser has none, nor has a remote monitor's page. */

/** `DroppedFile` is the DOM's `File`, which core/ cannot name. */
export interface VigiaShell<DroppedFile = unknown> {
  /** Plays a capture where it lies. Resolves with the name of its input, or rejects with a sentence for the user. */
  openCapture(file: DroppedFile): Promise<string>
}

declare global {
  var vigiaShell: VigiaShell | undefined
}
