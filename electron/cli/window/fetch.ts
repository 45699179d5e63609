/** Fetches Electron's binary with Electron's own installer, which knows the mirrors, the cache and the checksums. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFile, mkdir, mkdtemp, readdir, rm, stat } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import type { ElectronPackage } from './binary.ts'

/** Nothing is being watched during a fetch, so it has limits. */
export interface FetchLimits {
  /** With no byte written. */
  readonly stallMs: number
  readonly totalMs: number
}

export interface FetchOptions {
  readonly signal: AbortSignal
  readonly limits?: FetchLimits
  downloaded?(bytes: number): void
}

const LIMITS: FetchLimits = { stallMs: 30_000, totalMs: 15 * 60_000 }
const LOOK_MS = 500

/** On Windows, only trying can tell. */
async function isWritable(folder: string): Promise<boolean> {
  const trial = await mkdtemp(join(folder, 'trial-')).catch(() => undefined)
  if (trial) await rm(trial, { recursive: true })
  return trial !== undefined
}

/** The installer unpacks beside itself. Where it may not, a copy of it runs in the user's folder. */
async function installerFolder({ folder, userFolder }: ElectronPackage): Promise<string> {
  if (await isWritable(folder)) return folder
  await mkdir(userFolder, { recursive: true })
  for (const file of await readdir(folder, { withFileTypes: true })) {
    if (!file.isFile() || !/\.js(on)?$/.test(file.name)) continue
    // An earlier copy may be as read-only as its source.
    await rm(join(userFolder, file.name), { force: true })
    await copyFile(join(folder, file.name), join(userFolder, file.name))
  }
  return userFolder
}

/** Files come and go while they are counted. */
async function bytesIn(folder: string): Promise<number> {
  const names = await readdir(folder, { recursive: true }).catch(() => [])
  const files = await Promise.all(names.map((name) => stat(join(folder, name)).catch(() => undefined)))
  return files.reduce((sum, file) => sum + (file?.isFile() ? file.size : 0), 0)
}

/** The installer reports no progress, so what it writes is measured. Resolves with the limit that it passed. */
async function overrun(downloads: string, dist: string, options: FetchOptions): Promise<string> {
  const { stallMs, totalMs } = options.limits ?? LIMITS
  const began = performance.now()
  let last = { bytes: 0, at: began }
  for (;;) {
    await sleep(LOOK_MS, undefined, { signal: options.signal })
    const downloaded = await bytesIn(downloads)
    const [bytes, at] = [downloaded + (await bytesIn(dist)), performance.now()]
    if (bytes !== last.bytes) last = { bytes, at }
    if (at - last.at > stallMs) return `the download stalled for ${stallMs / 1000} s`
    if (at - began > totalMs) return `the download took more than ${Math.round(totalMs / 1000)} s`
    if (downloaded > 0) options.downloaded?.(downloaded)
  }
}

/** The installer prints a stack, whose first line is the cause. */
function causeIn(output: string): string | undefined {
  const cause = /^\w*Error(?: \[\w+\])?: (.+)/m.exec(output)?.[1] ?? /\S.*/.exec(output)?.[0]
  if (cause === 'fetch failed') return 'the download server cannot be reached'
  if (cause === 'terminated') return 'the download was cut off'
  // A mirror's address may hold a password.
  return cause?.trim().replace(/\/\/[^/\s]*@/, '//')
}

/** Rejects with the cause, in words for the user. */
export async function fetchElectron(electron: ElectronPackage, options: FetchOptions): Promise<void> {
  const folder = await installerFolder(electron)
  const dist = join(folder, 'dist')
  // A fetch that was cut short may have left part of it.
  await rm(dist, { recursive: true, force: true })
  const downloads = await mkdtemp(join(tmpdir(), 'vigia-electron-'))
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: {
      // A station's network often has a proxy, and a certificate authority of its own.
      ...{ ELECTRON_GET_USE_PROXY: '1', NODE_USE_SYSTEM_CA: '1' },
      ...process.env,
      ...{ TMPDIR: downloads, TEMP: downloads, TMP: downloads },
      // A copy of the installer needs the packages that the original would find.
      NODE_PATH: createRequire(join(electron.folder, 'install.js')).resolve.paths('any')?.join(delimiter),
    },
  })
  const ended = Promise.all([text(installer.stderr), once(installer, 'close')])
  const done = new AbortController()
  try {
    const failure = await Promise.race([
      overrun(downloads, dist, { ...options, signal: AbortSignal.any([options.signal, done.signal]) }),
      ended.then(([output]) => {
        const status = installer.signalCode ?? installer.exitCode
        return status === 0 ? undefined : (causeIn(output) ?? `its installer ended with ${String(status)}`)
      }),
    ])
    if (failure !== undefined) throw new Error(failure)
  } finally {
    done.abort()
    installer.kill('SIGKILL')
    installer.stderr.destroy()
    await rm(downloads, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined)
  }
}
