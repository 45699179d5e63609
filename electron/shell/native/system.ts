/** Passes the system's events, and the page's one request, to the shell. */
import { app, ipcMain, powerMonitor, screen } from 'electron'
import { onStopSignal } from '../../cli/signals.ts'
import { OPEN_CAPTURE } from '../bridge.ts'
import type { LocalMonitor } from '../local-monitor.ts'
import type { Shell } from '../shell.ts'
import { isOfSite } from '../sites.ts'

export function followSystem(shell: Shell, local: LocalMonitor): void {
  // Elsewhere only the system quits this way, but on macOS the Dock does too.
  app.on('before-quit', (event) => {
    event.preventDefault()
    void (process.platform === 'darwin' ? shell.askToQuit() : shell.quit())
  })
  // This must come first. On Linux, Electron delays a shutdown only for a listener that is added after some other.
  powerMonitor.on('suspend', () => void local.own?.flush())
  // Electron passes an event, though its typings do not say so.
  powerMonitor.on('shutdown', (event?: Electron.Event) => {
    event?.preventDefault()
    void shell.quit()
  })
  // Set after `ready`, this replaces Electron's handlers, which die of the second copy that a launcher passes on.
  onStopSignal(() => void shell.quit())
  app.on('activate', () => shell.show())
  screen.on('display-added', () => shell.screensChanged()).on('display-removed', () => shell.screensChanged())
  ipcMain.handle(OPEN_CAPTURE, ({ senderFrame }, path: unknown) => {
    if (!isOfSite(local.site, senderFrame?.url) || typeof path !== 'string') throw new Error('Not allowed')
    return shell.dropCapture(path)
  })
}
