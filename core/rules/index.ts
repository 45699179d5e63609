/** Every rule, and the checks that apply them to a stream. */
import { BaselineCheck, baselineDeviation } from './baseline.ts'
import type { Check, CheckEnvironment } from './check.ts'
import { Content, CONTENT_RULES } from './content/index.ts'
import { INDICATORS } from './indicators.ts'
import { inputContribution, inputLost, inputOverrun } from './input.ts'
import { sectionBroken, tableLate, tableMissing } from './lanes.ts'
import { MONITOR_RULES } from './monitor.ts'
import { inputInterrupted, inputUnpaced, rtpLoss, secondSender, tunerSignal, tunerUnlocked } from './link.ts'
import type { Rule } from './rule.ts'
import { Bitrates, pidBitrate } from './transport/bitrate.ts'
import { FixedPids } from './transport/fixed-pids.ts'
import { Overload, streamOverload } from './transport/overload.ts'
import { Pacing, tableBurst } from './transport/pacing.ts'
import { Pcrs } from './transport/pcr.ts'
import { Presentation, ptsLate } from './transport/presentation.ts'
import { Reception } from './transport/reception.ts'
import { ServiceLoss, serviceLost } from './transport/service-loss.ts'
import { captionsSilent, Streams } from './transport/streams.ts'
import { Unclocked } from './transport/unclocked.ts'
import { Unreferenced } from './transport/unreferenced.ts'

export const RULES: readonly Rule[] = [
  // The input
  inputLost,
  inputOverrun,
  inputContribution,
  streamOverload,
  // The network and the air
  inputInterrupted,
  inputUnpaced,
  rtpLoss,
  secondSender,
  tunerUnlocked,
  tunerSignal,
  // Repetition
  tableMissing,
  tableLate,
  tableBurst,
  // Transport
  ...INDICATORS,
  sectionBroken,
  serviceLost,
  ptsLate,
  pidBitrate,
  captionsSilent,
  // The baseline
  baselineDeviation,
  // The standards' own rules
  ...CONTENT_RULES,
  // Vigia itself
  ...MONITOR_RULES,
]

/** All but `Repetition`, which also keeps `onAir` up to date and so goes first. */
export const CHECKS: readonly (new (env: CheckEnvironment) => Check)[] = [
  BaselineCheck,
  Reception,
  Unclocked,
  Pcrs,
  Streams,
  Presentation,
  ServiceLoss,
  Unreferenced,
  Pacing,
  FixedPids,
  Bitrates,
  Overload,
  Content,
]
