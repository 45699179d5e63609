import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CORRELATION } from '../../core/alarms/table.ts'
import { RULES } from '../../core/rules/index.ts'
import { RULES_PAGE, rulesPage } from '../../scripts/docs-rules.ts'

const page = readFileSync(RULES_PAGE, 'utf8')

test('docs/rules.md is what `npm run docs` writes', async () => expect(page).toBe(await rulesPage()))

test('it has one row for each rule', () => {
  const ids = [...page.matchAll(/^\| `([\w-]+\.[\w.-]+)`/gm)].map(([, id]) => id)
  expect(ids.sort()).toEqual([...new Set(RULES.map(({ id }) => id))].sort())
})

test('it has the sentence of each row of the correlation table', () => {
  expect(CORRELATION.filter(({ says }) => !page.includes(says))).toEqual([])
})
