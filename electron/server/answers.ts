/** What routes answer, for the OpenAPI document. Each schema is held to its type here, and to real answers by a test. */
import { z } from 'zod'
import type { Subject } from '../../core/alarms/alarm.ts'
import { MOST_TITLE_CHARACTERS } from '../../core/alarms/title.ts'
import type { ApiAccess, ApiAuditEntry } from '../../core/api/audit.ts'
import type { ApiAlarm, ApiChange, ApiError, ApiInput, ApiSession } from '../../core/api/monitor.ts'
import type { ApiNormal, ApiOffer, ApiSettingChange } from '../../core/api/normal/answer.ts'
import { RECEIVER_TYPES, type ApiNotifications, type ApiTestResult } from '../../core/api/notifications.ts'
import { PROFILE_IDS } from '../../core/profiles/context.ts'
import { INPUT_ROLES } from '../../core/profiles/roles.ts'
import { SEVERITIES } from '../../core/rules/rule.ts'

/** Later versions add fields, so no object is closed. */
const object = z.looseObject
/** A schema with exactly the fields of `T`. */
const shapeOf = <T>(shape: Record<keyof T, z.ZodType>): z.ZodType => object(shape)

const instant = z.string().meta({ format: 'date-time' })
const count = z.int().min(0)
const text = object({ key: z.string(), values: z.record(z.string(), z.unknown()).optional() }).describe(
  'A message as a key with values, for translation',
)
const state = z.enum(['starting', 'receiving', 'lost', 'ended', 'unknown'])
const profile = z.enum(PROFILE_IDS).nullable()
const diff = z.array(object({ path: z.string(), before: z.unknown(), after: z.unknown() }))

const list = (item: z.ZodType): z.ZodType => object({ items: z.array(item) })
const page = (item: z.ZodType): z.ZodType =>
  object({ items: z.array(item), next: z.string().nullable().describe('The cursor of the next page') })

const input = shapeOf<ApiInput>({
  id: z.string(),
  url: z.string(),
  origin: z.enum(['settings', 'command-line', 'demo', 'disabled', 'import', 'past']),
  state,
  profile,
  role: z.enum(INPUT_ROLES).nullable(),
  packets: count,
  bitrate: z.number().nullable().describe('In bit/s; null while it is not measured'),
  local_drops: count,
  last_error: z.string().nullable(),
  problem: text.nullable(),
  first_at: instant.nullable(),
  last_at: instant.nullable(),
})

const subject = shapeOf<Subject>({
  cause: z.string(),
  table: z.string().nullable(),
  pid: count.nullable(),
  rule: z.string(),
  severity: z.enum(SEVERITIES),
  services: z.string().nullable(),
  over: z.literal(true).optional().describe('Its fault has ended'),
})

const alarm = shapeOf<ApiAlarm>({
  id: count,
  input: z.string().nullable().describe('Null for an alarm about Vigia itself'),
  rule: z.string(),
  rules: z.array(z.string()),
  cause: z.string(),
  table: z.string().nullable(),
  pid: count.nullable(),
  severity: z.enum(SEVERITIES),
  count,
  title: z.string().max(MOST_TITLE_CHARACTERS),
  title_text: text,
  subjects: z.array(subject).describe('Empty unless it is about several tables or PIDs'),
  message: z.string(),
  text,
  clause: z.string(),
  raised_at: instant,
  escalated_at: instant.nullable(),
  cleared_at: instant.nullable(),
  cleared_by: z.enum(['recovery', 'hidden', 'stopped']).nullable(),
  acknowledged_at: instant.nullable(),
  note: z.string().nullable(),
  shelved_until: instant.nullable(),
  in_maintenance: z.boolean(),
  evidence_url: z.string().nullable(),
})

const settingChanges = z.array(
  shapeOf<ApiSettingChange>({
    path: z.string().describe('A setting of the input. For a list, the values are one entry of it'),
    before: z.unknown(),
    after: z.unknown(),
    message: z.string(),
    text,
  }),
)

