import { globSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { MESSAGES } from '../../core/messages/index.ts'
import { LANGUAGES } from '../../core/messages/message.ts'
import { TEXTS } from '../../renderer/text/catalog.ts'

const placeholders = (template) => [...new Set(template.match(/\{[\w:]+\}/g))].sort()

const CATALOGS = {
  console: Object.entries(TEXTS),
  monitor: Object.entries(MESSAGES).map(([key, templates]) => [key, LANGUAGES.map((language) => templates[language])]),
}

test.each(Object.keys(CATALOGS))('every text of the %s is in each language, with the same values', (name) => {
  const incomplete = CATALOGS[name].filter(
    ([, [english, ...others]]) =>
      others.length !== 2 ||
      others.some((text) => !text || String(placeholders(text)) !== String(placeholders(english))),
  )
  expect(incomplete).toEqual([])
})

test.each(Object.keys(CATALOGS))('no sentence of the %s is left in English', (name) => {
  const words = (text) => text.replace(/\{[\w:]+\}/g, '').match(/\b[a-z]{3,}\b/g) ?? []
  expect(
    CATALOGS[name].filter(([, [english, ...others]]) => words(english).length > 2 && others.includes(english)),
  ).toEqual([])
})

const source = globSync('renderer/**/*.{ts,svelte}', { exclude: ['renderer/text/*'] })
  .map((path) => readFileSync(path, 'utf8'))
  .join('\n')

test('every key that the console asks for is in the catalog', () => {
  const asked = [...source.matchAll(/\bt\(\s*'([^']+)'/g)].map(([, key]) => key)
  expect(asked.length).toBeGreaterThan(200)
  expect(asked.filter((key) => !(key in TEXTS))).toEqual([])
})

test('every key of the catalog is asked for', () => {
  // Some are asked for by a template, such as `state.${state}`. Mistakes are looked up by their English.
  const stems = ['mistake.', ...[...source.matchAll(/`([\w-]+\.[\w-]*)\$\{/g)].map(([, stem]) => stem)]
  const unused = Object.keys(TEXTS).filter(
    (key) => !source.includes(`'${key}'`) && !stems.some((stem) => key.startsWith(stem)),
  )
  expect(unused).toEqual([])
})
