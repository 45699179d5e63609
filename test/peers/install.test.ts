/** The ways to install Vigia, on a computer that has Node and npm, and no Python, make or compiler. */
import { execFileSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect, test } from 'vitest'
import { fakeBinary, launch } from '../support/desktop.ts'
import { electronMirror } from '../support/electron-mirror.ts'
import { ROOT, run, serve, start, tempFolder, until } from '../support/vigia.ts'

const SLOW = { timeout: 600_000 }
/** With what its own scripts call. */
const GIT = ['git', 'basename', 'sed', 'uname']
const QUIET = ['--loglevel=error', '--no-audit', '--no-fund']

/** The system's own, and not the Node that npm puts first for its scripts. */
const system = (name) =>
  process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path))

/** Its PATH has a shell and `programs`. All that npm and the test runner set for their own children is unset. */
function computerWith(programs = {}) {
  const PATH = tempFolder()
  chmodSync(PATH, 0o755)
  const all = { sh: system('sh'), node: system('node'), npm: system('npm'), ...programs }
  for (const [name, path] of Object.entries(all)) symlinkSync(path, join(PATH, name))
  const inherited = Object.keys(process.env).filter((name) =>
    /^(npm_(?!config_registry)|NODE(_ENV|_PATH)?$|PYTHON$)/i.test(name),
  )
  const env = { ...Object.fromEntries(inherited.map((name) => [name, undefined])), PATH }
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, ...QUIET], { cwd, env: { ...process.env, ...env }, timeout: 280_000 })
  return { env: { ...env, DISPLAY: '', WAYLAND_DISPLAY: '' }, npm }
}

function npmOfVersion(major) {
  const folder = tempFolder()
  computerWith().npm(folder, 'pack', `npm@${major}`)
  execFileSync('tar', ['xzf', readdirSync(folder)[0]], { cwd: folder })
  return join(folder, 'package', 'bin', 'npm-cli.js')
}

async function expectToServe(command, cwd, env) {
  const options = { command, cwd, env }
  const vigia = await serve({ ...options, verb: [] })
  expect(vigia.output.stderr).toContain('No desktop window, as there is no display')
  await until(async () => (await vigia.input('demo')).bitrate)
  const script = /src="\.?(\/assets\/[^"]+)"/.exec(await (await fetch(vigia.origin)).text())[1]
  expect((await fetch(vigia.origin + script)).status).toBe(200)
  expect(await vigia.stop()).toMatchObject({ status: 0 })

  // SIGKILL cannot be passed on, and must still leave nothing that holds the data folder.
  await (await serve({ ...options, data: vigia.data })).stop('SIGKILL')
  expect(await (await serve({ ...options, data: vigia.data })).stop()).toMatchObject({ status: 0 })
}

/** With a display, it fetches Electron the first time, and shows a live console in its window. */
async function expectWindow(command, cwd, env, starts = 2) {
  const mirror = await electronMirror(fakeBinary())
  for (let count = 0; count < starts; count++) {
    const shell = launch({ command, cwd, env: { ...env, ...mirror.env, DISPLAY: ':0' } })
    expect(await shell.seen('loaded', undefined, 120_000)).toMatchObject({ status: 200 })
    expect(shell.output.stderr.includes('Fetching Electron')).toBe(count === 0)
    await until(async () => (await shell.get('/inputs')).items[0]?.bitrate)
    shell.child.stdin.write('["shutDown"]\n')
    expect(await shell.ended).toMatchObject({ status: 0 })
  }
  expect(mirror.asked).toHaveLength(1)
}

// .ci/run does the same `npm ci` with the system's npm. npm 12 needs a newer Node than the system may have.
test.each([
  [10, {}],
  [12, { node: process.execPath }],
])('a fresh clone goes from `npm ci && npm start` to the window, with npm %i', SLOW, async (major, programs) => {
  const clone = tempFolder()
  execFileSync('git', ['clone', '--quiet', ROOT, clone])
  const { npm, env } = computerWith({ ...programs, npm: npmOfVersion(major) })
  npm(clone, 'ci')
  expect(existsSync(join(clone, 'node_modules/node/bin/node'))).toBe(true)
  await expectWindow(['npm', 'start', '--'], clone, env, 1)
})

test('the packed tarball, installed globally by root, for any user', SLOW, async () => {
  const [folder, home] = [tempFolder(), tempFolder()]
  const { npm, env } = computerWith()
  npm(ROOT, 'pack', '--pack-destination', folder)
  npm(folder, 'install', '--global', '--prefix', folder, join(folder, readdirSync(folder)[0]))
  const vigia = join(folder, 'bin', 'vigia')
  await expectToServe([vigia], folder, env)

  chmodSync(folder, 0o755)
  chmodSync(home, 0o777)
  const mirror = await electronMirror('#!/bin/sh\necho "$0"\n')
  const asUser = {
    command: [system('setpriv'), '--reuid=65534', '--regid=65534', '--clear-groups', vigia],
    cwd: home,
    env: { ...env, ...mirror.env, DISPLAY: ':0', HOME: home, XDG_CACHE_HOME: home, electron_config_cache: home },
  }
  const first = await run([], asUser)
  expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining(join(home, 'vigia', 'electron-')) })
  expect(await run([], asUser)).toMatchObject({ status: 0, stdout: first.stdout, stderr: '' })
})

test('a git+file install', SLOW, async () => {
  const folder = tempFolder()
  writeFileSync(join(folder, 'package.json'), '{}')
  const { npm, env } = computerWith(Object.fromEntries(GIT.map((name) => [name, system(name)])))
  npm(folder, 'install', `git+file://${ROOT}`)
  const command = [join(folder, 'node_modules', '.bin', 'vigia')]
  await expectToServe(command, folder, env)

  const missing = await electronMirror('', (response) => response.writeHead(404).end())
  const served = await serve({ command, verb: [], env: { ...env, ...missing.env, DISPLAY: ':0' } })
  expect(served.output.stderr).toMatch(/^Fetching Electron [^]*as Electron could not be fetched \(Response code 404/)
  await until(async () => (await served.input('demo')).bitrate)

  const silent = await electronMirror('', () => {})
  const interrupted = start([], { command, env: { ...env, ...silent.env, DISPLAY: ':0' } })
  await until(() => silent.asked.length)
  expect(await interrupted.stop('SIGINT')).toMatchObject({ status: 130, stdout: '' })

  await expectWindow(command, folder, env)
})
