/** For values that mean one thing in DVB, another in Brazil and a third in Japan. */
import type { Meaning, SiProfileId } from '../../syntax/types.ts'
import { siProfileOf } from '../profile.ts'

export function byProfile(meanings: Partial<Record<SiProfileId, Meaning>>): Meaning {
  return (value, context, siblings) => meanings[siProfileOf(context)]?.(value, context, siblings)
}
