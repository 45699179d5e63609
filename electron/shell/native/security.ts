/** Holds every page to what sites.ts allows, after Electron's security checklist. */
import { BrowserWindow, session, shell, type Session, type WebContents, type WebPreferences } from 'electron'
import type { Site } from '../desktop.ts'
import { destination, isOfSite, isOwnHost, permits } from '../sites.ts'

export const LOCKED_DOWN = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // Its dictionaries would be fetched from the internet.
  spellcheck: false,
} satisfies WebPreferences

/** Verdicts on a certificate. */
const [TRUST, AS_USUAL] = [0, -3]

const prepared = new WeakSet<Session>()

export function sessionOf(site: Site): Session {
  const store = session.fromPartition(`persist:${site.storage}`)
  if (prepared.has(store)) return store
  prepared.add(store)
  store.setSpellCheckerEnabled(false)
  store.setPermissionCheckHandler((_contents, permission, origin) => permits(site, permission, origin))
  store.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) =>
    answer(permits(site, permission, requestingUrl)),
  )
  // With --tls-cert, the certificate is made out to a name that others use, and the port is this very process's.
  if (site.own)
    store.setCertificateVerifyProc(({ hostname }, verdict) => verdict(isOwnHost(site, hostname) ? TRUST : AS_USUAL))
  // Electron asks where to save. A window that was opened only for the download would be left empty.
  store.on('will-download', (_event, item, contents: WebContents | null) =>
    item.once('done', () => {
      if (contents && !contents.isDestroyed() && ['', 'about:blank'].includes(contents.getURL()))
        BrowserWindow.fromWebContents(contents)?.close()
    }),
  )
  return store
}

export function confine(contents: WebContents, site: Site): void {
  const openInBrowser = (url: string): void => void shell.openExternal(url).catch(console.error)
  contents.on('will-navigate', (event) => {
    const to = destination(site, event.url)
    // A window that was opened for a report goes to it as its first step.
    if (to === 'console' || (to === 'file' && !isOfSite(site, contents.getURL()))) return
    event.preventDefault()
    if (to === 'file') contents.downloadURL(event.url)
    if (to === 'browser') openInBrowser(event.url)
  })
  contents.on('will-redirect', (event) => {
    if (!isOfSite(site, event.url)) event.preventDefault()
  })
  contents.setWindowOpenHandler(({ url }) => {
    if (destination(site, url) === 'browser') openInBrowser(url)
    if (!isOfSite(site, url)) return { action: 'deny' }
    const options = { width: 1100, height: 800, webPreferences: { ...LOCKED_DOWN, backgroundThrottling: false } }
    return { action: 'allow', overrideBrowserWindowOptions: options }
  })
  contents.on('did-create-window', (window) => confine(window.webContents, site))
}
