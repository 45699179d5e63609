/** What the desktop application does, from its first window to its exit. It knows nothing of Electron. */
import { z } from 'zod'
import { say } from '../../core/messages/index.ts'
import { SEVERITIES } from '../../core/rules/rule.ts'
import { errorText, UserError } from '../errors.ts'
import { InputError } from '../inputs/problem.ts'
import { VERSION } from '../version.ts'
import { alertsIn } from './alerts.ts'
import { Beeper } from './beeper.ts'
import type { CaptureOutcome } from './bridge.ts'
import { CAPTURE_EXTENSIONS } from './captures.ts'
import { DesktopNotifier } from './desktop-notifier.ts'
import type { Desktop, Dialog, Site } from './desktop.ts'
import type { LocalMonitor } from './local-monitor.ts'
import { menuBar, trayMenu, type MenuActions, type MenuState } from './menus.ts'
import { MonitorPoller, type FetchSnapshot } from './monitor-poller.ts'
import { addressPage } from './pages.ts'
import type { SavedState } from './saved-state.ts'
import { remoteSite } from './sites.ts'
import { statusOf, type Snapshot, type PollResult } from './status.ts'
import { WindowManager } from './window-manager.ts'
import type { Words } from './words.ts'

/** A disk that hangs must not keep the computer from shutting down. */
export const LONGEST_STOP_MS = 20_000

/** Enough to tell a monitor's answer from whatever else may be at its address. */
const wallShape = z.object({
  inputs: z.array(z.looseObject({ id: z.string() })),
  alarms: z.array(
    z.looseObject({ id: z.int(), severity: z.enum(SEVERITIES), text: z.looseObject({ key: z.string() }) }),
  ),
})

export class Shell {
  readonly #desktop: Desktop
  readonly #local: LocalMonitor
  readonly #saved: SavedState
  readonly #words: Words
  readonly #windows: WindowManager
  readonly #notifier: DesktopNotifier
  readonly #beeper = new Beeper(() => this.#desktop.beep())
  readonly #pollers = new Map<Site, MonitorPoller>()
  /** What the tray shows. Setting it again would close its menu under the pointer. */
  #shown = ''
  #asking = false
  #faulted = false
  #stopping: Promise<void> | undefined

