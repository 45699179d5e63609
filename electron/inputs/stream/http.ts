/** Receives a stream over HTTP or HTTPS, as Tvheadend, Mirakurun and HDHomeRun give it. */
import { get as getPlain, type IncomingMessage } from 'node:http'
import { get as getSecure } from 'node:https'
import { unescape } from 'node:querystring'
import type { Connect } from '../persist.ts'
import { hangUp, mistake, outage, type InputError } from '../problem.ts'
import { connectionError, pump, STALL_MS } from './pump.ts'

const MOST_REDIRECTS = 5
const REDIRECTS = [301, 302, 303, 307, 308]

export function receiveHttp(address: string): Connect {
  return async (sink, signal, ready) => {
    let url = new URL(address)
    try {
      for (let redirects = 0; ; redirects++) {
        const response = await request(url, signal)
        const peer = url.host
        if (response.statusCode === 200 && !isDocument(response)) {
          ready()
          await pump(response, (bytes) => sink.data(bytes), { peer, signal })
          throw hangUp('net.closed', { peer })
        }
        response.destroy()
        if (!REDIRECTS.includes(response.statusCode ?? 0)) throw refusal(response, peer)
        const next = redirects < MOST_REDIRECTS ? redirected(url, response.headers.location) : undefined
        if (!next) throw mistake('http.redirects', { peer })
        url = next
      }
    } catch (error) {
      throw connectionError(error, url.hostname, url.host)
    }
  }
}

function request(url: URL, signal: AbortSignal): Promise<IncomingMessage> {
  // Node would take the password from the URL itself, but throws when it holds a bare percent sign.
  const auth = url.username || url.password ? `${unescape(url.username)}:${unescape(url.password)}` : undefined
  const bare = Object.assign(new URL(url), { username: '', password: '' })
  const get = url.protocol === 'https:' ? getSecure : getPlain
  return new Promise((resolve, reject) => {
    const sent = get(bare, { auth, signal, agent: false, timeout: STALL_MS, headers: { 'user-agent': 'Vigia' } })
    sent.on('error', reject)
    sent.on('timeout', () => sent.destroy(outage('source.stalled', { peer: url.host, silence: STALL_MS })))
    sent.on('response', (response) => {
      sent.setTimeout(0)
      resolve(response)
    })
  })
}

/** The password goes only to the server that it was given for. */
function redirected(from: URL, location: string | undefined): URL | undefined {
  const to = location === undefined ? null : URL.parse(location, from.href)
  if (!to || !['http:', 'https:'].includes(to.protocol)) return undefined
  const upgraded = to.host === from.host && to.port === '' && to.protocol === 'https:'
  if (to.origin === from.origin || upgraded) Object.assign(to, { username: from.username, password: from.password })
  return to
}

function isDocument({ headers }: IncomingMessage): boolean {
  return /html|mpegurl|json|xml/i.test(headers['content-type'] ?? '')
}

function refusal({ statusCode: status = 0, headers }: IncomingMessage, peer: string): InputError {
  if (status === 200) return mistake('http.not-stream', { peer, type: headers['content-type'] ?? '' })
  if (status === 401 || status === 403) return mistake('http.denied', { peer, status })
  if ([400, 404, 410].includes(status)) return mistake('http.wrong-path', { peer, status })
  return outage('http.unavailable', { peer, status })
}
