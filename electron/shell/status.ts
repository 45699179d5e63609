/** What the tray shows. Green has to be earned: every monitor answers, every input is received, and nothing is wrong. */
import type { ApiAlarm, ApiInput } from '../../core/api/monitor.ts'
import { worstOf } from '../../core/rules/rule.ts'
import type { Site, TrayState } from './desktop.ts'
import type { Words } from './words.ts'

export interface Picture {
  readonly inputs: readonly Pick<ApiInput, 'id' | 'origin' | 'state'>[]
  /** The open ones. */
  readonly alarms: readonly ApiAlarm[]
}

/** The latest look at one monitor. */
export interface Sight {
  readonly site: Site
  /** Undefined when it did not answer. */
  readonly picture?: Picture
  /** It used to answer, and has not for several looks. */
  readonly lost?: boolean
}

export const isSilenced = (alarm: ApiAlarm): boolean => alarm.shelved_until !== null || alarm.in_maintenance

export const hostOf = ({ origin }: Site): string => new URL(origin).host

/** Leaves out the demonstration, whose faults are staged and whose health says nothing of the station. */
export function realPart({ inputs, alarms }: Picture): Picture {
  const demo = inputs.find(({ origin }) => origin === 'demo')
  return {
    inputs: inputs.filter(({ origin }) => origin === 'settings' || origin === 'command-line'),
    alarms: alarms.filter(({ input }) => input !== demo?.id),
  }
}

export function statusOf(sights: readonly Sight[], words: Words, faulted = false): { state: TrayState; text: string } {
  const pictures = sights.flatMap(({ picture }) => (picture ? [realPart(picture)] : []))
  const faults = pictures.flatMap(({ alarms }) => alarms).filter(({ severity }) => severity !== 'info')
  const sounding = faults.filter((alarm) => !isSilenced(alarm))
  const worst = worstOf(sounding)?.severity
  const alarmed = (state: 'critical' | 'major' | 'warning'): { state: TrayState; text: string } => ({
    state,
    text: words('status.alarms', { severity: words(`severity.${state}`), count: sounding.length }),
  })
  if (worst === 'critical' || worst === 'major') return alarmed(worst)

  if (faulted) return { state: 'unknown', text: words('status.faulted') }
  const silent = sights.find(({ picture }) => !picture)
  if (silent) return { state: 'unknown', text: words('status.no-answer', { host: hostOf(silent.site) }) }
  const [doubtful] = pictures.flatMap(({ inputs, alarms }) =>
    inputs.filter(({ id, state }) =>
      state === 'lost'
        ? !alarms.some(({ input, severity }) => input === id && severity !== 'info')
        : state !== 'receiving' && state !== 'ended',
    ),
  )
  if (doubtful) return { state: 'unknown', text: words('status.unknown', { input: doubtful.id }) }

  if (worst) return alarmed('warning')
  if (faults.length > 0) return { state: 'quiet', text: words('status.quiet', { count: faults.length }) }
  const count = pictures.flatMap(({ inputs }) => inputs).filter(({ state }) => state === 'receiving').length
  return count > 0
    ? { state: 'ok', text: words('status.ok', { count }) }
    : { state: 'idle', text: words('status.idle') }
}
