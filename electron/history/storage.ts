/** How much history is kept. */

export interface StorageSettings {
  /** For how long each second's sample is kept. */
  readonly secondsDays?: number
  /** For how long each minute's minimum, mean and maximum are. */
  readonly minutesDays?: number
  /** For how long tables, changes and alarms are. */
  readonly eventsDays?: number
  /** The most that the database may take. */
  readonly maxBytes?: number
  /** The most that recordings may take. */
  readonly evidenceBytes?: number
}

export const DEFAULT_STORAGE: Required<StorageSettings> = {
  secondsDays: 7,
  minutesDays: 400,
  eventsDays: 400,
  maxBytes: 20e9,
  evidenceBytes: 5e9,
}

export function withDefaults(storage: StorageSettings = {}): Required<StorageSettings> {
  const given = Object.entries(storage).filter(([, value]) => value !== undefined)
  return { ...DEFAULT_STORAGE, ...Object.fromEntries(given) }
}
