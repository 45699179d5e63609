/** Parental ratings. NBR 15603-2 Tables 32 and 33, EN 300 468 §6.2.28. */
import type { ProfileId } from '../../syntax/types.ts'

const BRAZILIAN_AGES = [undefined, 'L', '10', '12', '14', '16', '18']
const BRAZILIAN_CONTENT = ['drugs', 'violence', 'sex']

/** `age` is undefined for a code that Table 32 reserves. */
export function brazilianRating(rating: number): { age: string | undefined; content: string[] } {
  return { age: BRAZILIAN_AGES[rating & 0x0f], content: BRAZILIAN_CONTENT.filter((_, bit) => rating & (0x10 << bit)) }
}

/** `L` or `14 (drugs, violence)` in Brazil, `12+` elsewhere. */
export function ratingName(rating: number, { profile }: { profile: ProfileId }): string {
  if (profile === 'isdb-tb') {
    const { age = 'reserved', content } = brazilianRating(rating)
    return content.length > 0 ? `${age} (${content.join(', ')})` : age
  }
  if (rating === 0) return 'undefined'
  // Japan's scale goes on to 20 years.
  return rating <= (profile === 'isdb-jp' ? 0x11 : 0x0f) ? `${rating + 3}+` : 'defined by the broadcaster'
}
