/** Electron's entry point: it takes the single-instance lock, starts the monitor, and passes events to the shell. */
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { app, dialog, ipcMain, Menu, powerMonitor, screen } from 'electron'
import { z } from 'zod'
import { FROM_TERMINAL } from '../cli/launcher.ts'
import { onStopSignal } from '../cli/signals.ts'
import { errorText, UserError } from '../errors.ts'
import { dataFolder, windowsFolder } from '../folders.ts'
import { readArguments, type Arguments } from './arguments.ts'
import { OPEN_CAPTURE } from './bridge.ts'
import { openHome, type Home } from './home.ts'
import { Memory } from './memory.ts'
import { NativeDesktop } from './native/desktop.ts'
import { loginItem } from './native/login.ts'
import { Shell } from './shell.ts'
import { isOfSite, shortHash } from './sites.ts'
import { wordsFor, type Words } from './words.ts'

/** As in build/electron-builder.yml. Windows shows notifications only under the id of an installed shortcut. */
const APP_ID = 'org.vigia.Vigia'

const systemWords = (): Words => wordsFor(app.getPreferredSystemLanguages())

/** Status 2 is for what the user can put right. On any other, `vigia` carries on without a window. */
async function refuse(error: unknown): Promise<void> {
  const forUser = error instanceof UserError
  console.error('vigia:', forUser ? error.message : error)
  if (!process.env[FROM_TERMINAL]) {
    await app.whenReady()
    dialog.showErrorBox(systemWords()('cannot-start'), errorText(error))
  }
  app.exit(forUser ? 2 : 1)
}

function followSystem(shell: Shell, home: Home): void {
  // Elsewhere only the system quits this way, but on macOS the Dock does too.
  app.on('before-quit', (event) => {
    event.preventDefault()
    void (process.platform === 'darwin' ? shell.askToQuit() : shell.quit())
  })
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
    if (!isOfSite(home.site, senderFrame?.url) || typeof path !== 'string') throw new Error('Not allowed')
    return shell.dropCapture(path)
  })
}

async function start({ options, lasting }: Arguments, instance: string): Promise<Shell> {
  await app.whenReady()
  const words = systemWords()
  const home = await openHome(options, words)
  for (const remark of home.remarks) console.error(remark)
  // Windows tells only windows of a shutdown, and another program may yet call it off.
  app.on('browser-window-created', (_event, window) => {
    window.on('query-session-end', () => void home.own?.flush()).on('session-end', () => void shell.quit())
  })
  const desktop = new NativeDesktop(words, loginItem(`vigia-${instance}`, lasting), { trayClicked: () => shell.show() })
  const shell: Shell = new Shell(desktop, home, new Memory(join(app.getPath('userData'), 'windows.json')), words)
  followSystem(shell, home)
  // Electron's own answer is a dialog that stops this thread, with the tray frozen, until somebody comes.
  process.on('uncaughtException', (error) => {
    console.error(error)
    home.own?.log.fatal({ err: error }, 'uncaught error')
    shell.faulted(errorText(error))
  })
  return shell
}

/** All that must precede `ready` is done before the first await. */
async function main(): Promise<void> {
  // The terminal may close long before Vigia does.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
  const given = readArguments(process.argv, !process.defaultApp)
  // The lock goes with this folder, so there is one instance for each data folder.
  const instance = shortHash(dataFolder(given.options.data))
  const name = `desktop-${instance}`
  const userData = process.platform === 'win32' ? windowsFolder(name) : join(app.getPath('appData'), 'Vigia', name)
  mkdirSync(userData, { recursive: true, mode: 0o700 })
  app.setPath('userData', userData)
  if (!app.requestSingleInstanceLock({ captures: given.captures })) {
    if (given.options.input ?? given.options.config) throw new UserError(systemWords()('running.options'))
    console.error(systemWords()('running'))
    app.exit(0)
    return
  }
  if (process.platform === 'win32') app.setAppUserModelId(app.isPackaged ? APP_ID : process.execPath)
  Menu.setApplicationMenu(null)
  // With no listener, Electron quits.
  app.on('window-all-closed', () => undefined)

  const started = start(given, instance)
  const open = (captures: readonly string[]): void =>
    void started.then(
      (shell) => {
        shell.show()
        shell.openCaptures(captures)
      },
      () => undefined,
    )
  app.on('second-instance', (_event, _argv, _folder, data) =>
    open(z.object({ captures: z.array(z.string()) }).safeParse(data).data?.captures ?? []),
  )
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open([path])
  })
  ;(await started).openCaptures(given.captures)
}

// Never awaited here: Electron is not ready until this module has finished.
main().catch(refuse)
