/** `vigia` alone: the desktop window where there is one to be had, and otherwise `serve`. */
import { spawn } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { errorText } from '../../errors.ts'
import { appFolder } from '../../folders.ts'
import { FROM_TERMINAL, packageFolder } from '../launcher.ts'
import { askToStop, onStopSignal } from '../signals.ts'
import { note } from '../terminal.ts'
import type { ServeOptions } from './serve.ts'

/** An Electron that fails sooner than this never got going. */
const START_MS = 30_000
/** The shell has said what the user must put right, and `serve` would say the same. */
const REFUSED = 2

/** Electron's own entry point would start a download when the binary is absent, so it is never loaded. */
export function electronBinary(): string | undefined {
  const folder = packageFolder('electron')
  const pointer = folder && join(folder, 'path.txt')
  const name = pointer && existsSync(pointer) ? readFileSync(pointer, 'utf8').trim() : 'electron'
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? (folder && join(folder, 'dist'))
  return dist && existsSync(join(dist, name)) ? join(dist, name) : undefined
}

export function hasDisplay(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): boolean {
  if (platform === 'win32' || platform === 'darwin') return !env.SSH_CONNECTION
  return Boolean(env.DISPLAY) || Boolean(env.WAYLAND_DISPLAY)
}

function earlyDeath(how: string): string {
  const hint = process.getuid?.() === 0 ? 'it does not run as root' : 'docs/desktop.md has the usual causes'
  return `Electron ended at once (${how}; ${hint})`
}

/** Resolves with why there is no window, or with Electron's exit status once it has run. */
function runWindow(): Promise<string | number> {
  if (!hasDisplay(process.platform, process.env)) return Promise.resolve('there is no display')
  const binary = electronBinary()
  if (!binary) return Promise.resolve('Electron is not installed (in a checkout, `npx install-electron` fetches it)')
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  // `--` keeps the options from Chromium. Without it, Electron on Windows refuses any argument that follows a URL.
  const child = spawn(binary, [appFolder(), '--', ...process.argv.slice(2)], {
    // Only Windows needs a channel for stopping. On Linux, Chromium has its own use for that descriptor.
    stdio: process.platform === 'win32' ? ['inherit', 'inherit', 'inherit', 'ipc'] : 'inherit',
    env: { ...env, [FROM_TERMINAL]: '1' },
  })
  const began = performance.now()
  let stopped = false
  const release = onStopSignal((signal) => {
    stopped = true
    askToStop(child, signal)
  })
  return new Promise<string | number>((resolve) => {
    child.once('error', (error) => resolve(`Electron does not start (${errorText(error)})`))
    child.once('exit', (status, signal) => {
      const ran = stopped || status === 0 || status === REFUSED || performance.now() - began > START_MS
      resolve(ran ? (status ?? 1) : earlyDeath(signal ?? `status ${String(status)}`))
    })
  }).finally(release)
}

export async function open(options: ServeOptions): Promise<void> {
  const outcome = await runWindow()
  if (typeof outcome === 'number') {
    process.exitCode = outcome
    return
  }
  note(`No desktop window, as ${outcome}. The same console is at the link below.`)
  await (await import('./serve.ts')).serve(options)
}
