/** What an input is for, which decides what it must carry. */

/**
 * `broadcast`: a whole multiplex, with its SI. `contribution`: needs only a PAT and PMTs. `partial`: a filtered capture,
 * or one service from a tuner server, of which nothing is expected for services that never came.
 */
export const INPUT_ROLES = ['broadcast', 'contribution', 'partial'] as const
export type InputRole = (typeof INPUT_ROLES)[number]

/** The role that an input is judged by. */
export interface RoleInForce {
  readonly role: InputRole
  /** Whether Vigia chose it, and not the user. */
  readonly automatic: boolean
  /** Whether the input has carried a NIT, an EIT, a TDT or a TOT, in this run or an earlier one. */
  readonly carriedSi: boolean
}
