import { expect, test } from 'vitest'
import { corpusMaterial } from '../fuzz/material.ts'
import { fuzz, TARGETS } from '../fuzz/targets.ts'

const material = corpusMaterial()

test.each(Object.keys(TARGETS))('damage to captured %s does no harm', (target) => {
  expect(() => fuzz(target, material, 1, 60)).not.toThrow()
})
