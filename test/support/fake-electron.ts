/**
 * Runs the built shell under plain Node: desktop.ts has the command. It stands in for the `electron` module, has Electron's
 * habits, and throws where Electron's documentation says that Electron would. It prints what it is asked to do as lines of
 * JSON, and takes the user's actions in the same form.
 */
import { EventEmitter, once } from 'node:events'
import { existsSync, readFileSync, writeSync } from 'node:fs'
import { createRequire, registerHooks } from 'node:module'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { runInNewContext } from 'node:vm'
import { fakeRunKey } from './fake-run-key.ts'

const tell = (what, details = {}) => void writeSync(1, `${JSON.stringify({ what, ...details })}\n`)
const must = (condition, rule) => {
  if (!condition) throw new Error(`Electron would refuse: ${rule}`)
}
let ready = false
const afterReady = (what) => must(ready, `${what} before the application is ready`)
const readiness = Promise.withResolvers()

const paths = { appData: process.env.FAKE_APP_DATA }
/** The folder of an installed application. Without it, the first argument names one. */
const installed = process.env.FAKE_INSTALLED_APP
const runKey = fakeRunKey(process.execPath, 'shared')
const app = Object.assign(new EventEmitter(), runKey, {
  isPackaged: installed !== undefined,
  commandLine: { hasSwitch: (name) => process.argv.includes(`--${name}`) },
  whenReady: () => readiness.promise,
  getPath: (name) => paths[name],
  setPath(name, path) {
    must(!ready && existsSync(path), 'setPath after ready, or to a folder that is not there')
    paths[name] = path
  },
  requestSingleInstanceLock: () => !process.env.FAKE_SECOND_INSTANCE,
  getPreferredSystemLanguages: () => [process.env.FAKE_LANGUAGE ?? 'en-GB'],
  setAppUserModelId() {},
  exit: (status) => process.exit(status),
})

class Session extends EventEmitter {
  cookie = ''
  cookies = { get: async () => [...new URLSearchParams(this.cookie)].map(([name, value]) => ({ name, value })) }
  fetch = fetch
  setCertificateVerifyProc() {}
  setSpellCheckerEnabled() {}
  flushStorageData() {}
  setPermissionCheckHandler() {}
  setPermissionRequestHandler(handler) {
    this.permit = handler
  }
}
const sessions = new Map()

/** It never emits `unresponsive`, which Electron does only for a visible page that has had input. */
class WebContents extends EventEmitter {
  url = ''
  loading = false
  /** A page that is frozen or gone answers nothing. Only a new process cures a frozen one. */
  state = 'alive'
  /** The console's answer, or null for a console that predates the question. */
  sign = { sound: 'major', audible: true }
  constructor(session) {
    super()
    this.session = session
  }
  getURL = () => this.url
  isDestroyed = () => false
  setAudioMuted() {}
  setWindowOpenHandler(handler) {
    this.open = handler
  }
  downloadURL = (url) => tell('download', { url })
  isLoadingMainFrame = () => this.loading
  forcefullyCrashRenderer() {
    if (this.state === 'gone') return
    this.state = 'gone'
    tell('killed')
    setImmediate(() => this.emit('render-process-gone', {}, { reason: 'killed' }))
  }
  async executeJavaScript(code) {
    if (this.loading) await once(this, 'did-stop-loading')
    if (this.state !== 'alive') return new Promise(() => {})
    const location = new URL(this.url)
    const isConsole = location.protocol !== 'data:' && this.sign
    const result = runInNewContext(code, { location, ...(isConsole && { vigiaSignOfLife: () => this.sign }) })
    if (location.href !== new URL(this.url).href) this.emit('did-navigate-in-page', {}, (this.url = location.href))
    if (code.includes('location')) tell('route', { hash: location.hash })
    return result
  }
  async loadURL(url) {
    this.url = url
    this.loading = true
    if (this.state === 'frozen') return new Promise(() => {})
    this.state = 'alive'
    try {
      if (url.startsWith('data:')) return tell('page', { html: decodeURIComponent(url) })
      const first = await fetch(url, { redirect: 'manual' })
      this.session.cookie = first.headers.get('set-cookie')?.split(';')[0] ?? this.session.cookie
      const { status } = await fetch(new URL('/', url), { headers: { cookie: this.session.cookie } })
      tell('loaded', { url, status })
    } catch (error) {
      this.emit('did-fail-load', {}, -102, 'ERR_CONNECTION_REFUSED', url, true)
      throw error
    } finally {
      this.loading = false
      this.emit('did-stop-loading')
    }
  }
}

const windows = []
class BrowserWindow extends EventEmitter {
  static getAllWindows = () => windows
  destroyed = false
  constructor({ webPreferences: { session, ...preferences }, ...options }) {
    super()
    afterReady('a window')
    must(existsSync(options.icon), 'an icon that is not there')
    this.preload = preferences.preload
    this.webContents = new WebContents(session ?? new Session())
    windows.push(this)
    app.emit('browser-window-created', {}, this)
    tell('window', { ...options, ...preferences })
  }
  loadURL = (url) => this.webContents.loadURL(url)
  isDestroyed = () => this.destroyed
  isMinimized = () => false
  isFocused = () => false
  isFullScreen = () => false
  show = () => tell('shown')
  hide = () => tell('hidden')
  focus() {}
  flashFrame() {}
  removeMenu() {}
  close() {
    if (!prevented(this, 'close')) this.destroy()
  }
  destroy() {
    this.destroyed = true
    this.emit('closed')
  }
}

