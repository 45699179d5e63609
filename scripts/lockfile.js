/**
 * Keeps `"gypfile": false` in the lockfile's entry for better-sqlite3. Without it, `npm ci` runs node-gyp, which needs
 * Python and a compiler, although the package ships its binaries. npm drops the line whenever it writes the lockfile,
 * and then runs this, as the `dependencies` script. It is JavaScript so that every Node can run it.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs'

const PATH = 'package-lock.json'

const lock = existsSync(PATH) ? JSON.parse(readFileSync(PATH, 'utf8')) : undefined
const entry = lock?.packages['node_modules/better-sqlite3']
if (entry && entry.gypfile !== false) {
  entry.gypfile = false
  delete entry.hasInstallScript
  writeFileSync(PATH, `${JSON.stringify(lock, null, 2)}\n`)
}
