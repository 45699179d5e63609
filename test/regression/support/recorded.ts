/** Compares text with its file in test/regression/recorded. */
import { fileURLToPath } from 'node:url'
import { expect } from 'vitest'

/** `sections` has the lines under each heading. */
export function expectRecorded(name, sections) {
  const text = Object.entries(sections)
    .map(([heading, lines]) => [`== ${heading}`, ...lines, ''].join('\n'))
    .join('\n')
  const path = fileURLToPath(new URL(`../recorded/${name.replace(/[^\w./]+/g, '-')}.txt`, import.meta.url))
  // A damaged stream can put control characters into a message.
  const visible = text.replace(/[^\P{Cc}\n]/gu, (character) => `\\x${character.charCodeAt(0).toString(16)}`)
  return expect(visible).toMatchFileSnapshot(path)
}
