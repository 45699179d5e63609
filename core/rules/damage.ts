/** Remembers when packets were last damaged or lost, so that what follows from that joins the same alarm. */
import type { Group } from './rule.ts'

/** Whatever damages packets on their way has this cause. */
export const RECEPTION_CAUSE = 'reception'

/** Errors this close together belong to one burst. */
export const BURST_MS = 5000

export class Damage {
  lastMs = -Infinity

  /** The group for a fault that damage since `ms` would explain. */
  since(ms: number): Group | undefined {
    return this.lastMs >= ms ? { cause: RECEPTION_CAUSE } : undefined
  }
}
