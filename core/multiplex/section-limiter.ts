/** Limits how many sections a stream may have on air, and how fast they may change. */
import type { SectionCopy } from '../sections/identity.ts'
import { isEit, TableId } from '../si/table-id.ts'
import { TokenBucket } from '../token-bucket.ts'

/** Well above a satellite multiplex that carries the full guide of its whole network. */
export const MOST_SECTIONS = 40_000

/**
 * The guide of a whole network can be vast, and has its own limits, so that it cannot crowd out the other tables. Each
 * share may change all its sections in one burst, and after that `changesPerSecond`.
 */
export const SHARES = {
  guide: { sections: MOST_SECTIONS, changesPerSecond: 100 },
  other: { sections: 4000, changesPerSecond: 20 },
  // The TDT and TOT have their own share: if a flood of other tables delayed them, their time would seem wrong.
  time: { sections: 4000, changesPerSecond: 20 },
} as const
type Share = keyof typeof SHARES

/**
 * A flood of one table must not hold back the next PAT, or the PMT of a new service. So each share has this many
 * sections and changes in reserve, for a table_id on a PID that has few sections and has not just changed.
 */
const RESERVE = { sections: 500, eachAtMost: 64, restMs: 250 } as const

function shareOf({ tableId }: SectionCopy): Share {
  if (tableId === TableId.TDT || tableId === TableId.TOT) return 'time'
  return tableId > TableId.EIT_PF_ACTUAL && isEit(tableId) ? 'guide' : 'other'
}

const kindOf = ({ pid, tableId }: SectionCopy): number => (pid << 8) | tableId

export interface Refusals {
  /** Whether sections were refused because there were too many, or because they changed too fast. */
  sections: boolean
  changes: boolean
  readonly pids: Set<number>
}

const noRefusals = (): Refusals => ({ sections: false, changes: false, pids: new Set() })

const unused = (share: Share): { sections: number; readonly changes: TokenBucket } => ({
  sections: 0,
  changes: new TokenBucket(SHARES[share].sections, SHARES[share].changesPerSecond),
})

export class SectionLimiter {
  readonly #shares = { guide: unused('guide'), other: unused('other'), time: unused('time') }
  readonly #kinds = new Map<number, { sections: number; changedMs: number }>()
  #refusals = noRefusals()

  /** Whether a new section, or a change to one that is on air, may be followed. If so, it is counted. */
  admits(copy: SectionCopy, isNew: boolean, ms: number): boolean {
    const share = shareOf(copy)
    const used = this.#shares[share]
    const kind = this.#kinds.get(kindOf(copy)) ?? { sections: 0, changedMs: -Infinity }
    const spareSections = kind.sections < RESERVE.eachAtMost ? RESERVE.sections : 0
    const spareChanges = ms - kind.changedMs >= RESERVE.restMs ? RESERVE.sections : 0
    const tooMany = isNew && used.sections >= SHARES[share].sections + spareSections
    if (tooMany || !used.changes.take(ms, spareChanges)) {
      this.#refusals[tooMany ? 'sections' : 'changes'] = true
      this.#refusals.pids.add(copy.pid)
      return false
    }
    kind.changedMs = ms
    if (isNew) {
      used.sections++
      kind.sections++
      this.#kinds.set(kindOf(copy), kind)
    }
    return true
  }

  /** Stops counting an admitted section that has been withdrawn. */
  free(copy: SectionCopy): void {
    this.#shares[shareOf(copy)].sections--
    if (--this.#kinds.get(kindOf(copy))!.sections === 0) this.#kinds.delete(kindOf(copy))
  }

  /** What was refused since the last call. */
  takeRefusals(): Refusals {
    const refusals = this.#refusals
    this.#refusals = noRefusals()
    return refusals
  }
}
