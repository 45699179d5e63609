/** Webhooks: signed JSON for programs, and plain text for Slack and the chats that copy its form. */
import { createHmac, randomUUID } from 'node:crypto'
import http from 'node:http'
import https from 'node:https'
import { apiAlarm, iso } from '../../../core/api/monitor.ts'
import type { Notice } from '../../../core/api/notice.ts'
import type { ChatReceiver, WebhookReceiver } from '../../../core/api/notifications.ts'
import { VERSION } from '../../version.ts'
import type { Channel, OutgoingNotification, Sender } from '../channel.ts'
import { lineOf, wordingOf } from '../wording.ts'

/** A redirect is not followed, since it would take the signature and the URL's key somewhere else. */
function post(
  { url, ca }: WebhookReceiver | ChatReceiver,
  body: string,
  signal: AbortSignal,
  extra: Record<string, string> = {},
): Promise<void> {
  const target = new URL(url)
  const headers = { 'content-type': 'application/json', 'user-agent': `Vigia/${VERSION}`, ...extra }
  const { request } = target.protocol === 'https:' ? https : http
  return new Promise((resolve, reject) => {
    request(target, { method: 'POST', headers, ca, signal, agent: false }, (response) => {
      const status = response.statusCode ?? 0
      response.destroy()
      if (status >= 200 && status < 300) resolve()
      else reject(new Error(`it answered HTTP ${status} ${http.STATUS_CODES[status] ?? ''}`.trimEnd()))
    })
      .on('error', reject)
      .end(body)
  })
}

export function webhookChannel(receiver: WebhookReceiver, sender: Sender): Channel {
  const text = (notification: OutgoingNotification): string => lineOf(notification, receiver.language)
  const entry = (notice: Notice): object => {
    const { id, event, at, alarm } = notice
    return { id, event, at: iso(at), text: text({ kind: 'notice', notice }), alarm: apiAlarm(alarm) }
  }
  const payload = (notification: OutgoingNotification): object => {
    if (notification.kind === 'notice') return entry(notification.notice)
    const events = notification.kind === 'digest' ? notification.notices.map(entry) : undefined
    return { id: randomUUID(), event: notification.kind, at: iso(Date.now()), text: text(notification), events }
  }
  return {
    // At about 1 kB each, that is well within the 100 kB that some web frameworks take by default.
    capacity: 50,
    confirms: true,
    send(notification, signal) {
      const body = JSON.stringify({ site: sender.site, ...payload(notification) })
      if (receiver.secret === undefined) return post(receiver, body, signal)
      const timestamp = String(Math.floor(Date.now() / 1000))
      const signature = createHmac('sha256', receiver.secret).update(`${timestamp}.${body}`).digest('hex')
      return post(receiver, body, signal, {
        'x-vigia-timestamp': timestamp,
        'x-vigia-signature': `sha256=${signature}`,
      })
    },
  }
}

/** Keeps a service's name from acting as an @-mention or a link, by inserting an invisible word joiner. */
function inert(text: string): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
  return escaped.replace(/@|\](?=\()|:(?=\/\/)/g, '$&\u2060').replaceAll('`', "'")
}

export function chatChannel(receiver: ChatReceiver, sender: Sender): Channel {
  return {
    capacity: 1000,
    confirms: true,
    send(notification, signal) {
      const { title, lines } = wordingOf(notification, receiver.language)
      return post(receiver, JSON.stringify({ text: inert([`[${sender.site}] ${title}`, ...lines].join('\n')) }), signal)
    },
  }
}
