/** Runs the desktop application, and distinguishes a normal exit from a failure to start. */
import { spawn } from 'node:child_process'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { FROM_TERMINAL } from '../launcher.ts'
import { askToStop, onStopSignal } from '../signals.ts'

/** An Electron that fails sooner than this never got going. */
const START_MS = 30_000
/** The shell has said what the user must put right, and `serve` would say the same. */
const REFUSED = 2
/** Holds 1 where only listed programs may use user namespaces, as on Ubuntu 24.04. */
const NAMESPACES_RESTRICTED = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns'
const SET_UID = 0o4000

export function hasDisplay(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): boolean {
  if (platform === 'win32' || platform === 'darwin') return !env.SSH_CONNECTION
  return Boolean(env.DISPLAY) || Boolean(env.WAYLAND_DISPLAY)
}

/** Without user namespaces, Chromium's sandbox needs its helper to be set-uid root. */
export function sandboxRemedy(binary: string, restrictedPath = NAMESPACES_RESTRICTED): string | undefined {
  if (!existsSync(restrictedPath) || readFileSync(restrictedPath, 'utf8').trim() !== '1') return undefined
  const helper = join(dirname(binary), 'chrome-sandbox')
  const file = statSync(helper, { throwIfNoEntry: false })
  if (!file || (file.uid === 0 && file.mode & SET_UID)) return undefined
  return `its sandbox needs, once: sudo chown root "${helper}" && sudo chmod 4755 "${helper}"`
}

function earlyDeath(binary: string, how: string): string {
  const hint = process.getuid?.() === 0 ? 'it does not run as root' : sandboxRemedy(binary)
  return `Electron ended at once (${how}; ${hint ?? 'docs/desktop.md has the usual causes'})`
}

/** Resolves with why there is no window, or with Electron's exit status once it has run. Throws if it cannot start. */
export function runWindow(binary: string, args: readonly string[]): Promise<string | number> {
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  const child = spawn(binary, args, {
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
  return new Promise<string | number>((resolve, reject) => {
    child.once('error', reject)
    child.once('exit', (status, signal) => {
      const ran = stopped || status === 0 || status === REFUSED || performance.now() - began > START_MS
      resolve(ran ? (status ?? 1) : earlyDeath(binary, signal ?? `status ${String(status)}`))
    })
  }).finally(release)
}
