/** What an operator has when accepting an alarm: its latest state, and what history measured meanwhile. */
import { withChanges } from '../../../core/api/normal/changes.ts'
import { offersFor } from '../../../core/api/normal/offers.ts'
import { liveSettings } from '../../../core/api/settings.ts'
import { Session } from '../../../core/session/session.ts'
import { inputSettings } from '../../../electron/settings/schema.ts'
import { START_AT } from '../../support/streams.ts'

export const INPUT = { url: 'udp://127.0.0.1:1234' }

/** Watches a stream as a live input, and leaves open the alarms that are open at its end. */
export function watch(bytes, input = {}, resume = []) {
  const [alarms, extremes] = [new Map(), {}]
  let endAt = 0
  const emit = (seen) => {
    if (seen.kind === 'alarm') alarms.set(`${seen.alarm.cause} ${seen.alarm.raisedAt}`, seen.alarm)
    if (seen.kind !== 'sample') return
    endAt = seen.at
    for (const [name, value] of Object.entries(seen.series)) {
      const { min = value, max = value } = extremes[name] ?? {}
      extremes[name] = { min: Math.min(min, value), max: Math.max(max, value), at: seen.at }
    }
  }
  const settings = liveSettings({ ...INPUT, ...input }, {})
  const session = new Session({ settings, startAt: 0, stampOf: (ms) => ms, utcAt: (ms) => START_AT + ms, resume, emit })
  session.analyzer.push(bytes)
  const measured = Object.fromEntries(
    Object.entries(extremes).map(([name, { at, ...rest }]) => [name, { ...rest, silentMs: endAt - at }]),
  )
  return {
    alarms: [...alarms.values()],
    offersOf: (alarm) => offersFor(alarm, { ...INPUT, ...input }, measured),
  }
}

/** The settings after an offer, which must be valid ones. */
export const accepting = ({ changes }, input = {}) => inputSettings.parse(withChanges({ ...INPUT, ...input }, changes))
