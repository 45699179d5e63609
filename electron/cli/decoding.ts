/** What a command says of how it has read a stream. */
import { contextOf, isTimeBaseInDoubt, type Decoding, type ProfileBasis } from '../../core/profiles/context.ts'
import { formatOffset } from '../../core/si/time.ts'
import type { ProfileId } from '../../core/syntax/types.ts'
import { note } from './terminal.ts'

const BASES = { set: '', detected: ' (detected)', guessed: ' (a guess on little evidence: --profile sets it)' }

/** Such as `Profile isdb-tb (detected), country PHL`. */
export function describeProfile(profile: ProfileId, basis: ProfileBasis, country?: string | null): string {
  return `Profile ${profile}${BASES[basis]}${country ? `, country ${country}` : ''}`
}

export function noteTimeBase(decoding: Decoding): void {
  if (!isTimeBaseInDoubt(decoding)) return
  const { country = '', utcOffsetMinutes } = contextOf(decoding)
  note(
    `The stream names ${country}, which does not settle its time base. Its times are read as UTC${formatOffset(utcOffsetMinutes)}: --utc-offset, or the setting utc_offset_minutes, gives another. If its text looks wrong, give --charset.`,
  )
}