function prevented(emitter, name, details = {}) {
  let stopped = false
  emitter.emit(name, { ...details, preventDefault: () => (stopped = true) })
  return stopped
}

class Tray extends EventEmitter {
  constructor(image) {
    super()
    afterReady('a tray')
    this.setImage(image)
  }
  setImage(image) {
    must(existsSync(image), 'an image that is not there')
    this.image = image
  }
  setToolTip = (tooltip) => tell('tray', { state: /(\w+)(@2x)?\.png$/.exec(this.image)[1], tooltip })
  setContextMenu() {}
  destroy() {}
}

const notifications = []
class Notification extends EventEmitter {
  static isSupported = () => true
  constructor(options) {
    super()
    afterReady('a notification')
    this.options = options
  }
  show = () => (notifications.push(this), tell('notification', this.options))
  close() {}
}

/** On Linux, Electron starts watching for `shutdown` listeners only as its first listener of any kind is being added. */
const powerMonitor = new EventEmitter()
let shutdownArmed = process.platform !== 'linux'
powerMonitor.once('newListener', () =>
  powerMonitor.on('newListener', (name) => (shutdownArmed ||= name === 'shutdown')),
)

let menu = []
let answer
const handlers = new Map()
const area = { x: 0, y: 0, width: 1920, height: 1080 }
const display = () => (afterReady('the screen'), { id: 1, label: 'Main', bounds: area, workArea: area })

const electron = {
  ...{ app, BrowserWindow, Tray, Notification, powerMonitor },
  screen: Object.assign(new EventEmitter(), { getPrimaryDisplay: display, getAllDisplays: () => [display()] }),
  Menu: {
    buildFromTemplate: (items) => ({ items, popup: () => tell('context-menu', { items }) }),
    setApplicationMenu: (built) => (menu = built?.items ?? []),
  },
  ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
  powerSaveBlocker: { start: (type) => (tell('awake', { type }), 1), stop() {} },
  shell: { openExternal: async (url) => tell('browser', { url }), beep: () => tell('beep') },
  session: {
    fromPartition(name) {
      afterReady('a session')
      return sessions.get(name) ?? sessions.set(name, new Session()).get(name)
    },
  },
  dialog: {
    showErrorBox: (title, content) => tell('error-box', { title, content }),
    showMessageBox(parent, options) {
      must(parent instanceof BrowserWindow, 'a dialog with no parent stops the thread on macOS')
      tell('dialog', options)
      return new Promise((resolve) => (answer = resolve))
    },
  },
}

/** As the sandbox runs a preload: a plain script, which can require nothing but Electron. */
function exposedBy({ preload, webContents }, from = webContents.url) {
  const exposed = {}
  const renderer = {
    contextBridge: { exposeInMainWorld: (name, api) => (exposed[name] = api) },
    ipcRenderer: { invoke: async (channel, value) => handlers.get(channel)({ senderFrame: { url: from } }, value) },
    webUtils: { getPathForFile: (file) => file.path },
  }
  runInNewContext(readFileSync(preload, 'utf8'), {
    require: (name) => (must(name === 'electron', `requiring ${name} in the sandbox`), renderer),
  })
  return exposed
}

const entries = (items) => items.flatMap((item) => [item, ...entries(item.submenu ?? [])])
const ACTIONS = {
  menu(label, choose = true) {
    const { click } = entries(menu).find((item) => item.label === label)
    if (choose) click()
  },
  answer: (response) => answer({ response }),
  clickNotification: () => notifications.at(-1).emit('click'),
  close: (index) => windows[index].close(),
  crash: (index) => windows[index].webContents.forcefullyCrashRenderer(),
  setPage: (index, changes) => void Object.assign(windows[index].webContents, changes),
  rightClick: (index, click) => windows[index].webContents.emit('context-menu', {}, click),
  throw: (text) => void setImmediate(() => must(false, text)),
  reject: (text) => void Promise.reject(new Error(text)),
  loginEntries: () => [...runKey.entries.values()],
  navigate: (index, url) => prevented(windows.at(index).webContents, 'will-navigate', { url }),
  popUp: (index, url) => windows[index].webContents.open({ url }).action,
  permit: (index, permission, requestingUrl) =>
    new Promise((resolve) => windows[index].webContents.session.permit(null, permission, resolve, { requestingUrl })),
  drop: (path, from) => exposedBy(windows[0], from).vigiaShell.openCapture({ path }),
  secondInstance: (data) => app.emit('second-instance', {}, [], '/', data),
  shutDown: () => (shutdownArmed ? prevented(powerMonitor, 'shutdown') : process.kill(process.pid, 'SIGKILL')),
}
async function act(line) {
  const [name, ...args] = JSON.parse(line)
  try {
    tell('done', { result: await ACTIONS[name](...args) })
  } catch (error) {
    tell('done', { error: error.message })
  }
}

globalThis.fakeElectron = electron
const source = `export const { ${Object.keys(electron).join(', ')} } = globalThis.fakeElectron`
registerHooks({
  resolve: (specifier, context, next) =>
    specifier === 'electron'
      ? { url: `data:text/javascript,${encodeURIComponent(source)}`, shortCircuit: true }
      : next(specifier, context),
})

// Electron's arguments do not name this file.
if (process.argv[1] === import.meta.filename) process.argv.splice(1, 1)
process.defaultApp = !installed
const folder = installed ?? process.argv[1]
// Electron is ready only once the entry point has been evaluated, so one that awaits that never gets there.
await import(pathToFileURL(join(folder, createRequire(import.meta.url)(join(folder, 'package.json')).main)).href)
ready = true
readiness.resolve()
createInterface({ input: process.stdin }).on('line', act)
