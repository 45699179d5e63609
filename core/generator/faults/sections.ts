/** Faults in how sections and their descriptors are built and carried. */
import { NULL_PID } from '../../packets/packet.ts'
import { networkName, parentalRating } from '../../si/descriptors/dvb/index.ts'
import { encodeSection } from '../../si/section.ts'
import { crc32 } from '../../syntax/crc.ts'
import { make } from '../../syntax/kit.ts'
import type { Descriptor } from '../../syntax/types.ts'
import { fault } from '../fault.ts'
import { isNamed, type Plan, type TablePlan } from '../plan.ts'

const STUFFING_TAG = 0x42
const LARGEST_BODY = 255
/** The most that a 12-bit length can claim. */
const LARGEST_SECTION = 4098

const raw = (descriptor_tag: number, data: string): Descriptor => ({ descriptor: 'unknown', descriptor_tag, data })

/** Every descriptor loop of the named tables, to edit in place. */
function loopsIn(plan: Plan, name: string): Descriptor[][] {
  const within = (value: unknown): Descriptor[][] =>
    typeof value !== 'object' || value === null
      ? []
      : Object.entries(value).flatMap(([field, inner]) =>
          field === 'descriptors' ? [inner as Descriptor[]] : within(inner),
        )
  const loops = plan.named(name).flatMap(({ sections }) => within(sections))
  if (loops.length === 0) throw new RangeError(`The table "${name}" has no descriptors. Choose another.`)
  return loops
}

function loopsWith(plan: Plan, table: string, descriptor: string): Descriptor[][] {
  const loops = loopsIn(plan, table)
  const found = loops.filter((loop) => loop.some((each) => each.descriptor === descriptor))
  if (found.length > 0) return found
  const names = [...new Set(loops.flat().map((each) => each.descriptor))].join(', ')
  throw new RangeError(`The table "${table}" has no descriptor "${descriptor}". Use one of: ${names}`)
}

function versioned(plan: Plan, name: string): TablePlan[] {
  const tables = plan.named(name)
  if (tables.every(({ declaration }) => declaration.form === 'long')) return tables
  throw new RangeError(`The table "${name}" has no version. Choose another.`)
}

export const SECTION_FAULTS = [
  fault({
    name: 'table.malformed',
    summary: 'Adds a descriptor that is too short for its fields.',
    options: { table: 'sdt' },
    tables: (plan, { table }) => void loopsIn(plan, table)[0]!.push(raw(0x4a, '00')),
  }),
  fault({
    name: 'table.oversize',
    summary: 'Pads a table’s first section to a number of bytes.',
    options: { table: 'sdt', bytes: 1100 },
    tables(plan, { table, bytes }) {
      const { declaration, sections } = plan.named(table)[0]!
      const loop = loopsIn(plan, table)[0]!
      let room = bytes - encodeSection(declaration, sections[0]!, plan.context).length
      if (room < 2 || bytes > LARGEST_SECTION)
        throw new RangeError(`Give table.oversize from ${bytes - room + 2} to ${LARGEST_SECTION} bytes.`)
      while (room > 0) {
        // A descriptor has two bytes at least, so one byte must never be left over.
        const body = room - 2 <= LARGEST_BODY ? room - 2 : LARGEST_BODY - 2
        loop.push(raw(STUFFING_TAG, 'ff'.repeat(body)))
        room -= body + 2
      }
    },
  }),
  fault({
    name: 'table.misplaced',
    summary: 'Sends a copy of a table on another PID.',
    options: { table: 'sdt', pid: 0x10 },
    tables(plan, { table, pid }) {
      if (!Number.isInteger(pid) || pid < 0 || pid >= NULL_PID)
        throw new RangeError('Give table.misplaced a PID from 0 to 8190.')
      for (const each of plan.named(table)) plan.tables.push({ ...each, name: `misplaced/${each.name}`, pid })
    },
  }),
  fault({
    name: 'table.scrambled',
    summary: 'Marks a table’s packets as scrambled.',
    options: { table: 'sdt' },
    tables(plan, { table }) {
      for (const each of plan.named(table)) each.scrambled = true
    },
  }),
  fault({
    name: 'table.not-current',
    summary: 'Announces a next version of a table beside the current one, which only DVB allows.',
    options: { table: 'sdt' },
    tables(plan, { table }) {
      for (const each of versioned(plan, table)) {
        const sections = each.sections.map((fields) => ({ ...fields, current_next_indicator: 0 }))
        plan.tables.push({ ...each, name: `next/${each.name}`, sections })
      }
    },
  }),
  fault({
    name: 'table.version-unchanged',
    summary: 'Changes a table and keeps its version.',
    options: { table: 'sdt' },
    tables(plan, { table }) {
      loopsIn(plan, table)[0]!.push(raw(STUFFING_TAG, 'ff'))
      for (const each of versioned(plan, table)) each.keepVersion = true
    },
  }),
  fault({
    name: 'table.flapping',
    summary: 'Sends every other copy of a table with another version, as a second multiplexer would.',
    options: { table: 'sdt' },
    tables: (plan, { table }) => void versioned(plan, table),
    section(section, table, spell) {
      if (!isNamed(table, spell.options.table) || section[6] !== 0) return section
      // The tables of one name take turns, so each must be counted by itself.
      const extension = (section[3]! << 8) | section[4]!
      spell.kept ??= new Uint8Array(0x10000)
      if (spell.kept[extension]!++ % 2 === 1) return section
      const other = section.with(5, section[5]! ^ 0x20)
      new DataView(other.buffer).setUint32(other.length - 4, crc32(other, 0, other.length - 4))
      return other
    },
  }),
  fault({
    name: 'descriptor.missing',
    summary: 'Takes a descriptor out of a table.',
    options: { table: 'sdt', descriptor: 'service' },
    tables(plan, { table, descriptor }) {
      for (const loop of loopsWith(plan, table, descriptor))
        loop.splice(0, Infinity, ...loop.filter((each) => each.descriptor !== descriptor))
    },
  }),
  fault({
    name: 'descriptor.misplaced',
    summary: 'Puts a network name into a table.',
    options: { table: 'sdt' },
    tables: (plan, { table }) =>
      void loopsIn(plan, table)[0]!.push(make(networkName, { network_name: plan.station.name })),
  }),
  fault({
    name: 'descriptor.duplicate',
    summary: 'Sends a descriptor twice in its loop.',
    options: { table: 'sdt', descriptor: 'service' },
    tables(plan, { table, descriptor }) {
      const loop = loopsWith(plan, table, descriptor)[0]!
      loop.push(loop.find((each) => each.descriptor === descriptor)!)
    },
  }),
  fault({
    name: 'descriptor.invalid',
    summary: 'Gives the programmes a Brazilian rating, by default a reserved one.',
    standard: 'isdb',
    options: { rating: 7 },
    tables(plan, { rating }) {
      for (const loop of loopsWith(plan, 'eit', parentalRating.name))
        loop[loop.findIndex((each) => each.descriptor === parentalRating.name)] = make(parentalRating, {
          ratings: [{ country_code: 'BRA', rating }],
        })
    },
  }),
]
