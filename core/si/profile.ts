/** What a decoding context says of whose SI it reads. */
import type { Context, ProfileId, SiProfileId } from '../syntax/types.ts'

/** Whether Brazil's own call signs, areas and numbering apply. */
export function isBrazilian({ profile, country }: Pick<Context, 'profile' | 'country'>): boolean {
  return profile === 'isdb-tb' && country === undefined
}

/** The profile by whose meanings SI is read. Any SI in an ATSC stream is DVB's. */
export function siProfileOf({ profile }: { readonly profile: ProfileId }): SiProfileId {
  return profile === 'atsc' ? 'dvb' : profile
}
