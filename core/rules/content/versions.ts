/** How the content of a section follows on from what it was. */
import { equalBytes } from '../../bytes.ts'
import type { StreamEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import type { Lane } from '../../profiles/cycles.ts'
import type { SectionCopy } from '../../sections/identity.ts'
import { decodeSection, fieldsOf } from '../../si/section.ts'
import { TableId } from '../../si/table-id.ts'
import { pmt } from '../../si/tables/index.ts'
import { Check } from '../check.ts'
import { rule } from '../rule.ts'
import { IntermittentFaults } from './intermittent.ts'
import { serviceOf } from './loops.ts'
import type { ContentEnvironment } from './signalling.ts'

const clause = { isdb: 'NBR 15603-2 §7.1.2 d)', dvb: 'ETSI EN 300 468 §5.1.1' }

export const versionUnchanged = rule({
  id: 'table.version-unchanged',
  severity: 'major',
  clause,
  summary:
    'A section has new content under its old version_number. It is a warning but for the PAT and the PMTs, and info for the EIT schedule and for the descriptors of a PMT in its first second.',
})

export const tableFlapping = rule({
  id: 'table.flapping',
  severity: 'major',
  clause,
  summary:
    'A section has gone back to its earlier content three times in a row, each within 10 s or two cycles, as when two sources feed one PID. It is a warning for the EIT and the optional tables.',
})

/** A switch to a reserve and back is one return, and a second try at it two. */
const RETURNS_TO_FLAP = 3
const SHORTEST_WINDOW_MS = 10_000
/** Enough for three sources. */
const REMEMBERED = 2
/** An encoder may send its first PMT before it knows enough of a stream to describe it. */
const SETTLING_MS = 1000

interface SectionHistory {
  readonly firstMs: number
  copy: SectionCopy
  earlier: readonly SectionCopy[]
  changedMs: number
  returns: number
}

/** A stream has one of each, whatever ids their sources give them. Other networks and streams have other table_ids. */
const SOLE_TABLES = new Set<number>([TableId.PAT, TableId.NIT_ACTUAL, TableId.SDT_ACTUAL])

function placeOf({ key, pid, tableId, number }: SectionCopy): string | number {
  return SOLE_TABLES.has(tableId) ? (pid << 16) | (tableId << 8) | number : key
}

export class Versions extends Check<ContentEnvironment> {
  readonly #intermittent = new IntermittentFaults(this.env.findings)
  /** One for each section that `onAir` holds, and for each section number of the sole tables. */
  readonly #histories = new Map<string | number, SectionHistory>()
  /** By cause, until when a lane's last change may turn out to be part of a flapping. */
  readonly #mayFlapUntil = new Map<string, number>()

  constructor(env: ContentEnvironment) {
    super(env)
    env.onAir.listen((copy, state) => {
      if (state === 'withdrawn' && placeOf(copy) === copy.key) this.#histories.delete(copy.key)
    })
  }

  handle(event: StreamEvent): void {
    this.#intermittent.handle(event)
    if (event.kind === 'section') this.#see(event.copy, event.ms)
    // What follows a gap may be another stream, or the same one from its start.
    else if (event.kind === 'gap' && event.cause !== 'overrun') this.#histories.clear()
  }

  isPending(cause: string, ms: number): boolean {
    return ms <= (this.#mayFlapUntil.get(cause) ?? -Infinity)
  }

  #see(copy: SectionCopy, ms: number): void {
    if (copy.version === null || !copy.current) return
    const place = placeOf(copy)
    const history = this.#histories.get(place)
    if (history?.copy === copy) return
    const lane = this.env.onAir.slotOf(copy)?.table.lane
    // The AIT, the SIT and the download tables have versions by rules of their own.
    if (!lane?.cycle) return
    if (!history) this.#histories.set(place, { firstMs: ms, copy, earlier: [], changedMs: -Infinity, returns: 0 })
    else if (equalBytes(history.copy.bytes, copy.bytes)) history.copy = copy
    else this.#change(history, copy, lane, ms)
  }

  #change(history: SectionHistory, copy: SectionCopy, lane: Lane, ms: number): void {
    const { findings } = this.env
    const { copy: before, earlier, changedMs } = history
    const windowMs = Math.max(SHORTEST_WINDOW_MS, 2 * (lane.limitMs ?? 0))
    const others = earlier.filter(({ bytes }) => !equalBytes(bytes, copy.bytes))
    history.returns = others.length < earlier.length && ms - changedMs <= windowMs ? history.returns + 1 : 0
    history.earlier = [before, ...others].slice(0, REMEMBERED)
    history.copy = copy
    history.changedMs = ms
    const cause = `version:${lane.key}`
    this.#mayFlapUntil.set(cause, ms + windowMs)

    const flapping = history.returns >= RETURNS_TO_FLAP
    if (!flapping && (before.key !== copy.key || before.version !== copy.version)) return
    const subject = this.env.signalling.subject(lane, serviceOf(copy))
    const version = copy.version!
    if (flapping) {
      const text = message('table.flapping', { subject, version, other: before.version! })
      const severity = lane.presence === 'expected' && lane.table !== 'EIT' ? 'major' : 'warning'
      this.#intermittent.note(tableFlapping, { cause, lane, message: text, severity }, ms, windowMs)
    } else {
      const text = message('table.version-unchanged', { subject, version })
      const lesser = lane.presence === 'advisory' ? 'info' : 'warning'
      const usual = lane.table === 'PAT' || lane.table === 'PMT' ? 'major' : lesser
      const settles = ms - history.firstMs <= SETTLING_MS && this.#haveSameStreams(before, copy)
      findings.occur(versionUnchanged, { cause, lane, message: text, severity: settles ? 'info' : usual }, ms)
    }
  }

  /** Whether both are PMTs, and differ only in their descriptors. */
  #haveSameStreams(...copies: [SectionCopy, SectionCopy]): boolean {
    const [before, after] = copies.map(({ bytes }) => {
      const program = fieldsOf(decodeSection(bytes, this.env.context), pmt)
      return (
        program &&
        [program.pcr_pid, ...program.streams.flatMap((each) => [each.elementary_pid, each.stream_type])].join()
      )
    })
    return before !== undefined && before === after
  }
}
