/** Sends the planned tables round and round, and gives each a new version when its content changes. */
import { equalBytes } from '../bytes.ts'
import { HAS_PAYLOAD } from '../packets/packet.ts'
import { encodeSection } from '../si/section.ts'
import type { Context, Fields } from '../syntax/types.ts'
import type { Plan, TablePlan } from './plan.ts'
import { EVEN_KEY, HEADER_BYTES, PAYLOAD_BYTES, writeHeader, type Source } from './write.ts'

/** Keeps a PID under the 1 Mbit/s of NBR 15603-2 §7.1.5 and of the decoder's buffer for system data. */
const PACKET_SPACING_MS = 2
/** Tables start this far apart, so that they do not all fall due together. */
const STAGGER_MS = 7

export type SectionFilter = (section: Uint8Array, table: TablePlan) => Uint8Array

interface Turn {
  table: TablePlan
  version: number
  /** With version 0, to tell a change by. */
  content: Uint8Array[]
  sections: Uint8Array[]
  next: number
  dueMs: number
  lastMs: number
}

/** A section on its way out. */
interface Sending {
  readonly table: TablePlan
  readonly section: Uint8Array
  sent: number
}

export class Carousel implements Source {
  dueMs = Infinity

  readonly #context: Context
  readonly #firstVersion: number
  readonly #filter: SectionFilter
  /** A table that leaves the plan is kept, so that it returns with the version that it had. */
  readonly #turns = new Map<string, Turn>()
  readonly #pids = new Map<number, { freeMs: number; sending?: Sending }>()
  #plannedMs = 0
  /** What goes at `dueMs`: this table's next section or, with none, the rest of the one on `#duePid`. */
  #due: Turn | undefined
  #duePid = 0

  constructor(context: Context, firstVersion: number, filter: SectionFilter) {
    this.#context = context
    this.#firstVersion = firstVersion
    this.#filter = filter
  }

  follow({ tables }: Plan, ms: number): void {
    this.#plannedMs = ms
    for (const turn of this.#turns.values()) turn.dueMs = Infinity
    for (const [index, table] of tables.entries()) {
      const content = table.sections.map((fields) => this.#encode(table, fields, { version_number: 0 }))
      const before = this.#turns.get(table.name)
      const same =
        before?.content.length === content.length && content.every((bytes, i) => equalBytes(bytes, before.content[i]!))
      const version = before ? (before.version + Number(!same && !table.keepVersion)) % 32 : this.#firstVersion
      const sections = table.sections.map((fields) => this.#encode(table, fields, { version_number: version }))
      const next = before && before.next < sections.length ? before.next : 0
      const lastMs = before?.lastMs ?? -Infinity
      const stepMs = stepBefore(table, next)
      const dueMs = stepMs === Infinity ? Infinity : Math.max(lastMs + stepMs, ms + (before ? 0 : index * STAGGER_MS))
      this.#turns.set(table.name, { table, version, content, sections, next, dueMs, lastMs })
    }
    this.#schedule()
  }

  write(bytes: Uint8Array, at: number, ms: number): void {
    const pid = this.#due?.table.pid ?? this.#duePid
    const line = this.#pids.get(pid) ?? { freeMs: 0 }
    this.#pids.set(pid, line)
    const sending = (line.sending ??= this.#take(this.#due!, ms))
    const { table, section, sent } = sending
    writeHeader(bytes, at, pid, sent === 0, HAS_PAYLOAD | (table.scrambled ? EVEN_KEY : 0))
    const pointerBytes = sent === 0 ? 1 : 0
    if (pointerBytes) bytes[at + HEADER_BYTES] = 0
    sending.sent += PAYLOAD_BYTES - pointerBytes
    bytes.set(section.subarray(sent, sending.sent), at + HEADER_BYTES + pointerBytes)
    if (sending.sent >= section.length) line.sending = undefined
    line.freeMs = ms + (table.bursty ? 0 : PACKET_SPACING_MS)
    this.#schedule()
  }

  /** Finds what goes next: the rest of a section, or else a table's turn. */
  #schedule(): void {
    this.dueMs = Infinity
    this.#due = undefined
    for (const [pid, { freeMs, sending }] of this.#pids)
      if (sending && freeMs < this.dueMs) [this.dueMs, this.#duePid] = [freeMs, pid]
    for (const turn of this.#turns.values()) {
      if (turn.dueMs >= this.dueMs) continue
      const line = this.#pids.get(turn.table.pid)
      const dueMs = Math.max(turn.dueMs, line?.freeMs ?? 0)
      if (!line?.sending && dueMs < this.dueMs) [this.dueMs, this.#due] = [dueMs, turn]
    }
  }

  #take(turn: Turn, ms: number): Sending {
    const { table, next } = turn
    const fields = table.sections[next]!
    const { utc_time: time } = fields as Fields
    const section =
      typeof time === 'string'
        ? this.#encode(table, fields, { utc_time: new Date(Date.parse(time) + ms - this.#plannedMs).toISOString() })
        : turn.sections[next]!
    turn.next = (next + 1) % turn.sections.length
    turn.lastMs = turn.dueMs
    turn.dueMs += stepBefore(table, turn.next)
    return { table, section: this.#filter(section, table), sent: 0 }
  }

  #encode({ declaration }: TablePlan, fields: TablePlan['sections'][number], changes: Fields): Uint8Array {
    return encodeSection(declaration, { ...fields, ...changes }, this.#context)
  }
}

function stepBefore({ everyMs, sections, bursty }: TablePlan, section: number): number {
  if (sections.length === 0 || everyMs === Infinity) return Infinity
  return !bursty ? everyMs / sections.length : section === 0 ? everyMs : 0
}
