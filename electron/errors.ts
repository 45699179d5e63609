/** A problem that the user can put right. Its message is one sentence with the cause and the remedy. */
export class UserError extends Error {}

/** Another Vigia has the data folder. */
export class FolderInUse extends UserError {}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
}

export function errorText(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
