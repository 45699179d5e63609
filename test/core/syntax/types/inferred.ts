/** Compiles only while a layout infers exactly this type. */
import { bcd, counted, list, measure, region, reserved, sized, text, uint, when } from '../../../../core/syntax/kit.ts'
import type { Infer } from '../../../../core/syntax/types.ts'

export const layout = {
  flag: uint(1),
  _spare: reserved(1),
  length: measure(6),
  name: sized('length', text()),
  _extra: when('flag', 1, { number: bcd(2) }),
  _body: region(8, { ids: counted(8, uint(16)), entries: list({ key: uint(8) }) }),
}

type Expected = { flag: number; name: string; number?: number | null; ids: number[]; entries: { key: number }[] }
type Same<A, B> = [A, B, keyof A, keyof B] extends [B, A, keyof B, keyof A] ? true : false

export const inferred: Same<Infer<typeof layout>, Expected> = true
