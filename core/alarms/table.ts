/** Which findings share an alarm. This is the only file of the folder that names rules. */
import { message } from '../messages/index.ts'
import { firstOf } from '../messages/subject.ts'
import type { Lane } from '../profiles/cycles.ts'
import { tableNotCurrent } from '../rules/content/carriage.ts'
import { emergency } from '../rules/content/emergency.ts'
import { serviceMismatch } from '../rules/content/services.ts'
import { INDICATORS, SILENT_AFTER_MS, TR } from '../rules/indicators.ts'
import { INPUT_CAUSE, OVERLOAD_CAUSE } from '../rules/input.ts'
import { isPsi, laneCause, sectionBroken, tableLate, tableMissing } from '../rules/lanes.ts'
import { rtpLoss } from '../rules/link.ts'
import { isAtLeast, type FaultKind, type Finding } from '../rules/rule.ts'
import { pidBitrate } from '../rules/transport/bitrate.ts'
import { streamOverload } from '../rules/transport/overload.ts'
import { ptsLate } from '../rules/transport/presentation.ts'
import { isStuckCounter } from '../rules/transport/reception.ts'
import { hasNoUsablePackets, isAllSilent, serviceLost } from '../rules/transport/service-loss.ts'
import { captionsSilent } from '../rules/transport/streams.ts'
import {
  alike,
  AT_ONCE_MS,
  duringTheGap,
  explains,
  matches,
  samePid,
  together,
  within,
  type Relation,
  type Row,
} from './rows.ts'
import { likeFaults } from './summaries.ts'

const ofKind = (kind: FaultKind) => (finding: Finding) => finding.kind === kind

/** A stuck counter loses nothing, so it explains no other fault. */
const lostPackets = (finding: Finding): boolean => finding.rule === TR.continuity.id && !isStuckCounter(finding)
const packetErrors = [TR.syncLoss, TR.syncByte, TR.transport, lostPackets]
const clockFaults = [TR.pcrRepetition, TR.pcrDiscontinuity, TR.pts]
const absence = (finding: Finding): boolean =>
  finding.severity !== 'info' && matches([tableLate, tableMissing, TR.pid, TR.pts, TR.pcrRepetition], finding)
const patMissing = ({ rule, table }: Finding): boolean => rule === tableMissing.id && table === 'PAT'
const overdue = (isAmong: (lane: Lane) => boolean) => (finding: Finding) =>
  finding.lane !== undefined && isAmong(finding.lane) && matches([ofKind('late'), ofKind('missing')], finding)
const pmtOverdue = overdue(({ cycle }) => cycle === 'pmt')
const pcrsStopped = ({ rule, kind }: Finding): boolean => rule === TR.pcrRepetition.id && kind === 'missing'
const streamFault = (finding: Finding): boolean =>
  finding.service !== undefined && matches([TR.pid, captionsSilent, TR.dataDelay, ptsLate, clockFaults], finding)
const isMap = (table: string | null): boolean => table === 'PAT' || table === 'PMT'
/** One that the user has made less severe must not stand for what is worse. */
const mapMissing = ({ rule, table, severity }: Finding): boolean =>
  rule === tableMissing.id && isMap(table) && severity === 'critical'
const neverCame = ({ message }: Finding): boolean => message.key === 'table.never-came'

/** A PAT leads to every service, and a PMT to its own. */
const leadsTo: Relation = (
  { finding: map },
  { finding: { service, services = service === undefined ? [] : [service] } },
) => map.table === 'PAT' || (services.length > 0 && services.every((id) => map.services?.includes(id)))

/** A table is still missing, and what the effect is about stopped at about the same time. */
const stoppedTogether: Relation = (fault, { finding, fromMs, ms }) => {
  if (fault.endMs < Infinity || neverCame(fault.finding) || neverCame(finding)) return false
  const lastCameMs = fromMs ?? ms - (matches([TR.pid, serviceLost], finding) ? SILENT_AFTER_MS : 0)
  const afterMs = lastCameMs - fault.ms
  return afterMs <= AT_ONCE_MS && afterMs >= -AT_ONCE_MS - (finding.lane?.limitMs ?? 0)
}

