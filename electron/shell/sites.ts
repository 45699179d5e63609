/** The addresses of monitors, and what their pages may do. */
import { createHash } from 'node:crypto'
import { DEFAULT_PORT } from '../service.ts'
import type { Site } from './desktop.ts'

export const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12)

/** From the link that `vigia serve` prints, or just a host. Undefined if it is neither. */
export function remoteSite(text: string): Site | undefined {
  const address = text.trim()
  const bare = !address.includes('://')
  const url = URL.parse(bare ? `http://${address}` : address)
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.username || url.password) return undefined
  if (bare && !/^[^/?#]*:\d+($|[/?#])/.test(address)) url.port = String(DEFAULT_PORT)
  const { origin, searchParams } = url
  return { origin, token: searchParams.get('token') ?? undefined, own: false, storage: `remote-${shortHash(origin)}` }
}

/** The server trades the token for a cookie and redirects, and the route outlives the redirection. */
export function linkTo({ origin, token }: Site, route: string): string {
  return `${origin}/${token === undefined ? '' : `?token=${encodeURIComponent(token)}`}${route}`
}

export const isOfSite = ({ origin }: Site, url: string | undefined): boolean => URL.parse(url ?? '')?.origin === origin

export function isOwnHost({ origin, own }: Site, hostname: string): boolean {
  return own && [hostname, `[${hostname}]`].includes(new URL(origin).hostname)
}

/** Copying, full screen and a screen that stays on. The shell itself notifies, so a page need not. */
const PERMITTED = ['clipboard-sanitized-write', 'fullscreen', 'screen-wake-lock']

export function permits(site: Site, permission: string, url: string | undefined): boolean {
  return PERMITTED.includes(permission) && isOfSite(site, url)
}

/** `file` is anything of the site but its console, such as a report. It must never take the console's place. */
export function destination(site: Site, url: string): 'console' | 'file' | 'browser' | 'nowhere' {
  const { protocol, pathname } = URL.parse(url) ?? {}
  if (isOfSite(site, url)) return pathname === '/' ? 'console' : 'file'
  return site.own && protocol === 'https:' ? 'browser' : 'nowhere'
}
