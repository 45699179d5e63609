/** What the settings may say of receivers and of the SNMP agent. */
import { X509Certificate } from 'node:crypto'
import { isIP } from 'node:net'
import { z } from 'zod'
import {
  EMAIL_SECURITIES,
  RECEIVER_TYPES,
  SECRET_PLACEHOLDER,
  SNMP_AUTH_PROTOCOLS,
  SYSLOG_TRANSPORTS,
  type Receiver,
  type SnmpAgentSettings,
} from '../../core/api/notifications.ts'
import { LANGUAGES } from '../../core/messages/message.ts'
import { SEVERITIES } from '../../core/rules/rule.ts'
import { inputName, MOST_INPUTS } from './names.ts'

export const MOST_RECEIVERS = 50

export const hostName = z
  .string()
  .trim()
  .refine(
    (host) => isIP(host) !== 0 || /^\w[\w.-]{0,252}$/.test(host),
    'must be a host name or an IP address, with no scheme or port',
  )

function isCertificate(pem: string): boolean {
  try {
    return Boolean(new X509Certificate(pem))
  } catch {
    return false
  }
}

const port = z.int().min(1).max(65_535).optional()
const secret = z.string({
  error: ({ input }) => (typeof input === 'number' ? 'must be in quotation marks' : undefined),
})
const password = secret.min(1).max(1000)
// RFC 3414 §11.2
const passPhrase = password.refine((text) => text.length >= 8 || text === SECRET_PLACEHOLDER, {
  error: 'must be at least 8 characters long',
})
const ca = z.string().max(50_000).refine(isCertificate, 'must be a certificate in PEM').optional()
const mailbox = z
  .string()
  .trim()
  .max(254)
  .regex(/^[\w.!#$%&'*+/=?^`{|}~-]+@[\w.-]+$/, 'must be an email address, such as noc@example.org')
const url = z
  .string()
  .trim()
  .max(4096)
  .refine((text) => /^https?:\/\//i.test(text) && URL.canParse(text), 'must be an http or https URL')

const routing = {
  enabled: z.boolean().optional(),
  inputs: z.array(inputName).max(MOST_INPUTS).optional(),
  min_severity: z.enum(SEVERITIES).optional(),
  language: z.enum(LANGUAGES).optional(),
}
const endpoint = { host: hostName, port }
const traps = { ...endpoint, heartbeat_s: z.int().min(0).max(86_400).optional() }
const snmpUser = z.strictObject({
  user: z.string().min(1).max(32),
  auth_protocol: z.enum(SNMP_AUTH_PROTOCOLS).optional(),
  auth_password: passPhrase,
  privacy_password: passPhrase.optional(),
})

export const receiver = z.discriminatedUnion(
  'type',
  [
    z.strictObject({ type: z.literal('webhook'), url, secret: password.optional(), ca, ...routing }),
    z.strictObject({ type: z.literal('chat'), url, ca, ...routing }),
    z
      .strictObject({
        type: z.literal('email'),
        ...endpoint,
        security: z.enum(EMAIL_SECURITIES).optional(),
        user: z.string().min(1).max(254).optional(),
        password: password.optional(),
        from: mailbox,
        to: z.array(mailbox).min(1).max(50),
        ca,
        ...routing,
      })
      .refine((email) => (email.user === undefined) === (email.password === undefined), {
        path: ['password'],
        error: 'goes with user: give both or neither',
      }),
    z.strictObject({
      type: z.literal('syslog'),
      ...endpoint,
      transport: z.enum(SYSLOG_TRANSPORTS).optional(),
      facility: z.int().min(0).max(23).optional(),
      ca,
      ...routing,
    }),
    z.strictObject({
      type: z.literal('snmp-v2c'),
      ...traps,
      community: password,
      inform: z.boolean().optional(),
      ...routing,
    }),
    z.strictObject({ type: z.literal('snmp-v3'), ...traps, ...snmpUser.shape, ...routing }),
  ],
  { error: ({ input }) => (typeof input === 'object' ? `must be one of ${RECEIVER_TYPES.join(', ')}` : undefined) },
) satisfies z.ZodType<Receiver>

export const snmpAgent = snmpUser
  .partial()
  .extend({
    host: z.string().refine(isIP, 'must be an IP address of this computer').optional(),
    port,
    community: password.optional(),
  })
  .refine(({ community, user }) => community ?? user, 'needs a community or a user')
  .refine(({ user, auth_password }) => (user === undefined) === (auth_password === undefined), {
    path: ['auth_password'],
    error: 'goes with user: give both or neither',
  }) satisfies z.ZodType<SnmpAgentSettings>
