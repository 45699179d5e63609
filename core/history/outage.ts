/** An input is declared lost only after a silence, but its outage began with that silence. */
import type { FactObservation } from './observation.ts'

export interface Loss {
  readonly kind: 'fact'
  readonly at: number
  readonly name: 'state'
  readonly value: 'lost'
  /** When the last packet came or, if none did, when the run began. */
  readonly since: number
}

export const isLoss = (fact: FactObservation | Loss): fact is Loss => 'since' in fact
