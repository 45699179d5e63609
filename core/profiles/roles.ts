/** What an input is for, which decides what it must carry. */

/**
 * `broadcast`: a whole multiplex, with its SI. `contribution`: needs only a PAT and PMTs. `partial`: a filtered capture,
 * or one service from a tuner server, of which nothing is expected for services that never came.
 */
export const INPUT_ROLES = ['broadcast', 'contribution', 'partial'] as const
export type InputRole = (typeof INPUT_ROLES)[number]
