import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { DESCRIPTORS } from '../../core/si/registry.ts'
import { DECODED_PAGE, decodedPage } from '../../scripts/docs-decoded.ts'

const page = readFileSync(DECODED_PAGE, 'utf8')

test('docs/decoded.md is what `npm run docs` writes', async () => expect(page).toBe(await decodedPage()))

test('it has a row for every descriptor', () => {
  expect(page.match(/^\| 0x.*\| `\w+` +\|$/gm).filter((row) => row.split('|').length === 4)).toHaveLength(
    Object.values(DESCRIPTORS).flat().length,
  )
})
