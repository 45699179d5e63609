/** A window with a monitor's console in it. It reloads its page after a crash, a freeze or a failure to load. */
import { join } from 'node:path'
import { BrowserWindow } from 'electron'
import { appFolder } from '../../folders.ts'
import type { ConsoleWindow, WindowPlan } from '../desktop.ts'
import { PageWatch } from '../page-watch.ts'
import { BACKGROUND, unreachablePage } from '../pages.ts'
import { ReloadBackoff } from '../reload-backoff.ts'
import { destination, isOfSite, linkTo } from '../sites.ts'
import { hostOf } from '../status.ts'
import type { Words } from '../words.ts'
import { confine, LOCKED_DOWN, sessionOf } from './security.ts'

export const ICON = join(appFolder(), 'build', 'icons', '256x256.png')
const PRELOAD = join(appFolder(), 'out', 'preload', 'preload.cjs')

/** Chromium's code for a load that gave way to another, or became a download. */
const ABORTED = -3

export class NativeWindow implements ConsoleWindow {
  readonly window: BrowserWindow

  readonly #plan: WindowPlan
  readonly #reload = new ReloadBackoff(() => this.#load())
  #route: string

  constructor(plan: WindowPlan, words: Words) {
    const { site, placement, title, wall = false } = plan
    this.#plan = plan
    this.#route = plan.route
    this.window = new BrowserWindow({
      ...placement.bounds,
      ...{ title, icon: ICON, backgroundColor: BACKGROUND, autoHideMenuBar: wall, minWidth: 640, minHeight: 400 },
      // An explicit false would take away the full-screen button on macOS.
      ...(placement.fullScreen && { fullscreen: true }),
      webPreferences: {
        ...LOCKED_DOWN,
        ...(site.own && { preload: PRELOAD }),
        session: sessionOf(site),
        // The alarm must sound from a window that is hidden, and that nobody has touched.
        backgroundThrottling: false,
        autoplayPolicy: 'no-user-gesture-required',
      },
    })
    if (placement.maximized && !placement.fullScreen) this.window.maximize()
    this.window.webContents.setAudioMuted(wall)
    confine(this.window.webContents, site)
    this.#followWindow()
    this.#followPage(words)
    this.#watchPage()
    this.#load()
  }

  show(route?: string): void {
    const { window } = this
    if (window.isDestroyed()) return
    if (window.isMinimized()) window.restore()
    window.show()
    window.focus()
    if (route === undefined) return
    this.#route = route
    // Loading the address would start the page afresh, where a new hash only changes its view.
    window.webContents.executeJavaScript(`location.hash = ${JSON.stringify(route)}`).catch(() => undefined)
  }

  destroy(): void {
    this.window.destroy()
  }

  #load(): void {
    // A failure also comes as did-fail-load.
    this.window.loadURL(linkTo(this.#plan.site, this.#route)).catch(() => undefined)
  }

  #followWindow(): void {
    const { window } = this
    const plan = this.#plan
    const placed = (): void => {
      if (window.isDestroyed() || window.isMinimized()) return
      plan.placed?.({
        bounds: window.getNormalBounds(),
        maximized: window.isMaximized(),
        fullScreen: window.isFullScreen(),
      })
    }
    window.on('resize', placed).on('move', placed).on('maximize', placed).on('unmaximize', placed)
    window.on('enter-full-screen', placed).on('leave-full-screen', placed)
    window.on('focus', () => window.flashFrame(false))
    // The title says whose console it is, so another computer's page does not get to choose it.
    window.on('page-title-updated', (event) => plan.site.own || event.preventDefault())
    window.on('close', (event) => {
      if (plan.lasting) {
        event.preventDefault()
        this.#hide()
      }
      plan.closed()
    })
    window.on('closed', () => this.#reload.cancel())
  }

  #hide(): void {
    const { window } = this
    // Hidden in full screen, it would leave a black desktop behind on macOS.
    if (process.platform !== 'darwin' || !window.isFullScreen()) return window.hide()
    window.once('leave-full-screen', () => window.hide())
    window.setFullScreen(false)
  }

  #followPage(words: Words): void {
    const contents = this.window.webContents
    const { site } = this.#plan
    contents.on('did-navigate-in-page', (_event, url) => {
      if (destination(site, url) === 'console') this.#route = new URL(url).hash
    })
    contents.on('did-fail-load', (_event, code, cause, url, isMainFrame) => {
      if (!isMainFrame || code === ABORTED) return
      if (destination(site, url) === 'console')
        setImmediate(() => {
          if (!contents.isDestroyed())
            contents.loadURL(unreachablePage(words, hostOf(site), cause)).catch(() => undefined)
        })
      this.#reload.failed()
    })
    contents.on('render-process-gone', () => this.#reload.failed())
  }

  #watchPage(): void {
    const contents = this.window.webContents
    const plan = this.#plan
    const watch = new PageWatch({
      isLoading: () => contents.isLoadingMainFrame(),
      run: (script) => contents.executeJavaScript(script),
      mayBeOlder: () => !plan.site.own && !contents.isDestroyed() && isOfSite(plan.site, contents.getURL()),
      heard: (sign) => plan.heard?.(sign),
      // A frozen process would not load the page again either. One that is gone already sends no further event.
      frozen: () => {
        contents.forcefullyCrashRenderer()
        this.#reload.failed()
      },
    })
    contents.once('destroyed', () => watch.stop())
    this.window.once('closed', () => watch.stop())
  }
}
