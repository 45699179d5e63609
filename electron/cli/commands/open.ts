/** `vigia` with no command: opens the desktop window if it can, and otherwise runs `serve`. */
import { errorText } from '../../errors.ts'
import { appFolder } from '../../folders.ts'
import { onStopSignal } from '../signals.ts'
import { note } from '../terminal.ts'
import { electronBinary, electronPackage, type ElectronPackage } from '../window/binary.ts'
import { fetchElectron } from '../window/fetch.ts'
import { hasDisplay, runWindow } from '../window/run.ts'
import type { ServeOptions } from './serve.ts'

/** Why there is no window, or the status to exit with. */
type Outcome = string | number

/** The usual status after Ctrl-C. */
const INTERRUPTED = 130
const PROGRESS_EVERY_MS = 10_000

/** Resolves with nothing if the installer succeeded. */
async function install(electron: ElectronPackage): Promise<Outcome | undefined> {
  note(`Fetching Electron ${electron.version} for the desktop window. This happens once, and is over 100 MB.`)
  const stop = new AbortController()
  const release = onStopSignal(() => stop.abort())
  let toldAt = performance.now()
  const downloaded = (bytes: number): void => {
    if (performance.now() - toldAt < PROGRESS_EVERY_MS) return
    toldAt = performance.now()
    note(`  ${Math.round(bytes / 1e6)} MB so far`)
  }
  try {
    await fetchElectron(electron, { signal: stop.signal, downloaded })
    return undefined
  } catch (error) {
    if (stop.signal.aborted) return INTERRUPTED
    note('The next start tries again. HTTPS_PROXY or ELECTRON_MIRROR may help, and `vigia serve` needs no Electron.')
    return `Electron could not be fetched (${errorText(error)})`
  } finally {
    release()
  }
}

async function openWindow(): Promise<Outcome> {
  if (!hasDisplay(process.platform, process.env)) return 'there is no display'
  // `--` keeps the options from Chromium. Without it, Electron on Windows refuses any argument that follows a URL.
  const args = ['--', ...process.argv.slice(2)]
  // The installed application runs its command line on its own Electron.
  if (process.versions.electron) return runWindow(process.execPath, args)

  const electron = electronPackage()
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH
  const failure = electron && !override && !electronBinary(electron) ? await install(electron) : undefined
  if (failure !== undefined) return failure
  const binary = electronBinary(electron)
  if (binary) return runWindow(binary, [appFolder(), ...args])
  if (override) return `Electron is not in ${override}, which ELECTRON_OVERRIDE_DIST_PATH names`
  return electron ? "Electron's installer left no binary" : 'the electron package was not installed with Vigia'
}

export async function open(options: ServeOptions): Promise<void> {
  const outcome = await openWindow().catch((error: unknown) => `Electron does not start (${errorText(error)})`)
  if (typeof outcome === 'number') {
    process.exitCode = outcome
    return
  }
  note(`No desktop window, as ${outcome}. The same console is at the link below.`)
  await (await import('./serve.ts')).serve(options)
}
