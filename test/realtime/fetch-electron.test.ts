/** Finding and fetching Electron: its real installer, against a mirror on loopback. */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterEach, expect, test, vi } from 'vitest'
import { electronBinary, electronPackage } from '../../electron/cli/window/binary.ts'
import { fetchElectron } from '../../electron/cli/window/fetch.ts'
import { hasDisplay, sandboxRemedy } from '../../electron/cli/window/run.ts'
import { BINARY_NAME, electronMirror } from '../support/electron-mirror.ts'
import { ROOT, tempFolder, until } from '../support/vigia.ts'

afterEach(() => void vi.unstubAllEnvs())

const CONTENT = 'not quite Electron'.repeat(1000)
const LIMITS = { stallMs: 8000, totalMs: 40_000 }

/** A copy of the package with no binary, and the way to fetch one for it. */
async function setUp(send = undefined) {
  const mirror = await electronMirror(CONTENT, send)
  const folder = join(tempFolder(), 'node_modules', 'electron')
  const original = join(ROOT, 'node_modules', 'electron')
  mkdirSync(folder, { recursive: true })
  for (const file of ['install.js', 'package.json', 'checksums.json']) cpSync(join(original, file), join(folder, file))
  // Its two dependencies are passed on from the checkout.
  for (const name of ['@electron/get', '@electron-internal/extract-zip']) {
    const [stub, real] = [join(folder, '..', `${name}.js`), join(ROOT, 'package.json')]
    mkdirSync(dirname(stub))
    writeFileSync(stub, `module.exports = require('node:module').createRequire(${JSON.stringify(real)})('${name}')`)
  }
  for (const [name, value] of Object.entries({ ...mirror.env, ELECTRON_OVERRIDE_DIST_PATH: undefined }))
    vi.stubEnv(name, value)
  const electron = { ...electronPackage(folder), userFolder: join(tempFolder(), 'own') }
  const fetch = (options = {}) => fetchElectron(electron, { signal: new AbortController().signal, ...options })
  return { mirror, electron, fetch }
}

test("it asks the mirror for this system's Electron, over what a broken fetch left", async () => {
  const { mirror, electron, fetch } = await setUp()
  const binary = join(electron.folder, 'dist', BINARY_NAME)
  mkdirSync(dirname(binary), { recursive: true })
  writeFileSync(binary, 'half')
  expect(electronBinary(electron)).toBeUndefined()
  await fetch()
  const { version } = electron
  expect(mirror.asked).toEqual([`/v${version}/electron-v${version}-${process.platform}-${process.arch}.zip`])
  expect([electronBinary(electron), readFileSync(binary, 'utf8')]).toEqual([binary, CONTENT])
})

test.each([
  ['no such file', (response) => response.writeHead(404).end(), /^Response code 404 /],
  ['a page of its own', (response) => response.end('<h1>Sign in to the guest network</h1>'), /checksum/],
  ['half', (response, zip) => response.write(zip.subarray(0, 99), () => response.destroy()), /cut off/],
  ['nothing', () => {}, /^the download stalled for 8 s$/],
])('a mirror that gives %s is told by its cause, and leaves no binary', async (_name, send, cause) => {
  const { electron, fetch } = await setUp(send)
  await expect(fetch({ limits: LIMITS })).rejects.toThrow(cause)
  expect(electronBinary(electron)).toBeUndefined()
})

test('a mirror that is not there is told so', async () => {
  const { mirror, fetch } = await setUp()
  mirror.close()
  await expect(fetch()).rejects.toThrow('the download server cannot be reached')
})

const trickle = (pieces) => async (response, zip) => {
  const size = Math.ceil(zip.length / pieces)
  for (let at = 0; at < zip.length && !response.destroyed; at += size)
    await (response.write(zip.subarray(at, at + size)), sleep(250))
  response.end()
}

test('a slow download is no stall, and reports its progress', async () => {
  const { electron, fetch } = await setUp(trickle(40))
  const progress = new Set()
  await fetch({ limits: LIMITS, downloaded: (bytes) => progress.add(bytes) })
  expect(electronBinary(electron)).toBeDefined()
  expect(progress.size).toBeGreaterThan(5)
})

test('a download that would never end is given up', async () => {
  const { fetch } = await setUp(trickle(200))
  await expect(fetch({ limits: { ...LIMITS, totalMs: 2000 } })).rejects.toThrow('took more than 2 s')
})

test('a stop ends the installer', async () => {
  let closed = false
  const { mirror, fetch } = await setUp((response) => response.on('close', () => (closed = true)))
  const stop = new AbortController()
  const fetching = fetch({ signal: stop.signal })
  await until(() => mirror.asked.length)
  stop.abort()
  await expect(fetching).rejects.toThrow('aborted')
  await until(() => closed)
})

test.each([
  ['linux', {}, false],
  ['linux', { WAYLAND_DISPLAY: 'wayland-0' }, true],
  ['linux', { DISPLAY: 'localhost:10', SSH_CONNECTION: 'a' }, true],
  ['win32', {}, true],
  ['darwin', { SSH_CONNECTION: 'a' }, false],
])('on %s with %o, there is a display: %s', (platform, env, expected) => {
  expect(hasDisplay(platform, env)).toBe(expected)
})

test('where user namespaces are restricted, the remedy names the helper', () => {
  const folder = tempFolder()
  const [binary, helper, restricted] = ['electron', 'chrome-sandbox', 'restricted'].map((name) => join(folder, name))
  writeFileSync(helper, '')
  expect(sandboxRemedy(binary, restricted)).toBeUndefined()
  writeFileSync(restricted, '0\n')
  expect(sandboxRemedy(binary, restricted)).toBeUndefined()
  writeFileSync(restricted, '1\n')
  expect(sandboxRemedy(binary, restricted)).toContain(`sudo chmod 4755 "${helper}"`)
})
