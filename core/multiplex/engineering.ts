/** Engineering services carry software for receivers now and then, and nothing for viewers. */
import type { OnAir } from './on-air.ts'

export function isEngineeringService({ limits }: OnAir, id: number): boolean {
  return limits.serviceTypes.isEngineering(id)
}
