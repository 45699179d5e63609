import { globSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { MESSAGES } from '../../core/messages/index.ts'
import { LANGUAGES } from '../../core/messages/message.ts'
import { RULES } from '../../core/rules/index.ts'
import { AUDIO_STREAM_TYPES, streamType, VIDEO_STREAM_TYPES } from '../../core/si/meanings/index.ts'
import { parseInputUrl } from '../../electron/inputs/url.ts'
import { TEXTS } from '../../renderer/text/catalog.ts'
import { COMPONENTS } from '../../renderer/text/components.ts'
import { MISTAKES } from '../../renderer/text/mistakes.ts'
import { translator } from '../../renderer/text/phrases.ts'
import { RULE_SUMMARIES } from '../../renderer/text/rules.ts'

const placeholders = (template) => [...new Set(template.match(/\{[\w:]+\}/g))].sort()

const CATALOGS = {
  console: Object.entries(TEXTS),
  API: MISTAKES.map((phrase) => [phrase[0], phrase]),
  components: COMPONENTS.map((phrase) => [phrase[0], phrase]),
  rules: RULES.map(({ id, summary }) => [id, [summary, ...(RULE_SUMMARIES[id] ?? [])]]),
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
  // Some are asked for by a template, such as `state.${state}`.
  const stems = [...source.matchAll(/`([\w-]+\.[\w-]*)\$\{/g)].map(([, stem]) => stem)
  const unused = Object.keys(TEXTS).filter(
    (key) => !source.includes(`'${key}'`) && !stems.some((stem) => key.startsWith(stem)),
  )
  expect(unused).toEqual([])
})

test("a rule's translations give the figures that its English does", () => {
  const figures = (text) => String(text.match(/0x\w+|\d+/g)?.sort())
  const differing = RULES.filter(({ id, summary }) =>
    RULE_SUMMARIES[id]?.some((text) => figures(text) !== figures(summary)),
  )
  expect(differing.map(({ id }) => id)).toEqual([])
})

function complaintAbout(url) {
  try {
    parseInputUrl(url)
  } catch (error) {
    return error.message
  }
  throw new Error(`${url} was accepted`)
}

test.each([
  ...['', 'ftp://a', 'demo:x', 'http:x', 'exec:', 'exec:"a', 'file:', 'file:///%', 'file:///a?loop=2', 'tcp://:1'],
  ...['tcp://a:1?b', 'srt://a:1?passphrase=a', 'udp://a', 'udp://a:0', 'udp://a@b:1', 'udp://1.2.3:1', 'udp://a:1?b'],
  ...[
    'udp://[::1]@232.1.1.1:1',
    'udp://a:1?buffer=1',
    'udp://a:1?buffer=5000.5',
    'dvb:',
    'dvb://0',
    'dvb://0?system=a',
  ],
  ...['', '&channel=1', '&frequency=1', '&channel=30&frequency=500000000'].map((rest) => `dvb://0?system=isdbt${rest}`),
])('the complaint about the address "%s" has no English left', (url) => {
  for (const language of ['pt', 'es'])
    expect(translator(MISTAKES)(complaintAbout(url), language)).not.toMatch(
      /\b(the|it|its|is|give|add|write|or|with|from|of|in|has)\b/,
    )
})

test('a complaint keeps what the operator typed', () => {
  expect(translator(MISTAKES)(complaintAbout('udp://239.1.1:5000'), 'pt')).toBe(
    'Não é possível usar a entrada udp://239.1.1:5000: 239.1.1 não é um endereço IP, confira a digitação.',
  )
})

test('components are named in the language', () => {
  const name = (english) => translator(COMPONENTS)(english, 'pt')
  expect(['H.264 video', 'AAC audio (LATM), por', 'closed captions, por', 'PMT'].map(name)).toEqual([
    'vídeo H.264',
    'áudio AAC (LATM), por',
    'legenda oculta, por',
    'PMT',
  ])
  const types = Object.keys({ ...VIDEO_STREAM_TYPES, ...AUDIO_STREAM_TYPES }).map((type) =>
    name(streamType(Number(type))),
  )
  expect(types.filter((text) => /video|audio/.test(text))).toEqual([])
})
