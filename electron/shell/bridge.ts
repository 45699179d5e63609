/** The one message that passes between the preload and the shell. */
export const OPEN_CAPTURE = 'vigia:open-capture'

/** A refusal is a value, as Electron would put its own words before those of an error. */
export type CaptureOutcome = { readonly name: string } | { readonly error: string }
