/** When a local event happens: by its own clock, as an instant, and on the stream's STC. NBR 15603-3 §8.2.2, §8.2.6. */
import type { basicLocalEvent, stcReference } from '../si/descriptors/isdb/index.ts'
import { formatInstant } from '../si/time.ts'
import type { Context, ValueOf } from '../syntax/types.ts'

export type Segmentation = Omit<ValueOf<typeof basicLocalEvent>, 'component_tags'>
export type StcReference = ValueOf<typeof stcReference>

export interface LocalEventTimes {
  /** Seconds of NPT, from the start of the programme, or from midnight, as the segmentation mode says. */
  readonly start_s: number | null
  readonly duration_s: number | null
  /** To the second. It needs the programme's start from the EIT, and NPT does not give one. */
  readonly start_time: string | null
  /** In 90 kHz ticks, as a PTS is. They need an STC reference from the ITT. */
  readonly start_stc: number | null
  readonly end_stc: number | null
}

const TICKS_PER_S = 90_000
const STC_RANGE = 2 ** 33
const DAY_S = 86_400
const NPT = 1
const TIME_OF_DAY = [4, 5]

const modulo = (value: number, range: number): number => ((value % range) + range) % range

/** From one time of day to another, the short way round midnight. */
const acrossMidnight = (seconds: number): number => modulo(seconds + DAY_S / 2, DAY_S) - DAY_S / 2

function toSeconds(whole: number | null | undefined, milliseconds: number | null | undefined): number | null {
  return typeof whole === 'number' ? whole + (milliseconds ?? 0) / 1000 : null
}

function spanOf(segment: Segmentation): [start: number | null, duration: number | null] {
  const { start_time_npt: start, end_time_npt: end } = segment
  if (start !== undefined && end !== undefined)
    return [start / TICKS_PER_S, modulo(end - start, STC_RANGE) / TICKS_PER_S]
  return [
    toSeconds(segment.start_time, segment.start_time_extension),
    toSeconds(segment.duration, segment.duration_extension),
  ]
}

/** A new STC reference can follow a break, so the last one before the time applies, or else the first. */
function toStc(seconds: number, mode: number, references: readonly StcReference[]): number | null {
  const ties = references
    .flatMap(({ stc_reference_mode, npt_reference, time_reference, time_reference_extension, stc_reference: stc }) => {
      const at =
        npt_reference === undefined ? toSeconds(time_reference, time_reference_extension) : npt_reference / TICKS_PER_S
      if (stc_reference_mode !== mode || at === null || stc === undefined) return []
      return { stc, elapsed: TIME_OF_DAY.includes(mode) ? acrossMidnight(seconds - at) : seconds - at }
    })
    .sort((a, b) => a.elapsed - b.elapsed)
  const tie = ties.find(({ elapsed }) => elapsed >= 0) ?? ties.at(-1)
  return tie ? modulo(tie.stc + Math.round(tie.elapsed * TICKS_PER_S), STC_RANGE) : null
}

function toInstant(seconds: number, mode: number, programmeStart: string, { utcOffsetMinutes }: Context): string {
  const startS = Date.parse(programmeStart) / 1000
  // A segment is within its programme, which may run for most of a day, or just before it.
  const early = 3600
  const offset = TIME_OF_DAY.includes(mode)
    ? modulo(seconds - startS - utcOffsetMinutes * 60 + early, DAY_S) - early
    : seconds
  return formatInstant((startS + offset) * 1000, utcOffsetMinutes)
}

export function localEventTimes(
  segment: Segmentation,
  programmeStart: string | null,
  references: readonly StcReference[],
  context: Context,
): LocalEventTimes {
  const mode = segment.segmentation_mode
  const [start_s, duration_s] = spanOf(segment)
  const start_stc = start_s === null ? null : toStc(start_s, mode, references)
  return {
    start_s,
    duration_s,
    start_time:
      start_s === null || programmeStart === null || mode === NPT
        ? null
        : toInstant(start_s, mode, programmeStart, context),
    start_stc,
    end_stc:
      start_stc === null || duration_s === null ? null : (start_stc + Math.round(duration_s * TICKS_PER_S)) % STC_RANGE,
  }
}
