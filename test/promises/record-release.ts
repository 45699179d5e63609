/**
 * Records what a release offers, and a data folder that it wrote, into releases/NAME:
 * `node test/promises/record-release.ts NAME BUILT_CHECKOUT`. A release's folder is never written again.
 */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { commandLines, faultLines, runLines } from './support/command-line.ts'
import { copyDataFolder, OPENED_AT, openDataFolder, writeDataFolder, WRITTEN_AT } from './support/data-folder.ts'
import { mibLines } from './support/definitions.ts'
import { Program } from './support/program.ts'
import { everySetting, startWithSettings } from './support/settings.ts'
import { distinct, withoutImplied } from './support/shape.ts'

const [name, checkout] = process.argv.slice(2)
if (!checkout) throw new Error('Give the name of the release, and the folder in which it is built.')
const root = resolve(checkout)
const folder = join(import.meta.dirname, 'releases', name)
mkdirSync(join(import.meta.dirname, 'releases'), { recursive: true })
mkdirSync(folder)
mkdirSync(join(folder, 'offers'))

async function withProgram(startAt, use) {
  const program = new Program(root, startAt)
  try {
    return await use(program)
  } finally {
    await program.close()
  }
}

const write = (path, text) => writeFileSync(join(folder, path), text)
const writeLines = (kind, lines) => write(`offers/${kind}.txt`, `${withoutImplied(distinct(lines)).join('\n')}\n`)
/** One line for each entry. */
const jsonLines = (entries) => entries.map((entry) => `${JSON.stringify(entry)}\n`).join('')

write('settings.yaml', everySetting(root))
await withProgram(OPENED_AT, async (program) => {
  writeLines('commands', await commandLines(program))
  writeLines('faults', await faultLines(program))
  writeLines('runs', await runLines(program))
  writeLines('mib', mibLines(root))
  const { database } = await startWithSettings(program, readFileSync(join(folder, 'settings.yaml'), 'utf8'))
  writeLines('database', database)
})

const questions = await withProgram(WRITTEN_AT, async (program) => {
  const asked = await writeDataFolder(program)
  copyDataFolder(join(program.folder, 'data'), join(folder, 'data'), ['.ts', '.m2t'])
  return asked
})

// Twice, so that a line that depends on timing is not taken for a promise.
const open = () => withProgram(OPENED_AT, (program) => openDataFolder(program, join(folder, 'data'), questions))
const [first, second] = [await open(), await open()]
for (const [kind, lines] of Object.entries(first.lines)) {
  const again = new Set(second.lines[kind])
  writeLines(
    kind,
    lines.filter((line) => again.has(line)),
  )
}
write('answers.jsonl', jsonLines(Object.entries(first.answers)))
const isOld = ({ at }) => Date.parse(at) < OPENED_AT
write('waiting.jsonl', jsonLines(first.waiting.filter(isOld)))
