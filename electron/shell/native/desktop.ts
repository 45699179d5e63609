/** The shell's `Desktop`, made of Electron. It may be made only once the application is ready. */
import { join } from 'node:path'
import { app, BrowserWindow, dialog, Menu, Notification, powerSaveBlocker, screen, shell, Tray } from 'electron'
import { appFolder } from '../../folders.ts'
import type { Screen, Site, TrayState, WindowPlan } from '../desktop.ts'
import type { ConsoleWindow, Desktop, Dialog, LoginItem, MenuEntry, DesktopNotification } from '../desktop.ts'
import { contextMenu } from '../menus.ts'
import { BACKGROUND, FORM_TARGET } from '../pages.ts'
import type { Words } from '../words.ts'
import { LOCKED_DOWN, sessionOf } from './security.ts'
import { ICON, NativeWindow } from './window.ts'

export interface DesktopEvents {
  trayClicked(): void
}

export class NativeDesktop implements Desktop {
  readonly platform = process.platform
  readonly login: LoginItem | undefined

  readonly #words: Words
  readonly #events: DesktopEvents
  /** Held here, as the collector would take away the icon, and the click of a notification. */
  #tray: Tray | undefined
  readonly #notifications = new Map<DesktopNotification['topic'], Notification>()
  #console: BrowserWindow | undefined
  #blocker: number | undefined

  constructor(words: Words, login: LoginItem | undefined, events: DesktopEvents) {
    this.#words = words
    this.login = login
    this.#events = events
    // Electron has no context menu of its own.
    app.on('browser-window-created', (_event, window) => {
      window.webContents.on('context-menu', (_event, click) => {
        const menu = contextMenu(click, words)
        if (menu.length > 0) Menu.buildFromTemplate(menu).popup({ window })
      })
    })
  }

  /** Every dialog has it as its parent. On macOS, one without would stop this thread, and the alarms with it. */
  get #parent(): BrowserWindow {
    if (!this.#console) throw new Error('The console has no window yet')
    return this.#console
  }

  screens(): Screen[] {
    const primary = screen.getPrimaryDisplay()
    return [primary, ...screen.getAllDisplays().filter(({ id }) => id !== primary.id)]
  }

  openWindow(plan: WindowPlan): ConsoleWindow {
    const opened = new NativeWindow(plan, this.#words)
    if (plan.lasting) this.#console = opened.window
    return opened
  }

  setMenu(menu: MenuEntry[]): void {
    Menu.setApplicationMenu(Menu.buildFromTemplate(menu))
  }

  setTray(state: TrayState, tooltip: string, menu: MenuEntry[]): void {
    // Electron finds the @2x file beside it. Linux scales one image to suit its panel.
    const image = join(appFolder(), 'build', 'tray', `${state}${this.platform === 'linux' ? '@2x' : ''}.png`)
    this.#tray ??= new Tray(image).on('click', () => this.platform === 'darwin' || this.#events.trayClicked())
    this.#tray.setImage(image)
    this.#tray.setToolTip(`Vigia: ${tooltip}`)
    this.#tray.setContextMenu(Menu.buildFromTemplate(menu))
  }

  notify(notice: DesktopNotification): void {
    const { topic, title, body, urgent } = notice
    // For where notifications are off, or refused, as macOS does to an unsigned application.
    if (topic === 'alarm' && !this.#parent.isFocused()) this.#parent.flashFrame(true)
    if (!Notification.isSupported()) return
    this.#notifications.get(topic)?.close()
    const notification = new Notification({
      title,
      // Linux desktops read markup in the body, which may quote a stream.
      body: this.platform === 'linux' ? body.replaceAll('<', '‹').replaceAll('>', '›') : body,
      icon: this.platform === 'darwin' ? undefined : ICON,
      silent: topic !== 'alarm',
      urgency: urgent ? 'critical' : 'normal',
      timeoutType: urgent ? 'never' : 'default',
    })
    this.#notifications.set(topic, notification)
    notification.on('click', () => notice.open()).show()
  }

  beep(): void {
    shell.beep()
  }

  async ask({ kind, ...texts }: Dialog): Promise<number> {
    const options = { ...texts, type: kind, title: 'Vigia', defaultId: 0, cancelId: 0, noLink: true }
    return (await dialog.showMessageBox(this.#parent, options)).response
  }

  async chooseFile(title: string, filters: { name: string; extensions: string[] }[]): Promise<string | undefined> {
    return (await dialog.showOpenDialog(this.#parent, { title, filters, properties: ['openFile'] })).filePaths[0]
  }

  fillIn(page: string): Promise<URLSearchParams | undefined> {
    const window = new BrowserWindow({
      ...{ parent: this.#parent, width: 560, height: 300, useContentSize: true, minimizable: false },
      ...{ title: 'Vigia', icon: ICON, backgroundColor: BACKGROUND },
      webPreferences: LOCKED_DOWN,
    })
    if (this.platform !== 'darwin') window.removeMenu()
    window.loadURL(page).catch(() => undefined)
    let fields: URLSearchParams | undefined
    window.webContents.on('will-navigate', (event) => {
      event.preventDefault()
      if (event.url.startsWith(FORM_TARGET)) fields = new URL(event.url).searchParams
      setImmediate(() => window.isDestroyed() || window.close())
    })
    return new Promise((resolve) => window.once('closed', () => resolve(fields)))
  }

  async get(site: Site, path: string, signal: AbortSignal): Promise<unknown> {
    const [store, url] = [sessionOf(site), site.origin + path]
    // The page's cookie, so that signing in there is enough. Left to itself, fetch may take another session's (electron#44456).
    const cookie = (await store.cookies.get({ url })).map(({ name, value }) => `${name}=${value}`).join('; ')
    const response = await store.fetch(url, { signal, credentials: 'include', headers: { cookie } })
    const text = await response.text()
    if (response.status !== 200) throw new Error(`${path} gave ${response.status}`)
    return JSON.parse(text)
  }

  keepAwake(what: 'computer' | 'screens'): void {
    const last = this.#blocker
    this.#blocker = powerSaveBlocker.start(what === 'screens' ? 'prevent-display-sleep' : 'prevent-app-suspension')
    if (last !== undefined) powerSaveBlocker.stop(last)
  }

  showFolder(path: string): void {
    void shell.openPath(path)
  }

  exit(status: number): void {
    for (const { webContents } of BrowserWindow.getAllWindows()) webContents.session.flushStorageData()
    for (const notification of this.#notifications.values()) notification.close()
    this.#tray?.destroy()
    app.exit(status)
  }
}
