/** How the content of a section follows on from what it was. */
import { equalBytes } from '../../bytes.ts'
import type { StreamEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import type { Lane } from '../../profiles/cycles.ts'
import type { SectionCopy } from '../../sections/identity.ts'
import { TableId } from '../../si/table-id.ts'
import type { Check, Surroundings } from '../check.ts'
import { rule } from '../rule.ts'
import { Lingering } from './lingering.ts'
import { serviceOf } from './loops.ts'
import type { Signalling } from './signalling.ts'

const clause = { isdb: 'NBR 15603-2 §7.1.2 d)', dvb: 'ETSI EN 300 468 §5.1.1' }

export const versionUnchanged = rule({
  id: 'table.version-unchanged',
  severity: 'major',
  clause,
  summary:
    'A section has new content under its old version_number. It is a warning but for the PAT and the PMTs, and info for the EIT schedule.',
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

interface Trail {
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

export class Versions implements Check {
  readonly #in: Surroundings
  readonly #signalling: Signalling
  readonly #lingering: Lingering
  /** One for each section that `onAir` holds, and for each section number of the sole tables. */
  readonly #trails = new Map<string | number, Trail>()
  /** By cause, until when a lane's last change may turn out to be part of a flapping. */
  readonly #restlessUntil = new Map<string, number>()

  constructor(surroundings: Surroundings, signalling: Signalling) {
    this.#in = surroundings
    this.#signalling = signalling
    this.#lingering = new Lingering(surroundings.findings)
    surroundings.onAir.listen((copy, state) => {
      if (state === 'withdrawn' && placeOf(copy) === copy.key) this.#trails.delete(copy.key)
    })
  }

  handle(event: StreamEvent): void {
    this.#lingering.handle(event)
    if (event.kind === 'section') this.#see(event.copy, event.ms)
    // What follows a gap may be another stream, or the same one from its start.
    else if (event.kind === 'gap' && event.cause !== 'overrun') this.#trails.clear()
  }

  suspects(cause: string, ms: number): boolean {
    return ms <= (this.#restlessUntil.get(cause) ?? -Infinity)
  }

  #see(copy: SectionCopy, ms: number): void {
    if (copy.version === null || !copy.current) return
    const place = placeOf(copy)
    const trail = this.#trails.get(place)
    if (trail?.copy === copy) return
    const lane = this.#in.onAir.slotOf(copy)?.table.lane
    // The AIT, the SIT and the download tables have versions by rules of their own.
    if (!lane?.cycle) return
    if (!trail) this.#trails.set(place, { copy, earlier: [], changedMs: -Infinity, returns: 0 })
    else if (equalBytes(trail.copy.bytes, copy.bytes)) trail.copy = copy
    else this.#change(trail, copy, lane, ms)
  }

  #change(trail: Trail, copy: SectionCopy, lane: Lane, ms: number): void {
    const { findings } = this.#in
    const { copy: before, earlier, changedMs } = trail
    const windowMs = Math.max(SHORTEST_WINDOW_MS, 2 * (lane.limitMs ?? 0))
    const others = earlier.filter(({ bytes }) => !equalBytes(bytes, copy.bytes))
    trail.returns = others.length < earlier.length && ms - changedMs <= windowMs ? trail.returns + 1 : 0
    trail.earlier = [before, ...others].slice(0, REMEMBERED)
    trail.copy = copy
    trail.changedMs = ms
    const cause = `version:${lane.key}`
    this.#restlessUntil.set(cause, ms + windowMs)

    const flapping = trail.returns >= RETURNS_TO_FLAP
    if (!flapping && (before.key !== copy.key || before.version !== copy.version)) return
    const subject = this.#signalling.subject(lane, serviceOf(copy))
    const common = { cause, table: lane.table, pid: lane.pid }
    const version = copy.version!
    if (flapping) {
      const text = message('table.flapping', { subject, version, other: before.version! })
      const severity = lane.presence === 'expected' && lane.table !== 'EIT' ? 'major' : 'warning'
      this.#lingering.note(tableFlapping, { ...common, message: text, severity }, ms, windowMs)
    } else {
      const text = message('table.version-unchanged', { subject, version })
      const lesser = lane.presence === 'advisory' ? 'info' : 'warning'
      const severity = lane.table === 'PAT' || lane.table === 'PMT' ? 'major' : lesser
      findings.occur(versionUnchanged, { ...common, message: text, severity }, ms)
    }
  }
}
