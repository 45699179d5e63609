/** For values that mean one thing in DVB, another in Brazil and a third in Japan. */
import type { Meaning, ProfileId } from '../../syntax/types.ts'

export function byProfile(meanings: Partial<Record<ProfileId, Meaning>>): Meaning {
  return (value, context, siblings) => meanings[context.profile]?.(value, context, siblings)
}