/**
 * The first `explains` row that fits a finding decides its alarm. Failing that, the first `together` row does, and the
 * first `alike` row may then join that alarm to another.
 */
export const CORRELATION: readonly Row[] = [
  explains(streamOverload, ({ severity }) => !isAtLeast(severity, 'major'), {
    on: (overload, { finding: { pid } }) => pid !== null && overload.finding.pids?.includes(pid) === true,
    inhibits: { forMs: 1500, takesOver: true },
    says: 'An overload explains the warnings on the PIDs whose sections Vigia had to turn away.',
  }),
  explains(pcrsStopped, TR.pcrDiscontinuity, {
    on: samePid,
    when: within(0),
    trailing: true,
    says: 'PCRs that had stopped explain the step with which they come back.',
  }),
  explains(ofKind('jumped'), ptsLate, {
    when: within(2000),
    says: 'A PCR jump explains the video and audio that are late from then on.',
  }),
  explains(patMissing, hasNoUsablePackets, {
    says: 'When only null or damaged packets are left, the alarm for the PAT goes on as the loss of the services.',
  }),
  explains(hasNoUsablePackets, [overdue(() => true), streamFault], {
    inhibits: { forMs: 1500, takesOver: true, covers: tableMissing },
    says: 'That explains every table and stream that is overdue.',
  }),
  explains(mapMissing, [TR.pid, TR.pts, pcrsStopped], {
    on: leadsTo,
    when: stoppedTogether,
    inhibits: { forMs: 1500, takesOver: true },
    says: 'A service that vanishes is one alarm: its missing PMT, or a missing PAT, explains the streams that stop with it.',
  }),
  explains(mapMissing, isAllSilent, {
    when: stoppedTogether,
    says: 'If no service is left, that alarm goes on as the loss of the services.',
  }),
  explains(
    mapMissing,
    overdue(({ table, presence }) => !isMap(table) && presence !== 'advisory'),
    {
      on: leadsTo,
      when: stoppedTogether,
      inhibits: { forMs: 3000, covers: tableMissing },
      says: 'A missing PAT also explains the other tables that stop with it, and a missing PMT its own service’s EIT.',
    },
  ),
  explains([TR.pid, TR.pts, pcrsStopped], serviceLost, {
    when: within(0),
    says: 'When streams stop and no service is left, their alarm goes on as the loss of the services.',
  }),
  explains(serviceLost, [serviceMismatch, TR.unreferencedPid, pidBitrate, overdue(({ table }) => table === 'EIT')], {
    inhibits: { forMs: 3000, takesOver: true },
    says: 'The loss of all services explains tables that still name them, their EITs, their PIDs, and the bitrate.',
  }),
  explains(serviceLost, [lostPackets, ofKind('jumped')], {
    when: within(2000),
    trailing: true,
    says: 'It also explains the continuity errors and PCR jumps with which the services come back.',
  }),
  explains(packetErrors, lostPackets, {
    when: within(5000),
    says: 'A continuity error within 5 s of another packet error belongs to the same bad reception.',
  }),
  explains(absence, TR.continuity, {
    on: samePid,
    when: ({ ms, endMs }, { fromMs = Infinity }) => endMs === Infinity && ms >= fromMs,
    trailing: true,
    says: 'A table or a stream that was absent explains the continuity error with which its PID comes back.',
  }),
  explains(packetErrors, [TR.crc, sectionBroken], {
    when: within(2000),
    says: 'Packet errors explain the CRC errors and broken sections of the next 2 s.',
  }),
  // The loss of a table's own packet shows only when the next one comes, so errors on any PID count.
  explains(packetErrors, ofKind('late'), {
    when: duringTheGap(5000),
    says: 'Packet errors explain a table that is late during them or up to 5 s after. A missing table has its own alarm.',
  }),
  explains(packetErrors, [clockFaults, ofKind('scrambled')], {
    when: duringTheGap(),
    says: 'Packet errors explain the PCR and PTS gaps in which they fall, and a PAT or PMT that looks scrambled.',
  }),
  explains(patMissing, pmtOverdue, {
    inhibits: { forMs: 1500, covers: tableMissing },
    says: 'A missing PAT explains the PMTs that become late or missing meanwhile, except the one-seg PMT. A PMT that is still away 1.5 s after the PAT is back gets its own alarm.',
  }),

  together(TR.continuity, {
    as: 'reception',
    summary: (findings) => {
      const stuck = findings.filter(isStuckCounter).length > findings.length / 2
      return message(stuck ? 'transport.stuck-many' : 'transport.continuity-many', { pids: findings.length })
    },
    lists: false,
    says: 'Continuity errors on any number of PIDs are one alarm, for bad reception or for counters that stand still.',
  }),
  together([packetErrors, rtpLoss, ofKind('uncorrected')], {
    as: 'reception',
    says: 'Sync errors, flagged packets, lost RTP datagrams and a tuner’s uncorrected blocks are bad reception too.',
  }),
  together(ofKind('jumped'), {
    as: 'pcr-jump',
    says: 'PCR jumps are one alarm, since a switch of source makes the clocks of all services jump.',
  }),
  together(streamFault, {
    as: ({ service }) => `streams:${service}`,
    says: 'Silent video, audio or captions, and faults of their PTSs and PCRs, are one alarm for each service.',
  }),
  together(TR.pcrAccuracy, {
    as: 'pcr-accuracy',
    says: 'Inaccurate PCRs are one alarm, since the multiplexer stamps them all.',
  }),
  together([TR.buffer, TR.emptyBuffer], {
    as: 'buffer',
    says: 'Buffer errors are one alarm, since the multiplexer spaces all packets.',
  }),
  together(TR.unreferencedPid, {
    as: 'unreferenced',
    summary: ({ length }) => message('pid.unreferenced-many', { pids: length }),
    says: 'Unreferenced PIDs are one alarm.',
  }),
  together(tableNotCurrent, {
    as: ({ lane, cause }) => (lane ? laneCause(lane) : cause),
    says: 'A table that is sent only as “next” shares the alarm for its absence.',
  }),
  together(streamOverload, { as: OVERLOAD_CAUSE, says: 'All the limits that a stream exceeds are one alarm.' }),

  alike(
    overdue(({ table }) => isMap(table)),
    {
      summary: likeFaults,
      covers: tableMissing,
      // PMTs that stop together are missed within a cycle, which is 100 ms under ISDB. A PAT is shown at once.
      waitMs: ({ table }) => (table === 'PMT' ? 120 : 0),
      says: 'PMTs that stop at once are one alarm, with the PAT if that stops too.',
    },
  ),
  alike(
    overdue((lane) => !isPsi(lane) && lane.presence !== 'advisory'),
    {
      summary: likeFaults,
      covers: tableMissing,
      says: 'Tables of SI that stop at once are one alarm, though the slower ones are missed later.',
    },
  ),
  alike(streamFault, {
    summary: likeFaults,
    says: 'Services whose video, audio or clocks fail at once are one alarm.',
  }),
  alike(({ rule, table, pid }) => pid !== null && table !== 'PAT' && rule !== emergency.id, {
    by: ({ rule, table, message }) => `${rule} ${table ?? ''} ${firstOf(message).key}`,
    summary: likeFaults,
    says: 'Any other fault that begins at once on several PIDs, in the same kind of table if any, is one alarm.',
  }),
]

/** At equal severity, an alarm is named after the rule that says most. These say less than the rest, least first. */
const LESS_TELLING = [[ptsLate], INDICATORS, [TR.pid], [tableLate]]

export function rankOf(rule: string): number {
  // A missing PAT is as severe, but is only part of it.
  if (rule === serviceLost.id) return LESS_TELLING.length + 1
  const rank = LESS_TELLING.findLastIndex((rules) => rules.some(({ id }) => id === rule))
  return rank < 0 ? LESS_TELLING.length : rank
}

/** These causes get their alarm however many others are open. */
export const ALWAYS_RAISED: ReadonlySet<string> = new Set([INPUT_CAUSE, OVERLOAD_CAUSE])
