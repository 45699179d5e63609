import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readSettings } from '../../electron/settings/document.ts'

test.each(['settings.md', 'notifications.md'])('the examples of %s are valid settings', (page) => {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8')
  const examples = [...text.matchAll(/```yaml\n([^`]*)```/g)].map(([, example]) => readSettings(example, page))
  expect(examples.length).toBeGreaterThan(0)
  for (const settings of examples) expect(settings).not.toEqual({})
})
