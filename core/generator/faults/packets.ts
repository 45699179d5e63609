/** Faults in single packets. A packet that is lost gives its place to a null packet, so the rate stays constant. */
import { concat } from '../../bytes.ts'
import {
  adaptationFlags,
  COUNTER,
  DISCONTINUITY,
  HAS_PAYLOAD,
  HAS_PCR,
  NULL_PID,
  PCR_TICKS_PER_MS,
  pcrOf,
  PID_COUNT,
  pidOf,
  stampOf,
  startsPes,
  TRANSPORT_ERROR,
  UNIT_START,
} from '../../packets/packet.ts'
import { fault, type Spell } from '../fault.ts'
import { isNamed } from '../plan.ts'
import { HEADER_BYTES, ptsBytes, writeHeader, writeNull, writePcr } from '../write.ts'

const HD_VIDEO_PID = 0x0111
const WRONG_SYNC = 0x46
const FLAGS_OFFSET = 5
const PTS_OFFSET = HEADER_BYTES + 9

/** Picks the first packet that it is asked about, and then one in so many. */
function picks(spell: Spell<{ one_in: number }>): boolean {
  return spell.count++ % spell.options.one_in === 0
}

function hasPayloadOn(packet: Uint8Array, pid: number): boolean {
  return pidOf(packet, 0) === pid && (packet[3]! & HAS_PAYLOAD) !== 0
}

/** Returns whether the packet had a PCR to move. */
function movePcr(packet: Uint8Array, ms: () => number): boolean {
  if (!(adaptationFlags(packet, 0) & HAS_PCR)) return false
  writePcr(packet, 0, pcrOf(packet, 0) + ms() * PCR_TICKS_PER_MS)
  return true
}

function movePts(packet: Uint8Array, ms: number): void {
  if (!(packet[1]! & UNIT_START) || !startsPes(packet, HEADER_BYTES)) return
  const stamp = stampOf(packet, HEADER_BYTES, packet.length)
  if (stamp !== undefined) packet.set(ptsBytes(stamp / 90 + ms), PTS_OFFSET)
}

export const PACKET_FAULTS = [
  fault({ name: 'input.lost', summary: 'Sends nothing.', packet: () => 'omit' }),
  fault({
    name: 'tr101290.1.1',
    summary: 'Spoils three sync bytes in a row.',
    options: { one_in: 2000 },
    packet(packet, spell) {
      if (spell.count++ % spell.options.one_in < 3) packet[0] = WRONG_SYNC
    },
  }),
  fault({
    name: 'tr101290.1.2',
    summary: 'Spoils the sync byte of a null packet.',
    options: { one_in: 500 },
    packet(packet, spell) {
      if (pidOf(packet, 0) === NULL_PID && picks(spell)) packet[0] = WRONG_SYNC
    },
  }),
  fault({
    name: 'tr101290.1.4',
    summary: 'Loses packets of a PID.',
    options: { pid: HD_VIDEO_PID, one_in: 500 },
    packet(packet, spell) {
      if (hasPayloadOn(packet, spell.options.pid) && picks(spell)) writeNull(packet)
    },
  }),
  fault({
    name: 'packet.stuck-counter',
    summary: 'Holds the continuity counter of a PID at 0. With pid=8192, it holds them all.',
    options: { pid: 0 },
    packet(packet, { options: { pid } }) {
      if (pid === PID_COUNT || pid === pidOf(packet, 0)) packet[3]! &= ~COUNTER
    },
  }),
  fault({
    name: 'tr101290.2.1',
    summary: 'Flags packets of every PID as damaged, as bad reception does.',
    options: { one_in: 23 },
    packet(packet, spell) {
      if (picks(spell)) packet[1]! |= TRANSPORT_ERROR
    },
  }),
  fault({
    name: 'tr101290.2.2',
    summary: "Spoils a table's CRC.",
    options: { table: 'pat', one_in: 10 },
    section: (section, table, spell) =>
      isNamed(table, spell.options.table) && picks(spell)
        ? concat([section.subarray(0, -1), Uint8Array.of(~section.at(-1)!)])
        : section,
    tables: (plan, { table }) => void plan.named(table),
  }),
  fault({
    name: 'section.broken',
    summary: "Makes a table's sections claim more bytes than they have.",
    options: { table: 'pat', one_in: 10 },
    section: (section, table, spell) =>
      isNamed(table, spell.options.table) && picks(spell) ? section.with(1, section[1]! | 0x03) : section,
    tables: (plan, { table }) => void plan.named(table),
  }),
  fault({
    name: 'tr101290.2.3b',
    summary: 'Moves every PCR and PTS, and moves them back at the end. With flagged=1, the first jump is legal.',
    options: { ms: 500, flagged: 0 },
    packet(packet, spell) {
      const { ms, flagged } = spell.options
      movePts(packet, ms)
      if (!movePcr(packet, () => ms) || !flagged) return
      spell.pids ??= new Set()
      if (!spell.pids.has(pidOf(packet, 0))) packet[FLAGS_OFFSET]! |= DISCONTINUITY
      spell.pids.add(pidOf(packet, 0))
    },
  }),
  fault({
    name: 'tr101290.2.4',
    summary: 'Moves some PCRs from their places, by turns early and late.',
    options: { ns: 2000, one_in: 7 },
    packet(packet, spell) {
      const { ns, one_in } = spell.options
      movePcr(packet, () => (picks(spell) ? (Math.floor(spell.count / one_in) % 2 ? -ns : ns) / 1e6 : 0))
    },
  }),
  fault({
    name: 'packet.duplicate',
    summary: 'Sends packets of a PID twice, which is legal.',
    options: { pid: 0x0112, one_in: 5 },
    packet(packet, spell) {
      if (pidOf(packet, 0) === spell.options.pid)
        spell.kept = hasPayloadOn(packet, spell.options.pid) && picks(spell) ? packet.slice() : undefined
      else if (spell.kept && pidOf(packet, 0) === NULL_PID) {
        packet.set(spell.kept)
        spell.kept = undefined
      }
    },
  }),
  fault({
    name: 'packet.only-nulls',
    summary: 'Sends only null packets, as a modulator does that has lost its input.',
    packet: (packet) => writeNull(packet),
  }),
  fault({
    name: 'packet.strip-nulls',
    summary: 'Takes out the null packets, which is legal and makes the rate vary.',
    packet: (packet) => (pidOf(packet, 0) === NULL_PID ? 'omit' : undefined),
  }),
  fault({
    name: 'stream.overload',
    summary: 'Turns the null packets into packets of 4096 other PIDs.',
    bitrate: 8_000_000,
    packet(packet, spell) {
      if (pidOf(packet, 0) !== NULL_PID) return
      const [round, pid] = [spell.count >> 12, 0x0800 + (spell.count++ & 0xfff)]
      writeHeader(packet, 0, pid, false, HAS_PAYLOAD | (round & 0x0f))
    },
  }),
]
