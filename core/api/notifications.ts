/** Who is told of alarms, as the settings and the API have it. docs/notifications.md describes each field. */
import type { Language } from '../messages/message.ts'
import type { Severity } from '../rules/rule.ts'

/** Stands for a secret in what the API shows. Sent back as it came, it keeps the stored one. */
export const SECRET_PLACEHOLDER = '***'

export const RECEIVER_TYPES = ['webhook', 'chat', 'email', 'syslog', 'snmp-v2c', 'snmp-v3'] as const
export const EMAIL_SECURITIES = ['starttls', 'tls', 'none'] as const
export const SYSLOG_TRANSPORTS = ['udp', 'tcp', 'tls'] as const
export const SNMP_AUTH_PROTOCOLS = ['sha', 'sha256', 'sha512', 'md5'] as const

export const DEFAULT_MIN_SEVERITY: Severity = 'major'

export interface Routing {
  enabled?: boolean
  /** All of them when left out. Alarms about Vigia itself go to every receiver. */
  inputs?: string[]
  /** `DEFAULT_MIN_SEVERITY` when left out. */
  min_severity?: Severity
  language?: Language
}

interface Endpoint {
  host: string
  /** The protocol's usual one when left out. */
  port?: number
}

interface Trust {
  /** The certificate, in PEM, of a private authority or of a server that signed its own. */
  ca?: string
}

export interface WebhookReceiver extends Routing, Trust {
  type: 'webhook'
  url: string
  /** Signs each request. */
  secret?: string
}

/** Slack, Mattermost, Rocket.Chat and the like. All of the URL after the host is a secret. */
export interface ChatReceiver extends Routing, Trust {
  type: 'chat'
  url: string
}

export interface EmailReceiver extends Routing, Endpoint, Trust {
  type: 'email'
  /** When left out, `tls` on port 465 and `starttls` on any other. */
  security?: (typeof EMAIL_SECURITIES)[number]
  user?: string
  password?: string
  from: string
  to: string[]
}

export interface SyslogReceiver extends Routing, Endpoint, Trust {
  type: 'syslog'
  /** `udp` when left out. */
  transport?: (typeof SYSLOG_TRANSPORTS)[number]
  /** 0 to 23. When left out 16, which is local0. */
  facility?: number
}

interface TrapReceiver extends Routing, Endpoint {
  /** 60 when left out, and 0 for no heartbeat. */
  heartbeat_s?: number
}

export interface SnmpV2cReceiver extends TrapReceiver {
  type: 'snmp-v2c'
  community: string
  /** Asks the manager to confirm each notification, so that one that is lost is sent again. */
  inform?: boolean
}

export interface SnmpUser {
  user: string
  /** `sha` when left out. */
  auth_protocol?: (typeof SNMP_AUTH_PROTOCOLS)[number]
  auth_password: string
  /** Encrypts with AES-128. */
  privacy_password?: string
}

export interface SnmpV3Receiver extends TrapReceiver, SnmpUser {
  type: 'snmp-v3'
}

export type Receiver =
  WebhookReceiver | ChatReceiver | EmailReceiver | SyslogReceiver | SnmpV2cReceiver | SnmpV3Receiver

/** The read-only agent. It answers to a community, to an SNMPv3 user, or to both. */
export interface SnmpAgentSettings extends Partial<Endpoint>, Partial<SnmpUser> {
  community?: string
}

export interface ApiReceiver {
  readonly name: string
  readonly type: Receiver['type']
  /** `idle` has been sent nothing yet. `sent` is for UDP without confirmation, where arrival cannot be known. */
  readonly state: 'idle' | 'delivered' | 'sent' | 'failing' | 'disabled'
  /** How many notifications are queued, and how many were dropped because the queue was full. */
  readonly queued: number
  readonly dropped: number
  readonly last_sent_at: string | null
  /** Null unless it is failing. */
  readonly last_error: string | null
  readonly failing_since: string | null
}

/** `GET /api/v1/notifications` */
export interface ApiNotifications {
  readonly items: readonly ApiReceiver[]
  /** In hexadecimal. A manager needs it to take SNMPv3 traps. */
  readonly snmp_engine_id: string
}

/** `POST /api/v1/notifications/:name/test`, which answers 200 whatever the receiver did. */
export interface ApiTestResult {
  readonly state: 'delivered' | 'sent' | 'failing'
  readonly error: string | null
}
