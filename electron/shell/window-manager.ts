/** The shell's windows: the console, the wall on a screen of its own, and one for each remote monitor. */
import type { SignOfLife } from '../../core/api/desktop.ts'
import type { ConsoleWindow, Desktop, Screen, Site } from './desktop.ts'
import { findScreen, MOST_REMOTES, place, type SavedState, type SavedValues } from './saved-state.ts'
import { remoteSite } from './sites.ts'
import { hostOf } from './status.ts'

export interface WindowEvents {
  /** A window has opened or closed. */
  changed(): void
  consoleHidden(): void
}

export class WindowManager {
  readonly #desktop: Desktop
  readonly #saved: SavedState
  readonly #local: Site
  readonly #events: WindowEvents
  readonly #console: ConsoleWindow
  readonly #remotes = new Map<string, { site: Site; window: ConsoleWindow; sign?: SignOfLife }>()
  #consoleSign: SignOfLife | undefined
  #wall: { screen: Screen; window: ConsoleWindow } | undefined

  constructor(desktop: Desktop, saved: SavedState, local: Site, events: WindowEvents) {
    this.#desktop = desktop
    this.#saved = saved
    this.#local = local
    this.#events = events
    this.#console = desktop.openWindow({
      ...{ site: local, route: '#/wall', title: 'Vigia', lasting: true },
      placement: place(saved.current.console, desktop.screens()),
      placed: (placement) => saved.update({ console: placement }),
      heard: (sign) => (this.#consoleSign = sign),
      closed: () => events.consoleHidden(),
    })
  }

  get wallScreen(): Screen | undefined {
    return this.#wall?.screen
  }

  get remoteSites(): Site[] {
    return [...this.#remotes.values()].map(({ site }) => site)
  }

  /**
   * The latest sign of life of the page that sounds a monitor's alarms. Undefined while its window has only just
   * opened.
   */
  signOfLife({ origin }: Site): SignOfLife | undefined {
    return origin === this.#local.origin ? this.#consoleSign : this.#remotes.get(origin)?.sign
  }

  /** Opens those that were open when Vigia last ran. */
  restore(): void {
    for (const { origin, open } of this.#saved.current.remotes.toReversed()) {
      const site = open ? remoteSite(origin) : undefined
      if (site) this.show(site)
    }
    this.followScreens()
  }

  show(site: Site, route?: string): void {
    if (site.origin === this.#local.origin) return this.#console.show(route)
    const open = this.#remotes.get(site.origin)
    if (open && (site.token === undefined || site.token === open.site.token)) return open.window.show(route)
    open?.window.destroy()
    const last = this.#saved.current.remotes.find(({ origin }) => origin === site.origin)
    const window = this.#desktop.openWindow({
      ...{ site, route: route ?? '#/wall', title: `Vigia · ${hostOf(site)}` },
      placement: place(last?.placement, this.#desktop.screens()),
      placed: (placement) => this.#remember(site, { placement }),
      heard: (sign) => {
        if (this.#remotes.get(site.origin)?.window === window) this.#remotes.set(site.origin, { site, window, sign })
      },
      closed: () => {
        this.#remotes.delete(site.origin)
        this.#remember(site, { open: false })
        this.#events.changed()
      },
    })
    this.#remotes.set(site.origin, { site, window })
    this.#remember(site, { open: true })
    this.#events.changed()
  }

  putWallOn(screen: Screen | undefined): void {
    this.#saved.update({ wall: screen && { id: screen.id, label: screen.label } })
    this.followScreens()
  }

  /**
   * Closes the wall when its screen is unplugged, or the system would move it over the console. Reopens it when the
   * screen is back.
   */
  followScreens(): void {
    const screen = findScreen(this.#saved.current.wall, this.#desktop.screens())
    if (screen?.id !== this.#wall?.screen.id) {
      this.#wall?.window.destroy()
      this.#wall = screen && { screen, window: this.#openWall(screen) }
    }
    this.#desktop.keepAwake(this.#wall ? 'screens' : 'computer')
    this.#events.changed()
  }

  #openWall({ bounds }: Screen): ConsoleWindow {
    return this.#desktop.openWindow({
      ...{ site: this.#local, route: '#/wall?full=1', title: 'Vigia', wall: true },
      placement: { bounds, maximized: false, fullScreen: true },
      closed: () => {
        this.#wall = undefined
        this.putWallOn(undefined)
      },
    })
  }

  #remember({ origin }: Site, change: Partial<SavedValues['remotes'][number]>): void {
    const { remotes } = this.#saved.current
    const latest = { origin, open: true, ...remotes.find((remote) => remote.origin === origin), ...change }
    const others = remotes.filter((remote) => remote.origin !== origin)
    this.#saved.update({ remotes: [latest, ...others].slice(0, MOST_REMOTES) })
  }
}
