/** What needs the operator's attention: an alarm that nobody has dealt with, or a monitor that no longer answers. */
import { titledMessage } from '../../core/alarms/title.ts'
import { say } from '../../core/messages/index.ts'
import type { Severity } from '../../core/rules/rule.ts'
import type { Site } from './desktop.ts'
import { hostOf, isSilenced, realPart, type PollResult } from './status.ts'
import type { Words } from './words.ts'

export interface AlertMessage {
  readonly site: Site
  readonly route: string
  readonly severity: Severity
  readonly title: string
  readonly body: string
}

export interface Alert extends AlertMessage {
  readonly id: number
  readonly cause: string
}

/** Alarms are numbered from 1. */
const SILENCE_ID = 0

export function alertsIn({ site, snapshot, lost }: PollResult, words: Words): Alert[] {
  const host = hostOf(site)
  if (!snapshot) {
    const [title, body] = [words('status.no-answer', { host }), words('notice.no-answer')]
    return lost ? [{ site, id: SILENCE_ID, cause: host, severity: 'critical', route: '#/wall', title, body }] : []
  }
  return realPart(snapshot)
    .alarms.filter((alarm) => alarm.severity !== 'info' && alarm.acknowledged_at === null && !isSilenced(alarm))
    .map(({ id, input, cause, severity, text, ...alarm }) => ({
      ...{ site, id, severity },
      cause: JSON.stringify([host, input, cause]),
      route: `#/alarms?alarm=${id}`,
      title: [words(`severity.${severity}`), input ?? 'Vigia', ...(site.own ? [] : [host])].join(' · '),
      // A monitor of an earlier version sends no title.
      body: say(titledMessage({ ...alarm, message: text }), words.language),
    }))
}
