/** Electron's entry point: it takes the single-instance lock, starts the monitor, and passes events to the shell. */
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { app, dialog, Menu } from 'electron'
import { z } from 'zod'
import { FROM_TERMINAL, runOn } from '../cli/launcher.ts'
import { errorText, UserError } from '../errors.ts'
import { appFolder, dataFolder, windowsFolder } from '../folders.ts'
import { onFault } from '../last-resort.ts'
import { commandLineIn, readArguments, type Arguments } from './arguments.ts'
import { openLocalMonitor, type LocalMonitor } from './local-monitor.ts'
import { NativeDesktop } from './native/desktop.ts'
import { loginItem } from './native/login.ts'
import { followSystem } from './native/system.ts'
import { SavedState } from './saved-state.ts'
import { withMacFolders } from './search-path.ts'
import { Shell } from './shell.ts'
import { shortHash } from './sites.ts'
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

async function start(
  { options, lasting }: Arguments,
  instance: string,
): Promise<{ shell: Shell; local: LocalMonitor }> {
  await app.whenReady()
  const words = systemWords()
  const opened = await openLocalMonitor(options, words)
  const unsandboxed = app.commandLine.hasSwitch('no-sandbox') ? [words('notice.unsandboxed')] : []
  const local = { ...opened, remarks: [...opened.remarks, ...unsandboxed] }
  for (const remark of local.remarks) console.error(remark)
  // Windows tells only windows of a shutdown, and another program may yet call it off.
  app.on('browser-window-created', (_event, window) => {
    window.on('query-session-end', () => void local.own?.flush()).on('session-end', () => void shell.quit())
  })
  const desktop = new NativeDesktop(words, loginItem(`vigia-${instance}`, lasting), { trayClicked: () => shell.show() })
  const shell: Shell = new Shell(desktop, local, new SavedState(join(app.getPath('userData'), 'windows.json')), words)
  followSystem(shell, local)
  return { shell, local }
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
  // A start that fails is reported once, by `refuse`.
  const onceStarted = (act: (running: Awaited<typeof started>) => void): void => void started.then(act, () => undefined)
  // Electron's own answer to an error is a dialog that stops this thread, with the tray frozen, until somebody comes.
  onFault((error) => {
    console.error(error)
    onceStarted(({ shell, local }) => {
      local.own?.log.fatal({ err: error }, 'uncaught error')
      shell.faulted(errorText(error))
    })
  })
  const open = (captures: readonly string[]): void =>
    onceStarted(({ shell }) => {
      shell.show()
      shell.openCaptures(captures)
    })
  app.on('second-instance', (_event, _argv, _folder, data) =>
    open(z.object({ captures: z.array(z.string()) }).safeParse(data).data?.captures ?? []),
  )
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open([path])
  })
  ;(await started).shell.openCaptures(given.captures)
}

if (process.platform === 'darwin') process.env.PATH = withMacFolders(process.env.PATH)

// Electron is not ready, and needs no display, until this module has finished. So a command is awaited, and `main` never.
const commandLine = commandLineIn(process.argv, !process.defaultApp)
if (commandLine) {
  const args = [join(appFolder(), 'out', 'main', 'vigia.js'), ...commandLine]
  await runOn(process.execPath, args, { ELECTRON_RUN_AS_NODE: '1' })
} else main().catch(refuse)
