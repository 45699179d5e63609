/** The indicators of ETSI TR 101 290, as rules. */
import { rule, type Rule, type Severity } from './rule.ts'

export interface Indicator extends Rule {
  /** Such as `1.3a`. */
  readonly number: string
  readonly priority: 1 | 2 | 3
  /** The standard's own name for it. */
  readonly name: string
  /** Set for an indicator of the buffer model, whose video part is never measured. */
  readonly withoutVideo?: true
}

export const SILENT_AFTER_MS = 5000

function indicator(
  number: string,
  name: string,
  severity: Severity,
  summary: string,
  more?: Partial<Indicator>,
): Indicator {
  const priority = Number(number[0]) as Indicator['priority']
  const clause = `ETSI TR 101 290 §5.2.${priority}`
  return rule({
    id: `tr101290.${number}`,
    number,
    priority,
    name,
    severity,
    clause,
    summary,
    showsWithinMs: () => 0,
    ...more,
  })
}

const tableSummary = (table: string, pid: string): string =>
  `The ${table} is over its limit, or comes twice within 25 ms (DVB), or PID ${pid} carries a table that does not belong there.`

// prettier-ignore
export const TR = {
  syncLoss: indicator('1.1', 'TS_sync_loss', 'critical', 'Two sync bytes in a row are wrong. Five good ones regain sync. A recording that is mostly out of sync fails too.'),
  syncByte: indicator('1.2', 'Sync_byte_error', 'major', 'A sync byte is not 0x47.'),
  pat: indicator('1.3a', 'PAT_error_2', 'critical', 'The PAT is missing or scrambled, or PID 0 carries another table (major).'),
  continuity: indicator('1.4', 'Continuity_count_error', 'major', 'A packet is lost, out of order, or sent three times, or the counter stands still.'),
  pmt: indicator('1.5a', 'PMT_error_2', 'critical', 'A PMT that the PAT lists is missing or scrambled.'),
  pid: indicator('1.6', 'PID_error', 'major', 'An audio or video PID of a running service is silent for 5 s, or a steady data PID that is all that its service has.', { showsWithinMs: ({ silentAfterMs = SILENT_AFTER_MS }) => silentAfterMs }),
  transport: indicator('2.1', 'Transport_error', 'major', 'A packet has its transport_error_indicator set.'),
  crc: indicator('2.2', 'CRC_error', 'major', 'A section has a wrong CRC. Outside the tables that the standard lists, it is a warning.'),
  pcrRepetition: indicator('2.3a', 'PCR_repetition_error', 'warning', 'Two PCRs are more than 100 ms apart (one-seg: 260 ms and the tolerance). When they stop, it is major.'),
  pcrDiscontinuity: indicator('2.3b', 'PCR_discontinuity_indicator_error', 'warning', 'A PCR steps back, or on by more than 100 ms (one-seg: its own limit), with no discontinuity_indicator. When its clock has jumped, it is major.'),
  pcrAccuracy: indicator('2.4', 'PCR_accuracy_error', 'warning', 'A PCR is more than 500 ns from its place. It needs a complete stream of constant rate.'),
  pts: indicator('2.5', 'PTS_error', 'warning', 'An audio or video PID has no PTS for 700 ms. Still pictures and scrambled PIDs are exempt.'),
  cat: indicator('2.6', 'CAT_error', 'major', 'Packets are scrambled for 2 s with no CAT, or PID 1 carries another table.'),
  nit: indicator('3.1a', 'NIT_actual_error', 'warning', tableSummary('NIT actual', '0x10')),
  nitOther: indicator('3.1b', 'NIT_other_error', 'warning', 'A NIT other that was on air is over its limit.'),
  siRepetition: indicator('3.2', 'SI_repetition_error', 'warning', 'Any SI table is over its limit, or comes twice within 25 ms (DVB). For the EIT schedule, it is info.'),
  buffer: indicator('3.3', 'Buffer_error', 'warning', 'The transport buffer for system data, MPEG audio or AAC overflows. It needs a complete stream of constant rate.', { withoutVideo: true }),
  unreferencedPid: indicator('3.4a', 'Unreferenced_PID', 'warning', 'A PID that no table names carries packets for more than 0.5 s, or 3 s after it has left a PMT. It needs the PAT and every PMT.'),
  sdt: indicator('3.5a', 'SDT_actual_error', 'warning', tableSummary('SDT actual', '0x11')),
  sdtOther: indicator('3.5b', 'SDT_other_error', 'warning', 'An SDT other that was on air is over its limit.'),
  eit: indicator('3.6a', 'EIT_actual_error', 'warning', tableSummary('EIT p/f actual', '0x12 (under ISDB also 0x26 or 0x27)')),
  eitOther: indicator('3.6b', 'EIT_other_error', 'warning', 'An EIT p/f other that was on air is over its limit.'),
  eitPair: indicator('3.6c', 'EIT_PF_error', 'warning', 'An EIT p/f has only one of its two sections.'),
  rst: indicator('3.7', 'RST_error', 'warning', 'The RST comes twice within 25 ms (DVB), or PID 0x13 carries a table that does not belong there.'),
  time: indicator('3.8', 'TDT_error', 'warning', tableSummary('TDT (under ISDB, the TOT)', '0x14')),
  emptyBuffer: indicator('3.9', 'Empty_buffer_error', 'warning', 'The transport buffer for system data, MPEG audio or AAC is not empty once in a second. It needs a complete stream of constant rate.', { withoutVideo: true }),
  dataDelay: indicator('3.10', 'Data_delay_error', 'warning', 'Audio arrives more than 1 s before its PTS.', { withoutVideo: true }),
} as const

/** In the standard's order. */
export const INDICATORS: readonly Indicator[] = Object.values(TR)