const normal = shapeOf<ApiNormal>({
  offers: z.array(
    shapeOf<ApiOffer>({ id: z.string(), kind: z.enum(['limit', 'role', 'exception']), changes: settingChanges }),
  ),
  note: z.string().nullable(),
  note_text: text.nullable(),
  applied: object({ at: instant, changes: settingChanges }).nullable(),
})

const change = shapeOf<ApiChange>({
  id: count,
  input: z.string(),
  at: instant,
  table: z.string(),
  pid: count,
  lane: z.string(),
  table_id: count,
  table_id_extension: count.nullable(),
  from_version: count.nullable(),
  to_version: count.nullable(),
  routine: z.boolean(),
  summary: z.string(),
  text,
  diff,
})

const sections = z.array(
  object({
    table: z.string(),
    pid: count,
    table_id: count,
    hex: z.string(),
    errors: z.array(z.unknown()),
    fields: z.record(z.string(), z.unknown()).describe("Under the standards' own names"),
    since: instant,
  }),
)

const notifications = shapeOf<ApiNotifications>({
  items: z.array(
    shapeOf<ApiNotifications['items'][number]>({
      name: z.string(),
      type: z.enum(RECEIVER_TYPES),
      state: z.enum(['idle', 'delivered', 'sent', 'failing', 'disabled']),
      queued: count,
      dropped: count,
      last_sent_at: instant.nullable(),
      last_error: z.string().nullable(),
      failing_since: instant.nullable(),
    }),
  ),
  snmp_engine_id: z.string(),
})

const auditEntry = shapeOf<ApiAuditEntry>({
  id: count,
  at: instant,
  by: z.enum(['operator', 'file']),
  address: z.string().nullable(),
  action: z.enum(['settings', 'acknowledge', 'shelve', 'request']),
  message: z.string(),
  text,
  diff,
})

const session = shapeOf<ApiSession>({ role: z.enum(['operator', 'viewer']), version: z.string(), host: z.string() })
const health = object({ status: z.enum(['ok', 'failing']) })

export const REFUSAL = shapeOf<ApiError>({
  error: z.string(),
  fields: z.array(object({ path: z.string(), message: z.string() })).optional(),
}).describe('A refusal, with its cause and remedy')

type Answer = z.ZodType | { content: Record<string, { schema: z.ZodType }> }

export const ANSWERS: Readonly<Record<string, Readonly<Record<number, Answer>>>> = {
  'GET /healthz': { 200: health, 503: health },
  'GET /metrics': { 200: { content: { 'text/plain': { schema: z.string() } } } },
  'GET /api/v1/session': { 200: session },
  'POST /api/v1/session': { 200: session },
  'GET /api/v1/access': { 200: shapeOf<ApiAccess>({ viewer_link: z.string() }) },
  'GET /api/v1/inputs': { 200: list(input) },
  'POST /api/v1/inputs': { 201: input },
  'GET /api/v1/inputs/:id': { 200: input },
  'PUT /api/v1/inputs/:id': { 200: input },
  'GET /api/v1/inputs/:id/tables': { 200: object({ at: instant, state, profile, sections, missing: sections }) },
  'GET /api/v1/inputs/:id/changes': { 200: page(change) },
  'GET /api/v1/alarms': { 200: page(alarm) },
  'GET /api/v1/alarms/:id': { 200: alarm },
  'POST /api/v1/alarms/:id/acknowledge': { 200: alarm },
  'POST /api/v1/alarms/:id/shelve': { 200: alarm },
  'GET /api/v1/alarms/:id/normal': { 200: normal },
  'POST /api/v1/alarms/:id/normal': { 200: normal },
  'DELETE /api/v1/alarms/:id/normal': { 200: normal },
  'POST /api/v1/alarms/acknowledge': { 200: list(alarm) },
  'GET /api/v1/notifications': { 200: notifications },
  'POST /api/v1/notifications/:name/test': {
    200: shapeOf<ApiTestResult>({ state: z.enum(['delivered', 'sent', 'failing']), error: z.string().nullable() }),
  },
  'GET /api/v1/audit': { 200: page(auditEntry) },
}
