/** All that the shell asks of the computer. native/ provides it with Electron, and the tests with a fake. */
import type { SignOfLife } from '../../core/api/desktop.ts'

export interface Rectangle {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

export interface Screen {
  readonly id: number
  readonly label: string
  readonly bounds: Rectangle
  /** Without the taskbar or the dock. */
  readonly workArea: Rectangle
}

export interface Placement {
  readonly bounds: Rectangle
  readonly maximized: boolean
  readonly fullScreen: boolean
}

/** Where a monitor serves its console. */
export interface Site {
  readonly origin: string
  /** Without one, the page asks for it. */
  readonly token?: string
  /** Whether this process serves it. No other page gets the preload. */
  readonly own: boolean
  /** Names the store of its cookies and preferences, which it shares with no other site. */
  readonly storage: string
}

export interface WindowPlan {
  readonly site: Site
  /** As in `#/wall`. */
  readonly route: string
  readonly title: string
  readonly placement: Placement
  /** With no menu bar and no sound, which the console already makes. */
  readonly wall?: boolean
  /** Closing only hides it, so that its alarm can still be heard. */
  readonly lasting?: boolean
  placed?(placement: Placement): void
  /** About once a second. For a page that does not answer, the sign says that it is not audible. */
  heard?(sign: SignOfLife): void
  /** By the user, and not by `destroy`. */
  closed(): void
}

export interface ConsoleWindow {
  /** Brings it to the front. */
  show(route?: string): void
  destroy(): void
}

/** The part of Electron's menu template that the shell uses. */
export interface MenuEntry {
  label?: string
  type?: 'separator' | 'checkbox' | 'radio'
  role?:
    | ('undo' | 'redo' | 'cut' | 'copy' | 'paste' | 'selectAll' | 'close' | 'minimize' | 'hide')
    | ('reload' | 'resetZoom' | 'zoomIn' | 'zoomOut' | 'togglefullscreen')
  accelerator?: string
  checked?: boolean
  enabled?: boolean
  submenu?: MenuEntry[]
  click?: () => void
}

/** `quiet`: there are faults, but all are shelved or in maintenance. `idle`: nothing real is being received. */
export const TRAY_STATES = ['critical', 'major', 'unknown', 'warning', 'quiet', 'idle', 'ok'] as const
export type TrayState = (typeof TRAY_STATES)[number]

export interface DesktopNotification {
  /** A notice takes the place of the last one on its topic. */
  readonly topic: 'alarm' | 'vigia'
  readonly title: string
  readonly body: string
  /** It stays until it is dismissed, where the system allows. */
  readonly urgent?: boolean
  open(): void
}

export interface Dialog {
  readonly kind: 'info' | 'question' | 'error'
  readonly message: string
  readonly detail: string
  /** The first is what Enter and Escape choose. */
  readonly buttons: string[]
}

export interface LoginItem {
  readonly enabled: boolean
  set(enabled: boolean): void
}

export interface Desktop {
  readonly platform: NodeJS.Platform
  /** Undefined where Vigia cannot start itself at login. */
  readonly login: LoginItem | undefined
  /** The primary one first. */
  screens(): Screen[]
  openWindow(plan: WindowPlan): ConsoleWindow
  setMenu(menu: MenuEntry[]): void
  setTray(state: TrayState, tooltip: string, menu: MenuEntry[]): void
  notify(notice: DesktopNotification): void
  /** The system's own alert sound, which needs no page. */
  beep(): void
  /** Resolves with the index of the button. */
  ask(dialog: Dialog): Promise<number>
  chooseFile(title: string, filters: { name: string; extensions: string[] }[]): Promise<string | undefined>
  /** Shows a page with a form. Resolves with its fields, or with nothing if it is closed. */
  fillIn(page: string): Promise<URLSearchParams | undefined>
  /** The JSON of a route, asked for as the site's page would. Rejects on any status but 200. */
  get(site: Site, path: string, signal: AbortSignal): Promise<unknown>
  keepAwake(what: 'computer' | 'screens'): void
  showFolder(path: string): void
  exit(status: number): void
}
