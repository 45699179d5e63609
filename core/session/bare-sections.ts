/** Judges sections that came with no packets around them. Their content can be judged; their timing cannot. */
import { concat } from '../bytes.ts'
import { SYNC_BYTE } from '../packets/packet.ts'
import { basisOf, contextFor } from '../profiles/context.ts'
import { detectDecoding } from '../profiles/decoding-detector.ts'
import { isOneSegPmtPid, Pid, pidsOfTable } from '../profiles/pids.ts'
import { TR } from '../rules/indicators.ts'
import type { AnalysisSettings } from '../rules/settings.ts'
import { STUFFING } from '../sections/bare.ts'
import { decodeSection, fieldsOf } from '../si/section.ts'
import { TableId } from '../si/table-id.ts'
import { pat } from '../si/tables/index.ts'
import type { Context } from '../syntax/types.ts'
import { Reporter, type Report } from './report.ts'

/** For a table that has no PID of its own, and that no PAT places. */
const SPARE_PID = 0x1ffe
const PAYLOAD_BYTES = 184
/** Enough for the framer to lock on, however few the sections. */
const NULL_PACKETS = 8
const ABOUT_PACKETS = [TR.syncLoss, TR.syncByte, TR.continuity, TR.transport].map(({ id }) => id)

/** Each section is taken to have come on its table's own PID, and a PMT where the PAT puts it. */
export function reportBareSections(sections: readonly Uint8Array[], settings: AnalysisSettings): Report {
  const decoding = detectDecoding(
    sections.map((bytes) => ({ pid: null, bytes })),
    settings,
  )
  const { profile } = decoding
  const reporter = new Reporter({ ...settings, profile, bitrate: undefined })
  const pidOf = placer(sections, contextFor(profile))
  const counters = new Map<number, number>()
  const send = (pid: number, payload: Uint8Array, starts: boolean): void => {
    const counter = counters.get(pid) ?? 0
    counters.set(pid, (counter + 1) % 16)
    const packet = new Uint8Array(4 + PAYLOAD_BYTES).fill(STUFFING)
    packet.set([SYNC_BYTE, (starts ? 0x40 : 0) | (pid >> 8), pid & 0xff, 0x10 | counter])
    packet.set(payload, 4)
    reporter.analyzer.push(packet)
  }
  for (let count = 0; count < NULL_PACKETS; count++) send(Pid.NULL, new Uint8Array(), false)
  for (const section of sections) {
    const [pid, payload] = [pidOf(section), concat([new Uint8Array(1), section])]
    for (let at = 0; at < payload.length; at += PAYLOAD_BYTES)
      send(pid, payload.subarray(at, at + PAYLOAD_BYTES), at === 0)
  }
  const report = reporter.end()
  return {
    ...report,
    profile_basis: basisOf(decoding),
    packet_size: null,
    packets: 0,
    pids: [],
    indicators: report.indicators.map((each) =>
      ABOUT_PACKETS.includes(each.rule) ? { ...each, state: 'not-measured' } : each,
    ),
    unmeasured: [...ABOUT_PACKETS, ...report.unmeasured],
  }
}

function placer(sections: readonly Uint8Array[], context: Context): (section: Uint8Array) => number {
  const pmtPids = new Map(
    sections
      .filter(([tableId]) => tableId === TableId.PAT)
      .flatMap((section) => fieldsOf(decodeSection(section, context), pat)?.programs ?? [])
      .map((entry) => [entry.program_number, entry.program_map_pid]),
  )
  return ([tableId = 0, , , high = 0, low = 0]) => {
    const pmtPid = pmtPids.get((high << 8) | low) ?? SPARE_PID
    if (tableId === TableId.PMT) return pmtPid
    const homes = pidsOfTable(context.standard, tableId) ?? []
    return homes.includes(Pid.L_EIT) && isOneSegPmtPid(pmtPid) ? Pid.L_EIT : (homes[0] ?? SPARE_PID)
  }
}
