/** Damage that a seed decides wholly, so that a failure can be had again. */
import { concat } from '../../core/bytes.ts'
import { crc32 } from '../../core/syntax/crc.ts'

const EDGES = [0, 1, 0x0f, 0x1b, 0x47, 0x7f, 0x80, 0xf0, 0xfe, 0xff]

export class Dice {
  #state: number

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1) || 1
  }

  /** From 0 to `count - 1`, by xorshift. */
  below(count: number) {
    this.#state ^= this.#state << 13
    this.#state ^= this.#state >>> 17
    this.#state ^= this.#state << 5
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * count)
  }

  pick(list) {
    return list[this.below(list.length)]
  }
}

/** A copy of the same length. `place` chooses where each blow falls. */
export function overwrite(dice: Dice, bytes: Uint8Array, blows: number, place = () => dice.below(bytes.length)) {
  const copy = Uint8Array.from(bytes)
  for (let blow = 0; blow < blows; blow++) {
    const at = place()
    copy[at] = dice.pick([dice.pick(EDGES), dice.below(256), copy[at] ^ (1 << dice.below(8)), copy[at] + 1])
  }
  return copy
}

/** Also cuts, repeats and moves runs of bytes. */
export function mutate(dice: Dice, bytes: Uint8Array, blows = 1 + dice.below(6)) {
  const copy = overwrite(dice, bytes, blows)
  if (dice.below(2)) return copy
  const [cut, from] = [dice.below(copy.length), dice.below(copy.length)]
  const moved = copy.subarray(from, from + dice.below(64))
  return concat([copy.subarray(0, cut), moved, copy.subarray(cut + dice.below(64))])
}

/** Its length and CRC are put right, so that the damage reaches the decoders and the rules. */
export function mutateSection(dice: Dice, section: Uint8Array) {
  const copy = mutate(dice, section).slice(0, 4096)
  if (copy.length < 12) return section
  const view = new DataView(copy.buffer)
  view.setUint16(1, (view.getUint16(1) & 0xf000) | (copy.length - 3))
  view.setUint32(copy.length - 4, crc32(copy, 0, copy.length - 4))
  return copy
}
