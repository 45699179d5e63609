/** The messages between the main thread and a capture worker. A run is one unbroken period of watching one input. */
import type { Alarm } from '../../core/alarms/alarm.ts'
import type { Observation } from '../../core/history/observation.ts'
import type { Baseline } from '../../core/multiplex/baseline.ts'
import type { LiveSettings } from '../../core/session/live.ts'
import type { Remembered } from '../../core/session/remembered.ts'
import type { RecordOrder } from '../evidence/stream-recorder.ts'
import type { ThreadResources } from '../inputs/thread-resources.ts'

export interface CaptureWorkerData {
  readonly clock: SharedArrayBuffer
  readonly resources: ThreadResources
  /** One element: the run that is being analysed at this instant, or 0. It tells whose stream a worker hung on. */
  readonly busy: Int32Array
  /** One element, which grows with each piece of analysis. It tells a worker that is behind from one that has hung. */
  readonly progress: Int32Array
  /** One element: the `turn` of the last report that the main thread has taken. */
  readonly taken: Int32Array
}

export interface RunOrder {
  readonly url: string
  readonly settings: LiveSettings
  /** The alarms that the input has open. */
  readonly resume: readonly Alarm[]
  readonly baseline?: Baseline
  readonly remembered?: Remembered
}

/** What a run can be told while it goes on. */
export type Instruction = { readonly baseline: Baseline | undefined } | { readonly record: RecordOrder }

export type ToCapture =
  | { readonly type: 'tell'; readonly run: number; readonly instruction: Instruction }
  | ({ readonly type: 'start'; readonly run: number } & RunOrder)
  | { readonly type: 'stop'; readonly run: number }

export interface RunReport {
  readonly run: number
  readonly observations: readonly Observation[]
  /** Since the last report. */
  readonly packets: number
  readonly localDrops: number
}

export type FromCapture =
  /** Also the heartbeat: one comes several times a second, with nothing to report too. */
  | {
      readonly type: 'report'
      readonly at: number
      readonly turn: number
      /** The reports before this one were held back, because the main thread was not taking them. */
      readonly afterStall: boolean
      readonly runs: readonly RunReport[]
    }
  | { readonly type: 'stopped'; readonly run: number }
  /** Its analysis threw. The other runs go on. */
  | { readonly type: 'failed'; readonly run: number; readonly cause: string }

export interface RunListener {
  readonly name: string
  report(report: RunReport): void
  /**
   * The run ended without being stopped. Nothing was watched after `since`. `toBlame` says that its own stream caused
   * that.
   */
  interrupted(since: number, toBlame: boolean): void
}
