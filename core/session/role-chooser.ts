/** Chooses the role of an input whose settings leave that to Vigia. */
import { Pid } from '../profiles/pids.ts'
import { isBroadcastSi, namesNit } from '../profiles/role-evidence.ts'
import type { InputRole, RoleInForce } from '../profiles/roles.ts'
import { TR } from '../rules/indicators.ts'
import { tableMissing } from '../rules/lanes.ts'
import type { Headline } from '../rules/rule.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { TableId } from '../si/table-id.ts'
import type { StreamKind, StreamSettings } from './stream-kind.ts'

/** A table that has never come has only its indicator until it is missing. */
const ABSENCE_RULES = new Set([tableMissing, TR.nit, TR.sdt, TR.eit, TR.time, TR.siRepetition].map(({ id }) => id))

/** Whether the input is a broadcast under `auto`, whatever it carries from now on. */
function isKnownBroadcast({ profile = 'auto', tuner = false, remembered }: StreamSettings): boolean {
  return tuner || profile !== 'auto' || remembered?.carriedSi === true
}

/** Whether the previous run left this alarm open for a table that only its own role asked for. */
export function isOfFormerRole({ rule, table }: Headline, settings: StreamSettings): boolean {
  const { role: given = 'auto', remembered } = settings
  // Under `auto`, what made the last run a broadcast, such as a PAT that names a NIT, is taken to be there still.
  const assumed = !remembered || isKnownBroadcast(settings) ? 'broadcast' : (remembered.role ?? 'contribution')
  const role = given === 'auto' ? assumed : given
  if (role === 'broadcast' || role === remembered?.role || !ABSENCE_RULES.has(rule)) return false
  return table !== 'PAT' && (table !== 'PMT' || role === 'partial')
}

export class RoleChooser {
  readonly #given: InputRole | undefined
  readonly #isKnownBroadcast: boolean
  readonly #kind: StreamKind
  /** The latest copy of each section of the PAT, by its number. */
  readonly #pat: SectionCopy[] = []
  #namesNit = false
  #carriedSi: boolean
  #inForce: RoleInForce | undefined

  constructor(settings: StreamSettings, kind: StreamKind) {
    const { role = 'auto', remembered } = settings
    this.#given = role === 'auto' ? undefined : role
    this.#isKnownBroadcast = isKnownBroadcast(settings)
    this.#carriedSi = remembered?.carriedSi ?? false
    this.#kind = kind
  }

  get role(): InputRole {
    // A one-seg feed has no PAT to name a NIT, and ATSC has no NIT to name.
    const isOffAir = this.#kind.oneSegFeed || this.#kind.detector.profile === 'atsc'
    const isBroadcast = this.#isKnownBroadcast || this.#carriedSi || this.#namesNit || isOffAir
    return this.#given ?? (isBroadcast ? 'broadcast' : 'contribution')
  }

  /** The same object until it changes. */
  get inForce(): RoleInForce {
    const { role } = this
    if (this.#inForce?.role !== role || this.#inForce.carriedSi !== this.#carriedSi)
      this.#inForce = { role, automatic: this.#given === undefined, carriedSi: this.#carriedSi }
    return this.#inForce
  }

  add(copy: SectionCopy): void {
    const { pid, tableId, number } = copy
    this.#carriedSi ||= isBroadcastSi(pid, tableId)
    if (pid !== Pid.PAT || tableId !== TableId.PAT || !copy.current || this.#pat[number] === copy) return
    this.#pat[number] = copy
    this.#pat.length = copy.lastNumber + 1
    this.#namesNit = this.#pat.some(({ bytes }) => namesNit(bytes))
  }
}
