import { expect } from 'vitest'

/** For `toEqual` and `toMatchObject`: a number from `least` to `most`. */
export function between(least: number, most: number) {
  return expect.toSatisfy((value) => value >= least && value <= most, `between ${least} and ${most}`)
}
