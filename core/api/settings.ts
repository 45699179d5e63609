/** The settings, as vigia.yaml and the API have them. docs/settings.md describes each. */
import type { MaintenanceWindow } from '../alarms/maintenance.ts'
import type { LimitOverrides } from '../profiles/cycles.ts'
import type { InputRole } from '../profiles/roles.ts'
import type { RuleException } from '../rules/exceptions.ts'
import type { RuleSettings } from '../rules/rule.ts'
import type { BitrateLimit } from '../rules/settings.ts'
import type { LiveSettings } from '../session/live.ts'
import type { ProfileId } from '../syntax/types.ts'
import type { Receiver, SnmpAgentSettings } from './notifications.ts'

export interface InputSettings {
  url: string
  enabled?: boolean
  profile?: ProfileId | 'auto'
  role?: InputRole | 'auto'
  charset?: string
  utc_offset_minutes?: number
  bitrate?: number
  limits?: LimitOverrides
  tolerance_percent?: number
  time_tolerance_ms?: number
  lost_after_ms?: number
  pcr_interval_ms?: number
  one_seg_pcr_interval_ms?: number
  silent_after_ms?: number
  captions_silent_after_ms?: number
  bitrate_limits?: BitrateLimit[]
  ignore_pids?: number[]
  rules?: RuleSettings
  exceptions?: RuleException[]
  /** Whether a major or critical alarm saves the stream around it. */
  evidence?: boolean
}

export interface StorageLimits {
  seconds_days?: number
  minutes_days?: number
  events_days?: number
  max_megabytes?: number
  evidence_megabytes?: number
}

export interface Settings {
  inputs?: Record<string, InputSettings>
  /** For every input. An input's own take precedence. */
  rules?: RuleSettings
  evidence?: boolean
  maintenance?: MaintenanceWindow[]
  storage?: StorageLimits
  media_folders?: string[]
  /** What notifications call this Vigia. The computer's name when left out. */
  site?: string
  notifications?: Record<string, Receiver>
  snmp_agent?: SnmpAgentSettings
  /** Further names by which browsers may call this Vigia, such as a proxy's. */
  host_names?: string[]
}

/** How one input is to be read and judged. */
export function liveSettings(input: InputSettings, { rules, evidence }: Settings): LiveSettings {
  return {
    profile: input.profile,
    role: input.role,
    charset: input.charset,
    utcOffsetMinutes: input.utc_offset_minutes,
    bitrate: input.bitrate,
    limits: input.limits,
    tolerancePercent: input.tolerance_percent,
    timeToleranceMs: input.time_tolerance_ms,
    lostAfterMs: input.lost_after_ms,
    pcrIntervalMs: input.pcr_interval_ms,
    oneSegPcrIntervalMs: input.one_seg_pcr_interval_ms,
    silentAfterMs: input.silent_after_ms,
    captionsSilentAfterMs: input.captions_silent_after_ms,
    bitrateLimits: input.bitrate_limits,
    ignorePids: input.ignore_pids,
    rules: { ...rules, ...input.rules },
    exceptions: input.exceptions,
    evidence: input.evidence ?? evidence,
  }
}
