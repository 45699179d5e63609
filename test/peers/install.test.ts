/** The two ways to install Vigia outside its checkout, each run on the system's own Node. */
import { execFileSync } from 'node:child_process'
import { readdirSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT, serve, tempFolder, until } from '../support/vigia.ts'

const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter)
// Without what npm and the test runner set for their own children.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(?!config_registry)|NODE(_ENV|_PATH)?$)/.test(name),
)
const env = { ...Object.fromEntries(inherited), PATH }
const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--loglevel=error', '--no-audit', '--no-fund'], { cwd, env, timeout: 280_000 })

async function expectToWork(command, cwd) {
  const options = { command: [command], cwd, env: { PATH, DISPLAY: '', WAYLAND_DISPLAY: '' } }
  const vigia = await serve({ ...options, verb: [] })
  expect(vigia.output.stderr).toContain('No desktop window')
  await until(async () => (await vigia.input('demo')).bitrate)
  const script = /src="\.?(\/assets\/[^"]+)"/.exec(await (await fetch(vigia.origin)).text())[1]
  expect((await fetch(vigia.origin + script)).status).toBe(200)
  expect(await vigia.stop()).toMatchObject({ status: 0 })

  // SIGKILL cannot be passed on, and must still leave nothing that holds the data folder.
  await (await serve({ ...options, data: vigia.data })).stop('SIGKILL')
  expect(await (await serve({ ...options, data: vigia.data })).stop()).toMatchObject({ status: 0 })
}

test('the packed tarball, installed globally', { timeout: 600_000 }, async () => {
  const folder = tempFolder()
  npm(ROOT, 'pack', '--pack-destination', folder)
  npm(folder, 'install', '--global', '--prefix', folder, join(folder, readdirSync(folder)[0]))
  await expectToWork(join(folder, 'bin', 'vigia'), folder)
})

test('a git+file install', { timeout: 600_000 }, async () => {
  const folder = tempFolder()
  writeFileSync(join(folder, 'package.json'), '{}')
  npm(folder, 'install', `git+file://${ROOT}`)
  await expectToWork(join(folder, 'node_modules', '.bin', 'vigia'), folder)
})
