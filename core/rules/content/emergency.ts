/** Emergency warnings (EWBS), as the PMTs and the NIT signal them. */
import { hex } from '../../bytes.ts'
import type { StreamEvent } from '../../demux/events.ts'
import { message, type MessageKey } from '../../messages/index.ts'
import type { MessageValues } from '../../messages/message.ts'
import type { SectionState } from '../../multiplex/on-air.ts'
import type { Lane } from '../../profiles/cycles.ts'
import type { SectionCopy } from '../../sections/identity.ts'
import { emergencyInformation } from '../../si/descriptors/isdb/index.ts'
import { brazilianArea } from '../../si/meanings/index.ts'
import { TableId } from '../../si/table-id.ts'
import { find } from '../../syntax/kit.ts'
import type { ValueOf } from '../../syntax/types.ts'
import { Check } from '../check.ts'
import { rule, type Severity } from '../rule.ts'
import { loopsOf } from './loops.ts'
import type { ContentEnvironment } from './signalling.ts'

export const emergency = rule({
  id: 'isdb.emergency',
  severity: 'critical',
  clause: 'NBR 15603-2 §8.3.24',
  summary:
    'An emergency warning (EWBS) is on air, in a PMT or the NIT. The alarm names its areas, and says so when it ends. An end signal with no warning before it is info.',
})

const CAUSE = 'emergency'
const IDLE_CAUSE = 'emergency-end-signal'
const MOST_ALERTS = 64

type Alert = ValueOf<typeof emergencyInformation>['alerts'][number] & { readonly lane: Lane }

export class Emergency extends Check<ContentEnvironment> {
  /** By section. One that goes missing keeps its alerts: a lost table does not end a warning. */
  readonly #alerts = new Map<string, readonly Alert[]>()
  /** All that the last warning covered. It is kept for as long as its end signal is sent. */
  #warning: readonly Alert[] = []
  #stale = false

  constructor(env: ContentEnvironment) {
    super(env)
    if (env.context.standard === 'isdb') env.onAir.listen((copy, state) => this.#take(copy, state))
  }

  handle(event: StreamEvent): void {
    if (event.kind === 'gap' && event.cause === 'lost') {
      this.#alerts.clear()
      this.#warning = []
    }
    if (this.#stale) this.#report(event.ms)
    this.#stale = false
  }

  #take(copy: SectionCopy, state: SectionState): void {
    const { onAir } = this.env
    const { key, tableId } = copy
    // The SDT brings the names.
    this.#stale ||= tableId === TableId.SDT_ACTUAL && this.#alerts.size > 0
    if ((tableId !== TableId.PMT && tableId !== TableId.NIT_ACTUAL) || state === 'missing') return
    const slot = onAir.slotOf(copy)
    const alerts = !slot?.table.lane.cycle
      ? []
      : [...loopsOf(onAir.decoded(slot))]
          .flatMap(({ descriptors }) => find(descriptors, emergencyInformation))
          .flatMap(({ alerts }) => alerts.map((alert) => ({ ...alert, lane: slot.table.lane })))
    this.#stale ||= alerts.length > 0 || this.#alerts.has(key)
    if (alerts.length > 0) this.#alerts.set(key, alerts)
    else this.#alerts.delete(key)
  }

  #report(ms: number): void {
    const { findings } = this.env
    const all = [...this.#alerts.values()].flat()
    const started = all.filter(({ start_end_flag }) => start_end_flag)
    const hold = (cause: string, key: MessageKey, alerts: readonly Alert[], severity?: Severity): void => {
      const text = message(key, this.#describe(alerts))
      findings.hold(emergency, { cause, lane: alerts[0]!.lane, severity, message: text }, ms)
    }

    if (started.length > 0) {
      // The tables end it one by one, and its final message should still name all that it covered.
      const before = findings.isHeld(emergency, CAUSE) ? this.#warning : []
      const distinct = new Map([...before, ...started].map((alert) => [JSON.stringify(alert), alert]))
      this.#warning = [...distinct.values()].slice(-MOST_ALERTS)
      hold(CAUSE, 'emergency.started', started)
    } else if (findings.isHeld(emergency, CAUSE)) {
      hold(CAUSE, 'emergency.ended', this.#warning)
      findings.release(emergency, CAUSE, ms)
    }
    if (all.length === 0) this.#warning = []
    if (all.length > 0 && this.#warning.length === 0) hold(IDLE_CAUSE, 'emergency.end-signal', all, 'info')
    else findings.release(emergency, IDLE_CAUSE, ms)
  }

  #describe(alerts: readonly Alert[]): MessageValues {
    const codes = [...new Set(alerts.flatMap(({ areas }) => areas.map(({ area_code }) => area_code)))]
    return {
      services: this.env.signalling.name(...alerts.map(({ service_id }) => service_id)),
      areas: codes.length > 0 ? codes.map((code) => this.#areaName(code)).join(', ') : message('emergency.no-areas'),
      level: Math.min(...alerts.map(({ signal_level }) => signal_level)) + 1,
    }
  }

  /** `Minas Gerais 17 (0x891)`: the state and its microregion. Other countries have codes of their own. */
  #areaName(code: number): string {
    const { state, microregion } = brazilianArea(code)
    return state && this.env.signalling.mayBeBrazil ? `${state} ${microregion} (${hex(code, 12)})` : hex(code, 12)
  }
}
