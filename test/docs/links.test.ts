import { existsSync, globSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

const PAGES = ['README.md', ...globSync('docs/*.md')]

const linksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, target]) => target)

function leadsSomewhere(page, target) {
  const [file, anchor] = target.split('#')
  const path = file ? join(dirname(page), file) : page
  if (!existsSync(path)) return false
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-')
  return (
    !anchor || [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].some(([, heading]) => slug(heading) === anchor)
  )
}

test.each(PAGES)('every link of %s leads somewhere', (page) => {
  expect(linksOf(page).filter((target) => !leadsSomewhere(page, target))).toEqual([])
})

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !linksOf('README.md').includes(page.replace('\\', '/')))).toEqual([])
})
