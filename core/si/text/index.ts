/** The alphabets that a profile or a user can name. */
import type { Charset } from '../../syntax/types.ts'
import { singleByte } from './single-byte.ts'

export const CHARSET_NAMES: readonly string[] = ['iso-8859-15']

export function charsetNamed(name: string): Charset | undefined {
  return CHARSET_NAMES.includes(name) ? singleByte(name) : undefined
}