  readonly #actions: MenuActions = {
    show: (route) => this.show(route),
    chooseCapture: () => this.#attempt(() => this.#chooseCapture()),
    openRemote: (origin) => this.#attempt(() => this.#openRemote(origin)),
    putWallOn: (screen) => this.#windows.putWallOn(screen),
    startAtLogin: (enabled) => {
      this.#attempt(() => this.#desktop.login?.set(enabled))
      this.#refresh()
    },
    silence: () => {
      this.#beeper.silence()
      this.#refresh()
    },
    showDataFolder: () => this.#desktop.showFolder(this.#local.dataFolder),
    about: () => {
      const { site, dataFolder } = this.#local
      void this.#tell('info', `Vigia ${VERSION}`, this.#words('about', { origin: site.origin, folder: dataFolder }))
    },
    quit: () => void this.askToQuit(),
  }

  constructor(desktop: Desktop, local: LocalMonitor, saved: SavedState, words: Words) {
    this.#desktop = desktop
    this.#local = local
    this.#saved = saved
    this.#words = words
    this.#notifier = new DesktopNotifier(words)
    this.#windows = new WindowManager(desktop, saved, local.site, {
      changed: () => this.#refresh(),
      consoleHidden: () => {
        if (!saved.current.toldOfTray) this.#remark(words('notice.tray'))
        saved.update({ toldOfTray: true })
      },
    })
    this.#windows.restore()
    if (local.remarks.length > 0) this.#remark(local.remarks.join('\n'))
  }

  show(route?: string): void {
    this.#windows.show(this.#local.site, route)
  }

  /** After an uncaught error it goes on monitoring, but the tray no longer shows that all is well. */
  faulted(cause: string): void {
    if (this.#faulted) return
    this.#faulted = true
    this.#remark(this.#words('notice.fault', { cause }))
  }

  screensChanged(): void {
    this.#windows.followScreens()
  }

  /** For a file dropped on the console, which shows the outcome itself. */
  async dropCapture(path: string): Promise<CaptureOutcome> {
    try {
      return { name: await this.#play(path) }
    } catch (error) {
      return { error: this.#explain(error) }
    }
  }

  openCaptures(paths: readonly string[]): void {
    this.#attempt(async () => {
      for (const path of paths) this.show(`#/input/${encodeURIComponent(await this.#play(path))}/overview`)
    })
  }

  async askToQuit(): Promise<void> {
    if (this.#stopping) return
    this.show()
    if (this.#asking) return
    const words = this.#words
    this.#asking = true
    const button = await this.#desktop
      .ask({
        kind: 'question',
        message: words('quit.question'),
        detail: words(this.#local.own ? 'quit.own' : 'quit.joined'),
        buttons: [words('button.cancel'), words('button.quit')],
      })
      .finally(() => (this.#asking = false))
    if (button === 1) await this.quit()
  }

  /** Asks nothing. It exits once history is on disk. */
  quit(): Promise<void> {
    return (this.#stopping ??= this.#stop())
  }

  async #stop(): Promise<void> {
    for (const poller of this.#pollers.values()) poller.stop()
    this.#beeper.stop()
    this.#desktop.setTray('unknown', this.#words('status.stopping'), [])
    this.#saved.save()
    const { promise: late, reject } = Promise.withResolvers<never>()
    const timer = setTimeout(() => reject(new Error('History was not closed in time.')), LONGEST_STOP_MS)
    let status = 0
    try {
      await Promise.race([this.#local.own?.stop(), late])
    } catch (error) {
      console.error(error)
      status = 1
    }
    clearTimeout(timer)
    this.#desktop.exit(status)
  }

  /** Updates the menus, and which monitors are polled, to match the open windows. */
  #refresh(): void {
    if (this.#stopping) return
    const sites = [this.#local.site, ...this.#windows.remoteSites]
    for (const [site, poller] of this.#pollers) {
      if (sites.includes(site)) continue
      poller.stop()
      this.#pollers.delete(site)
    }
    for (const site of sites)
      if (!this.#pollers.has(site))
        this.#pollers.set(site, new MonitorPoller(site, this.#fetcherFor(site), () => this.#report()))
    this.#setMenus()
    this.#report()
  }

  /** The tray's menu is set at the next report. */
  #setMenus(): void {
    this.#desktop.setMenu(menuBar(this.#menuState(), this.#actions, this.#words))
    this.#shown = ''
  }

  #fetcherFor(site: Site): FetchSnapshot {
    if (site.own && this.#local.own) return this.#local.own.fetchSnapshot
    return async (signal) =>
      wallShape.parse(await this.#desktop.get(site, '/api/v1/wall', signal)) as unknown as Snapshot
  }

  #report(): void {
    const pollResults = [...this.#pollers.values()].map(({ pollResult }) => pollResult)
    this.#beepFor(pollResults)
    const { state, text } = statusOf(pollResults, this.#words, this.#faulted)
    if (text !== this.#shown)
      this.#desktop.setTray(state, text, trayMenu(text, this.#menuState(), this.#actions, this.#words))
    this.#shown = text

    const due = this.#notifier.next(pollResults, performance.now())
    if (!due) return
    const { site, route, severity, title, body } = due
    const open = (): void => this.#windows.show(site, route)
    this.#desktop.notify({ topic: 'alarm', title, body, urgent: severity === 'critical', open })
  }

  #beepFor(pollResults: readonly PollResult[]): void {
    const { beeping } = this.#beeper
    const alerts = pollResults.flatMap((pollResult) => alertsIn(pollResult, this.#words))
    this.#beeper.follow(alerts, ({ site }) => this.#windows.signOfLife(site))
    if (this.#beeper.beeping === beeping) return
    this.#setMenus()
    if (!beeping) this.#remark(this.#words('notice.beeping'))
  }

  #menuState(): MenuState {
    return {
      mac: this.#desktop.platform === 'darwin',
      screens: this.#desktop.screens(),
      wallScreen: this.#windows.wallScreen,
      recent: this.#saved.current.remotes.map(({ origin }) => origin),
      opensCaptures: this.#local.own !== undefined,
      beeping: this.#beeper.beeping,
      startsAtLogin: this.#desktop.login?.enabled,
    }
  }

  #play(path: string): Promise<string> {
    if (!this.#local.own) throw new UserError(this.#words('capture.joined'))
    if (path === '') throw new UserError(this.#words('capture.no-file'))
    return this.#local.own.openCapture(path)
  }

  async #chooseCapture(): Promise<void> {
    this.show()
    const path = await this.#desktop.chooseFile(this.#words('capture.title'), [
      { name: this.#words('capture.captures'), extensions: CAPTURE_EXTENSIONS },
      { name: this.#words('capture.all'), extensions: ['*'] },
    ])
    if (path !== undefined) this.openCaptures([path])
  }

  async #openRemote(origin?: string): Promise<void> {
    let address = origin
    let site = remoteSite(address ?? '')
    while (!site) {
      this.show()
      const fields = await this.#desktop.fillIn(addressPage(this.#words, address))
      if (!fields || fields.has('cancel')) return
      address = fields.get('address') ?? ''
      site = remoteSite(address)
    }
    this.#windows.show(site)
  }

  #attempt(action: () => unknown): void {
    new Promise((resolve) => resolve(action())).catch((error: unknown) =>
      this.#tell('error', this.#words('failed'), this.#explain(error)),
    )
  }

  #remark(body: string): void {
    this.#desktop.notify({ topic: 'vigia', title: 'Vigia', body, open: () => this.show() })
  }

  #explain(error: unknown): string {
    return error instanceof InputError ? say(error.problem, this.#words.language) : errorText(error)
  }

  #tell(kind: Dialog['kind'], message: string, detail: string): Promise<number> {
    // A dialog belongs to the console's window, and could not be seen while that is hidden.
    this.show()
    return this.#desktop.ask({ kind, message, detail, buttons: [this.#words('button.close')] })
  }
}
