/** The menu bar, the tray's menu and that of a right click. Every entry has a label, as Electron's own are in English only. */
import type { MenuEntry, Screen } from './desktop.ts'
import type { Words } from './words.ts'

export interface MenuState {
  readonly mac: boolean
  readonly screens: readonly Screen[]
  readonly wallScreen: Screen | undefined
  /** The origins of the remote monitors that were opened last. */
  readonly recent: readonly string[]
  readonly opensCaptures: boolean
  readonly beeping: boolean
  /** Undefined where it cannot be set. */
  readonly startsAtLogin: boolean | undefined
}

export interface MenuActions {
  show(route?: string): void
  chooseCapture(): void
  /** Asks for the address when it is given none. */
  openRemote(origin?: string): void
  putWallOn(screen: Screen | undefined): void
  startAtLogin(enabled: boolean): void
  silence(): void
  showDataFolder(): void
  about(): void
  quit(): void
}

const LINE: MenuEntry = { type: 'separator' }

type Role = NonNullable<MenuEntry['role']>

const roleEntry = (role: Role, words: Words): MenuEntry => ({ role, label: words(`role.${role}`) })

function silenceEntries({ beeping }: MenuState, act: MenuActions, words: Words): MenuEntry[] {
  return beeping ? [{ label: words('menu.silence'), click: () => act.silence() }] : []
}

function wallEntry({ screens, wallScreen }: MenuState, act: MenuActions, words: Words): MenuEntry {
  const choice = (label: string, screen?: Screen): MenuEntry => ({
    ...{ label, type: 'radio', checked: screen?.id === wallScreen?.id },
    click: () => act.putWallOn(screen),
  })
  const named = (screen: Screen, index: number): MenuEntry =>
    choice(`${index + 1}: ${screen.label || `${screen.bounds.width} × ${screen.bounds.height}`}`, screen)
  return { label: words('menu.wall-screen'), submenu: [choice(words('menu.none')), ...screens.map(named)] }
}

export function menuBar(state: MenuState, act: MenuActions, words: Words): MenuEntry[] {
  const { mac, recent, opensCaptures, startsAtLogin } = state
  const roles = (...names: Role[]): MenuEntry[] => names.map((role) => roleEntry(role, words))
  const view = (label: string, key: string, route: string): MenuEntry => ({
    ...{ label, accelerator: `CmdOrCtrl+${key}` },
    click: () => act.show(route),
  })
  const about = { label: words('menu.about'), click: () => act.about() }
  const quit = { label: words('menu.quit'), accelerator: 'CmdOrCtrl+Q', click: () => act.quit() }
  const preferences: MenuEntry[] = [
    view(words('menu.settings'), ',', '#/settings'),
    {
      ...{ label: words('menu.login'), type: 'checkbox', checked: startsAtLogin ?? false },
      enabled: startsAtLogin !== undefined,
      click: () => act.startAtLogin(!startsAtLogin),
    },
  ]
  const file: MenuEntry[] = [
    view(words('menu.add'), 'N', '#/settings/add'),
    {
      label: words('menu.capture'),
      accelerator: 'CmdOrCtrl+O',
      enabled: opensCaptures,
      click: () => act.chooseCapture(),
    },
    { label: words('menu.remote'), accelerator: 'CmdOrCtrl+Shift+O', click: () => act.openRemote() },
    {
      label: words('menu.recent'),
      enabled: recent.length > 0,
      submenu: recent.map((origin) => ({ label: origin, click: () => act.openRemote(origin) })),
    },
    LINE,
    ...(mac ? roles('close') : [...preferences, LINE, ...roles('close'), quit]),
  ]
  const views = [
    view(words('menu.wall'), '1', '#/wall'),
    view(words('menu.alarms'), '2', '#/alarms'),
    ...silenceEntries(state, act, words),
    wallEntry(state, act, words),
    ...[LINE, ...roles('zoomIn', 'zoomOut', 'resetZoom')],
    ...[LINE, ...roles('togglefullscreen', 'minimize', 'reload')],
  ]
  const folder = { label: words('menu.data'), click: () => act.showDataFolder() }
  return [
    ...(mac ? [{ label: 'Vigia', submenu: [about, LINE, ...preferences, LINE, ...roles('hide'), LINE, quit] }] : []),
    { label: words('menu.file'), submenu: file },
    // On macOS, the keys for copying and pasting work only through a menu.
    {
      label: words('menu.edit'),
      submenu: [...roles('undo', 'redo'), LINE, ...roles('cut', 'copy', 'paste', 'selectAll')],
    },
    { label: words('menu.view'), submenu: views },
    { label: words('menu.help'), submenu: mac ? [folder] : [folder, about] },
  ]
}

/** It starts with the state in words, since some Linux desktops show no tooltip. */
export function trayMenu(status: string, state: MenuState, act: MenuActions, words: Words): MenuEntry[] {
  return [
    { label: status, enabled: false },
    LINE,
    { label: words('menu.show'), click: () => act.show() },
    { label: words('menu.alarms'), click: () => act.show('#/alarms') },
    ...silenceEntries(state, act, words),
    wallEntry(state, act, words),
    LINE,
    { label: words('menu.quit'), click: () => act.quit() },
  ]
}

/** The part of Electron's account of a right click that the menu needs. */
export interface RightClick {
  readonly isEditable: boolean
  readonly editFlags: Readonly<Record<`can${'Undo' | 'Redo' | 'Cut' | 'Copy' | 'Paste' | 'SelectAll'}`, boolean>>
}

/** Empty where there is nothing to copy or to edit. */
export function contextMenu({ isEditable, editFlags: flags }: RightClick, words: Words): MenuEntry[] {
  const entry = (role: Role, enabled: boolean): MenuEntry => ({ ...roleEntry(role, words), enabled })
  if (!isEditable) return flags.canCopy ? [entry('copy', true)] : []
  return [
    ...[entry('undo', flags.canUndo), entry('redo', flags.canRedo), LINE],
    ...[entry('cut', flags.canCut), entry('copy', flags.canCopy), entry('paste', flags.canPaste), LINE],
    entry('selectAll', flags.canSelectAll),
  ]
}
