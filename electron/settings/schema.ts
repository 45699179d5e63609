/** What the settings may say. Each message completes a sentence that starts with the setting's name. */
import { z } from 'zod'
import { WEEKDAYS, type MaintenanceWindow } from '../../core/alarms/maintenance.ts'
import { parseInstant } from '../../core/api/instant.ts'
import type { InputSettings, Settings } from '../../core/api/settings.ts'
import { PROFILE_IDS } from '../../core/profiles/context.ts'
import { CYCLE_IDS } from '../../core/profiles/cycles.ts'
import { INPUT_ROLES } from '../../core/profiles/roles.ts'
import { TABLE_NAMES } from '../../core/rules/exceptions.ts'
import { RULES } from '../../core/rules/index.ts'
import { SEVERITIES } from '../../core/rules/rule.ts'
import { CHARSET_NAMES, charsetNamed } from '../../core/si/text/index.ts'
import { errorText } from '../errors.ts'
import { parseInputUrl } from '../inputs/url.ts'
import { inputName, MOST_INPUTS } from './names.ts'
import { hostName, MOST_RECEIVERS, receiver, snmpAgent } from './receivers.ts'

export { inputName, MOST_INPUTS }

const MOST_EXCEPTIONS = 500

const inputUrl = z
  .string()
  .trim()
  .max(4096)
  .superRefine((url, context) => {
    try {
      if (parseInputUrl(url).kind === 'stdin') context.addIssue('cannot be standard input')
    } catch (error) {
      context.addIssue(errorText(error))
    }
  })

const ruleId = z.string().refine((id) => RULES.some((rule) => rule.id === id), 'is no rule: see docs/rules.md')
const ruleSetting = z.enum([...SEVERITIES, 'off'])
export const ruleSettings = z.record(ruleId, ruleSetting)

const pid = z.int().min(0).max(0x1fff)
const serviceId = z.int().min(1).max(0xffff)
const bitrateBound = z.number().min(0).max(1e9).optional()

const bitrateLimit = z
  .strictObject({
    pid: pid.optional(),
    service: serviceId.optional(),
    min: bitrateBound,
    max: bitrateBound,
  })
  .refine(({ pid, service }) => pid === undefined || service === undefined, 'must name a pid or a service, not both')
  .refine(({ min, max }) => min !== undefined || max !== undefined, 'must have a min, a max or both')
  .refine(({ min = 0, max = Infinity }) => min <= max, 'must not have a min above its max')

/** `limits` writes the names of tables in small letters, so either case is taken. */
const tableName = z
  .string()
  .overwrite((text) => TABLE_NAMES.find((name) => name.toLowerCase() === text.trim().toLowerCase()) ?? text)
  .refine((name) => TABLE_NAMES.includes(name), `must be one of ${TABLE_NAMES.join(', ')}`)

const exception = z
  .strictObject({
    rule: ruleId,
    pid: pid.optional(),
    table: tableName.optional(),
    cause: z.string().trim().min(1).max(200).optional(),
    services: z.array(serviceId).min(1).max(1000).optional(),
    up_to: z.enum(SEVERITIES).optional(),
    severity: ruleSetting.optional(),
  })
  .refine(
    ({ pid, table, cause }) => (pid ?? table ?? cause) !== undefined,
    'must name a pid, a table or a cause: to set a rule for the whole input, use rules',
  )

export const inputSettings = z.strictObject({
  url: inputUrl,
  enabled: z.boolean().optional(),
  profile: z.enum(['auto', ...PROFILE_IDS]).optional(),
  role: z.enum(['auto', ...INPUT_ROLES]).optional(),
  charset: z
    .string()
    .refine((name) => charsetNamed(name) !== undefined, `must be one of ${CHARSET_NAMES.join(', ')}`)
    .optional(),
  utc_offset_minutes: z.int().min(-720).max(840).optional(),
  bitrate: z.number().min(1000).max(1e9).optional(),
  limits: z.partialRecord(z.enum(CYCLE_IDS), z.number().min(10).max(3_600_000)).optional(),
  tolerance_percent: z.number().min(0).max(100).optional(),
  time_tolerance_ms: z.int().min(1000).max(86_400_000).optional(),
  lost_after_ms: z.int().min(200).max(600_000).optional(),
  pcr_interval_ms: z.number().min(10).max(1000).optional(),
  one_seg_pcr_interval_ms: z.number().min(10).max(1000).optional(),
  silent_after_ms: z.int().min(500).max(3_600_000).optional(),
  captions_silent_after_ms: z.int().min(1000).max(86_400_000).optional(),
  bitrate_limits: z.array(bitrateLimit).max(200).optional(),
  ignore_pids: z.array(pid).max(0x2000).optional(),
  rules: ruleSettings.optional(),
  exceptions: z.array(exception).max(MOST_EXCEPTIONS).optional(),
  evidence: z.boolean().optional(),
}) satisfies z.ZodType<InputSettings>

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }))
  } catch {
    return false
  }
}

export const timeZone = z.string().refine(isTimeZone, 'must be a time zone, such as America/Sao_Paulo')

const TIME_OF_DAY = /^([01]?\d|2[0-3]):[0-5]\d$/
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/

/** A space for the T, and an offset without its colon, are put into the one form that every `Date` reads. */
const boundary = z
  .string()
  .overwrite((text) => text.replace(/^(\S{10}) (?=\d)/, '$1T').replace(/ ?([+-]\d\d):?(\d\d)$/, '$1:$2'))

export const maintenanceWindow = z
  .strictObject({
    name: z.string().max(100).optional(),
    inputs: z.array(inputName).max(MOST_INPUTS).optional(),
    days: z.array(z.enum(WEEKDAYS)).min(1).max(7).optional(),
    from: boundary,
    to: boundary,
    time_zone: timeZone.optional(),
  })
  .superRefine((window, context) => {
    const complain = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message })
    for (const key of ['from', 'to'] as const) {
      if (window.days && !TIME_OF_DAY.test(window[key])) complain(key, 'must be a time of day, such as 02:30')
      if (!window.days && !(INSTANT.test(window[key]) && parseInstant(window[key])))
        complain(key, 'must be an instant with its zone, such as 2027-01-31T02:30-03:00')
    }
    if (!window.days && Date.parse(window.to) <= Date.parse(window.from)) complain('to', 'must come after the start')
  }) satisfies z.ZodType<MaintenanceWindow>

const days = z.number().min(1).max(3650).optional()

export const settingsSchema = z.strictObject({
  inputs: z
    .record(inputName, inputSettings)
    .refine((inputs) => Object.keys(inputs).length <= MOST_INPUTS, `must have at most ${MOST_INPUTS} entries`)
    .optional(),
  rules: ruleSettings.optional(),
  evidence: z.boolean().optional(),
  maintenance: z.array(maintenanceWindow).max(200).optional(),
  storage: z
    .strictObject({
      seconds_days: days,
      minutes_days: days,
      events_days: days,
      max_megabytes: z.number().min(10).optional(),
      evidence_megabytes: z.number().min(0).optional(),
    })
    .optional(),
  media_folders: z.array(z.string().min(1)).optional(),
  site: inputName.optional(),
  notifications: z
    .record(inputName, receiver)
    .refine((all) => Object.keys(all).length <= MOST_RECEIVERS, `must have at most ${MOST_RECEIVERS} entries`)
    .optional(),
  snmp_agent: snmpAgent.optional(),
  host_names: z.array(hostName).max(50).optional(),
}) satisfies z.ZodType<Settings>
