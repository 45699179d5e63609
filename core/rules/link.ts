/** Rules about the path by which a stream arrives: the network, or the air. The sources apply them. */
import { rule } from './rule.ts'

export const inputInterrupted = rule({
  id: 'input.interrupted',
  severity: 'major',
  clause: 'ETSI TR 101 290 §5.2.1',
  summary: 'A connection broke, or a program ended, and the stream was back too soon for the input to count as lost.',
})

export const inputUnpaced = rule({
  id: 'input.unpaced',
  severity: 'info',
  clause: 'ISO/IEC 13818-1 §2.4.2.2',
  summary: 'A file that is played in real time has no PCR and was given no bitrate, so its pace is a guess.',
})

export const rtpLoss = rule({
  id: 'rtp.loss',
  severity: 'major',
  clause: 'RFC 3550 §5.1',
  summary: 'An RTP datagram is missing from the sequence, and has not come within 50 ms or 256 datagrams.',
  showsWithinMs: () => 0,
})

export const secondSender = rule({
  id: 'udp.second-sender',
  severity: 'warning',
  clause: 'RFC 1112 §6',
  summary: 'Two senders send to the same group or port at the same time. Only the first is analysed.',
})

export const tunerUnlocked = rule({
  id: 'tuner.unlocked',
  severity: 'critical',
  clause: 'ETSI TR 101 290 §5.2.1',
  summary: 'The tuner has no lock, or lost it for a moment. It takes the place of `input.lost`.',
})

export const tunerSignal = rule({
  id: 'tuner.signal',
  severity: 'warning',
  clause: 'ETSI TR 101 290 §9',
  summary:
    'The tuner is locked, but has uncorrected blocks, or for 3 s a bit error ratio above 2e-4 after the inner code, or a level or C/N below its limit.',
})
