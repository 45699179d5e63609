/** What `npm ci` needs of package.json and the lockfile, to work with nothing but Node and npm. */
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT, tempFolder } from '../support/vigia.ts'

const read = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))
const manifest = read(ROOT, 'package.json')
const packages = Object.entries(read(ROOT, 'package-lock.json').packages).filter(([path]) => path !== '')

test('npm is told not to compile any package that has a binding.gyp', () => {
  const compilable = packages.filter(([path]) => existsSync(join(ROOT, path, 'binding.gyp')))
  expect(compilable.map(([path, { gypfile }]) => [path, gypfile])).toEqual([['node_modules/better-sqlite3', false]])
})

test('that line is put back after npm has written the lockfile without it', () => {
  const folder = tempFolder()
  const lock = read(ROOT, 'package-lock.json')
  delete lock.packages['node_modules/better-sqlite3'].gypfile
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify(lock))
  const script = /^node (\S+)$/.exec(manifest.scripts.dependencies)[1]
  execFileSync(process.execPath, [join(ROOT, script)], { cwd: folder, stdio: 'ignore' })
  expect(read(folder, 'package-lock.json')).toEqual(read(ROOT, 'package-lock.json'))
})

test("every install script is allowed or denied by name, and only Node's own is allowed", () => {
  const scripted = packages
    .filter(([, entry]) => entry.hasInstallScript)
    .map(([path]) => path.split('node_modules/').at(-1))
  expect(Object.keys(manifest.allowScripts)).toEqual(expect.arrayContaining(scripted))
  expect(Object.keys(manifest.allowScripts).filter((name) => manifest.allowScripts[name])).toEqual(['node'])
})

// electron-builder refuses it in `dependencies`, and npm on Node 20 leaves it out of `optionalDependencies`.
test('a global or git install gets the Electron that the checkout has, as a peer', () => {
  expect(manifest.peerDependencies).toEqual({ electron: manifest.devDependencies.electron })
})
