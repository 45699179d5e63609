import { expect, test } from 'vitest'
import { generatedMaterial } from './material.ts'
import { fuzz, TARGETS } from './targets.ts'

const material = generatedMaterial()

test.each(Object.keys(TARGETS))('damage to generated %s does no harm', (target) => {
  expect(() => fuzz(target, material, 1, 15)).not.toThrow()
})
