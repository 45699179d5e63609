/** `npm run bench -- [PART...]`. It exits 1 if a target is missed. docs/performance.md has the figures. */
import { showMachine } from './figures.ts'
import { files } from './files.ts'
import { fifty, limit, one } from './live.ts'

const PARTS = { files, one, fifty, limit }

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) {
  console.error(`There is no part "${unknown}": use ${Object.keys(PARTS).join(', ')}.`)
  process.exit(2)
}
showMachine()
for (const name of wanted) await PARTS[name]()
