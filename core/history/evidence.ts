/** A saved part of an input's stream. Times are UTC, in milliseconds. */

export interface EvidenceRecord {
  /** Also the name of its file, less `.ts`. */
  readonly id: string
  readonly input: string
  /** The file has as much of this time as was received. */
  readonly from: number
  readonly to: number
  /** The alarms that it was saved for. None for one made by hand. */
  readonly alarms: readonly number[]
  readonly bytes: number
}

export function evidenceUrl(id: string): string {
  return `/api/v1/evidence/${encodeURIComponent(id)}/stream`
}
