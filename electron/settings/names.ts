/** The names that users give to inputs and receivers. */
import { z } from 'zod'

export const MOST_INPUTS = 200

/** It becomes part of addresses and file names. */
export const inputName = z
  .string()
  .regex(/^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._()+-]{0,63}$/u, 'must be 1 to 64 letters, digits, spaces or ._()+-')
  .refine((name) => name === name.trim(), 'must not end in a space')
  .refine((name) => !(name in Object.prototype), 'is reserved: choose another')
