/** Secrets go into the settings, and never come back out. */
import { SECRET_PLACEHOLDER, type Receiver, type SnmpAgentSettings } from '../../core/api/notifications.ts'
import type { Settings } from '../../core/api/settings.ts'
import { redactUrl } from '../inputs/url.ts'
import { InvalidValue, type Mistake } from './mistakes.ts'

type Fields = Readonly<Record<string, unknown>>

const SECRET_FIELDS = ['secret', 'password', 'community', 'auth_password', 'privacy_password']
/** Whoever could change one of these, and keep the secret, could have it sent to them. */
const DESTINATION_FIELDS = ['type', 'url', 'host', 'port', 'security', 'ca', 'user', 'auth_protocol']
const ENTER_AGAIN = 'must be entered again: a secret is kept only for the same name and destination'

/** Services put a webhook's key in its query or its path, and it may be of any length. */
function redactHook(text: string): string {
  const { protocol, username, password, host, pathname, search, hash } = new URL(text)
  const user = username || password ? `${SECRET_PLACEHOLDER}@` : ''
  return `${protocol}//${user}${host}/${pathname + search + hash === '/' ? '' : SECRET_PLACEHOLDER}`
}

function redactFields<T extends object>(fields: T): T {
  const hidden = SECRET_FIELDS.filter((name) => name in fields).map((name) => [name, SECRET_PLACEHOLDER] as const)
  return { ...fields, ...Object.fromEntries(hidden) }
}

function redactReceiver(receiver: Receiver): Receiver {
  return redactFields('url' in receiver ? { ...receiver, url: redactHook(receiver.url) } : receiver)
}

export function redactSettings(settings: Settings): Settings {
  const shown = structuredClone(settings)
  const { inputs = {}, notifications = {} } = shown
  for (const input of Object.values(inputs)) input.url = redactUrl(input.url)
  for (const [name, receiver] of Object.entries(notifications)) notifications[name] = redactReceiver(receiver)
  if (shown.snmp_agent) shown.snmp_agent = redactFields(shown.snmp_agent)
  return shown
}

/** Receivers as the API took them, with the stored secrets in place of placeholders. Throws an `InvalidValue`. */
export function restoreSecrets(given: Record<string, Receiver>, { notifications }: Settings): Record<string, Receiver> {
  const mistakes: Mistake[] = []
  const restore = (name: string, receiver: Receiver): Receiver => {
    const before = notifications?.[name]
    const [stored, shown]: [Fields, Fields] = [{ ...before }, { ...(before && redactReceiver(before)) }]
    const sent: Fields = { ...receiver }
    const sameDestination = DESTINATION_FIELDS.every((field) => [shown[field], stored[field]].includes(sent[field]))
    const hidden = SECRET_FIELDS.filter((field) => sent[field] === SECRET_PLACEHOLDER)
    if ('url' in receiver && receiver.url.includes(SECRET_PLACEHOLDER)) hidden.push('url')
    for (const field of hidden)
      if (!sameDestination || stored[field] === undefined)
        mistakes.push({ path: ['notifications', name, field], message: ENTER_AGAIN })
    return { ...receiver, ...Object.fromEntries(hidden.map((field) => [field, stored[field]])) }
  }
  const restored = Object.entries(given).map(([name, receiver]) => [name, restore(name, receiver)] as const)
  if (mistakes.length > 0) throw new InvalidValue(mistakes)
  return Object.fromEntries(restored)
}

/** The same for the SNMP agent. It sends its secrets nowhere, so they outlast a change of its address. */
export function restoreAgentSecrets(given: SnmpAgentSettings, { snmp_agent }: Settings): SnmpAgentSettings {
  const [stored, sent]: [Fields, Fields] = [{ ...snmp_agent }, { ...given }]
  const hidden = SECRET_FIELDS.filter((field) => sent[field] === SECRET_PLACEHOLDER)
  const lost = hidden.filter((field) => stored[field] === undefined)
  if (lost.length > 0)
    throw new InvalidValue(lost.map((field) => ({ path: ['snmp_agent', field], message: ENTER_AGAIN })))
  return { ...given, ...Object.fromEntries(hidden.map((field) => [field, stored[field]])) }
}

/** For what a server said in refusing, which may quote what it was sent. */
export function withoutSecrets(text: string, receiver: Receiver): string {
  const fields: Fields = { ...receiver }
  const secrets = SECRET_FIELDS.map((name) => fields[name]).filter((value) => typeof value === 'string')
  return secrets.reduce((left, secret) => left.replaceAll(secret, SECRET_PLACEHOLDER), text)
}
