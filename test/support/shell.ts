/** Monitors as the desktop shell sees them, and a desktop that only takes notes. */
import { wordsFor } from '../../electron/shell/words.ts'

export const words = wordsFor(['en'])
export const LOCAL = { origin: 'http://127.0.0.1:7150', token: 'secret', own: true, storage: 'home' }
export const FAR = { origin: 'http://far.test:7150', own: false, storage: 'far' }

export const input = (id, state = 'receiving', origin = 'settings') => ({ id, state, origin })

export const alarm = (id, severity, rest = {}) => ({
  ...{ id, severity, input: 'main', cause: `cause ${id}`, text: { key: `fault ${id}` } },
  ...{ rule: 'input.lost', table: null, pid: null },
  ...{ acknowledged_at: null, shelved_until: null, in_maintenance: false, ...rest },
})

export const pollResult = (alarms = [], inputs = [input('main')], site = LOCAL) => ({
  site,
  snapshot: { inputs, alarms },
})

export function screen(id, x, label = `Screen ${id}`) {
  const bounds = { x, y: 0, width: 1920, height: 1080 }
  return { id, label, bounds, workArea: { ...bounds, height: 1040 } }
}

export function fakeDesktop(overrides = {}) {
  const entries = (items) => items.flatMap((item) => [item, ...entries(item.submenu ?? [])])
  const desktop = {
    ...{ platform: 'linux', login: undefined, displays: [screen(1, 0)] },
    ...{ windows: [], trays: [], notices: [], dialogs: [], exits: [], beeps: 0, menu: [], awake: undefined },
    screens: () => desktop.displays,
    openWindow(plan) {
      const window = { plan, shown: [], open: true }
      desktop.windows.push(window)
      return { show: (route) => window.shown.push(route), destroy: () => (window.open = false) }
    },
    setMenu: (menu) => (desktop.menu = entries(menu)),
    setTray: (state) => desktop.trays.push(state),
    notify: (notice) => desktop.notices.push(notice),
    beep: () => desktop.beeps++,
    ask: (dialog) => new Promise((answer) => desktop.dialogs.push({ ...dialog, answer })),
    get: async () => ({ inputs: [], alarms: [] }),
    keepAwake: (what) => (desktop.awake = what),
    exit: (status) => desktop.exits.push(status),
    entry: (label) => desktop.menu.find((item) => item.label === label),
    ...overrides,
  }
  return desktop
}
