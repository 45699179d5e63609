/** The built desktop application, run under the stand-in for Electron. */
import { copyFileSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ROOT, start, tempFolder, TOKEN, until } from './vigia.ts'

export const FAKE_URL = new URL('fake-electron.ts', import.meta.url).href
/** Electron starts its Node, and so every worker, with this. */
const REJECTIONS = '--unhandled-rejections=warn-with-error-code'
/** Takes the arguments that Electron would. */
export const FAKE_ELECTRON = [process.execPath, REJECTIONS, fileURLToPath(FAKE_URL)]

/** A shell script that does as Electron's binary does, on Linux and macOS. */
export const fakeBinary = (prelude = '') =>
  `#!/bin/sh\n${prelude}\nexec ${FAKE_ELECTRON.map((word) => `"${word}"`).join(' ')} "$@"\n`

/** Keeps what the shell remembers out of the user's own folders. */
export function ownProfile() {
  const folder = tempFolder()
  return { FAKE_APP_DATA: folder, APPDATA: folder, LOCALAPPDATA: folder }
}

/** The environment in which `vigia` finds a Node where Electron should be, which runs `script` first. */
export function withElectron(script = `await import('${FAKE_URL}')`) {
  const [dist, pointer] = [tempFolder(), join(ROOT, 'node_modules/electron/path.txt')]
  const usual = process.platform === 'win32' ? 'electron.exe' : 'electron'
  const binary = join(dist, existsSync(pointer) ? readFileSync(pointer, 'utf8').trim() : usual)
  mkdirSync(dirname(binary), { recursive: true })
  ;(process.platform === 'win32' ? copyFileSync : symlinkSync)(process.execPath, binary)
  const preload = `import { isMainThread } from 'node:worker_threads'
    if (isMainThread && process.argv0.endsWith('${basename(binary)}')) { ${script} }`
  const options = [process.env.NODE_OPTIONS ?? '', REJECTIONS, `--import=data:text/javascript;base64,${btoa(preload)}`]
  return { ELECTRON_OVERRIDE_DIST_PATH: dist, DISPLAY: ':0', SSH_CONNECTION: '', NODE_OPTIONS: options.join(' ') }
}

export function launch({ data = tempFolder(), args = [], env = {}, command = [...FAKE_ELECTRON, ROOT], ...rest } = {}) {
  const profile = ownProfile()
  const running = start(['--data', data, '--port', '0', ...args], { command, env: { ...profile, ...env }, ...rest })
  const all = (what) =>
    running.output.stdout
      .split('\n')
      .slice(0, -1)
      .filter((line) => line.startsWith('{'))
      .map((line) => JSON.parse(line))
      .filter((event) => event.what === what)
  const seen = (what, matches = (_event, _index) => true, ms = 30_000) =>
    until(() => all(what).find(matches), ms).catch(() => {
      throw new Error(`No ${what} that fits ${matches}, in:\n${running.output.stdout}${running.output.stderr}`)
    })
  const act = (...action) => {
    const before = all('done').length
    running.child.stdin.write(`${JSON.stringify(action)}\n`)
    return seen('done', (_event, index) => index === before)
  }
  const origin = async () => new URL((await seen('loaded')).url).origin
  const get = async (path) =>
    (await fetch(`${await origin()}/api/v1${path}`, { headers: { authorization: `Bearer ${TOKEN}` } })).json()
  return { ...running, data, appData: profile.FAKE_APP_DATA, all, seen, act, origin, get }
}
