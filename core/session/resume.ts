/** How long an alarm that an earlier run left open waits for its fault to be found again. */
import type { Alarm } from '../alarms/alarm.ts'
import { RESUME_MS } from '../alarms/board.ts'
import { INDICATORS, TR } from '../rules/indicators.ts'
import { inputOverrun } from '../rules/input.ts'
import { rtpLoss } from '../rules/link.ts'
import type { AnalysisSettings } from '../rules/settings.ts'
import { pidBitrate } from '../rules/transport/bitrate.ts'
import { captionsSilent, SILENT_AFTER_MS } from '../rules/transport/streams.ts'

/** For the source to start, the profile to be chosen, and a few seconds of packets to be judged. */
const START_MS = 10_000
const ABOUT_PACKETS = new Set([...INDICATORS, pidBitrate, rtpLoss, inputOverrun].map(({ id }) => id))

function isWatched({ rule, pid }: Alarm, settings: AnalysisSettings): boolean {
  if (settings.rules?.[rule] === 'off' || (pid !== null && settings.ignorePids?.includes(pid))) return false
  if (rule === pidBitrate.id) return (settings.bitrateLimits ?? []).length > 0
  return rule !== captionsSilent.id || settings.captionsSilentAfterMs !== undefined
}

/** Null where the settings keep the fault from being found, whether or not it is there. */
export function resumeWaitMs(alarm: Alarm, settings: AnalysisSettings): number | null {
  const { rule, table } = alarm
  if (!isWatched(alarm, settings)) return null
  if (rule === TR.pid.id) return START_MS + (settings.silentAfterMs ?? SILENT_AFTER_MS)
  if (rule === captionsSilent.id) return START_MS + (settings.captionsSilentAfterMs ?? 0)
  if (table === null && ABOUT_PACKETS.has(rule)) return START_MS
  return Math.max(RESUME_MS, START_MS + 2 * Math.max(0, ...Object.values(settings.limits ?? {})))
}
