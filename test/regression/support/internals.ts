/** The only file of this suite that imports the source. When the source moves, only this file follows it. */
import { setFlagsFromString } from 'node:v8'
import { vi } from 'vitest'
import { baselineOf } from '../../../core/history/comparison.ts'
import { LiveMoment } from '../../../core/history/moment.ts'
import { message } from '../../../core/messages/index.ts'
import { INPUT_CAUSE } from '../../../core/rules/input.ts'
import { inputInterrupted, inputUnpaced, tunerSignal, tunerUnlocked } from '../../../core/rules/link.ts'
import { LiveSession } from '../../../core/session/live.ts'
import { RecordedSession } from '../../../core/session/recording.ts'
import { Reporter } from '../../../core/session/report.ts'
import { analyze } from '../../../electron/cli/commands/analyze.ts'
import { networkSink } from '../../../electron/cli/feed.ts'
import { linkSink } from '../../../electron/inputs/link-sink.ts'
import { readRecording } from '../../../electron/inputs/read.ts'
import { DatagramFeed } from '../../../electron/inputs/udp/feed.ts'

export { createGenerator, FAULTS } from '../../../core/generator/index.ts'
export { say } from '../../../core/messages/index.ts'

/** What `vigia analyze --json` makes of a stream that is in memory. */
export function reportOf(chunks, settings) {
  const reporter = new Reporter(settings)
  for (const chunk of chunks) reporter.analyzer.push(chunk)
  return reporter.end()
}

/** Runs `vigia analyze FILE --json` in this process. */
export async function analyzeFile(path, profile) {
  let json = ''
  const stdout = vi.spyOn(process.stdout, 'write').mockImplementation((text) => ((json += text), true))
  const stderr = vi.spyOn(process.stderr, 'write').mockImplementation(() => true)
  try {
    await analyze(path, { profile, failOn: 'major', json: true })
    return { status: process.exitCode, report: JSON.parse(json) }
  } catch (error) {
    return { error: error.message }
  } finally {
    process.exitCode = undefined
    // The command tunes V8 for one short pass, which would slow the tests that follow. These are V8's defaults.
    setFlagsFromString('--invocation-count-for-turbofan=3000')
    setFlagsFromString('--semi-space-growth-factor=2')
    stdout.mockRestore()
    stderr.mockRestore()
  }
}

/** Gives a file's data to `sink`. A packet capture also gives arrival times, and the faults of its network. */
export const readFile = (path, sink) => readRecording({ kind: 'file', path }, sink)

/** Gives `emit` the observations that `vigia import` would store, stamped from 0. */
export async function importFile(path, emit) {
  const session = new RecordedSession({}, 0, emit)
  await readFile(path, {
    data: (bytes, arrivalMs) => session.push(bytes, arrivalMs),
    ...networkSink(session.network, session.analyzer.timeline.clock),
  })
  session.end()
}

/** A live session, with what each kind of source can tell it. */
export function openLive(settings, clock, emit, resume) {
  const session = new LiveSession(settings, clock, emit, resume)
  const { link } = session
  const datagrams = new DatagramFeed(linkSink(link, { health: () => {}, end: () => {} }))
  const reason = message('input.silent')
  return {
    tick: () => session.tick(),
    end: () => session.end(),
    data: (bytes) => link.data(bytes),
    datagram(bytes, sender) {
      datagrams.push(bytes, clock.monotonic(), sender)
      datagrams.flush(clock.monotonic())
    },
    occur: (rule, evidence, count) => link.occur(rule, evidence, count),
    hold: (rule, evidence) => link.hold(rule, evidence),
    release: (rule, cause) => link.release(rule, cause),
    splice: () => link.splice(),
    dropLocally: (packets) => link.dropped(packets, reason),
    reconnect() {
      const text = message('input.interrupted', { gap: 300, reason })
      link.occur(inputInterrupted, { cause: INPUT_CAUSE, message: text }, 1)
    },
    guessPace: () => link.hold(inputUnpaced, { cause: 'pace', message: message('input.unpaced', { bitrate: 1e6 }) }),
    loseLock: () => link.problem(reason, tunerUnlocked),
    loseLockBriefly: () => link.occur(tunerUnlocked, { cause: INPUT_CAUSE, message: reason }, 1),
    weakenSignal: () => link.hold(tunerSignal, { cause: 'signal', message: reason }),
    restoreSignal: () => link.release(tunerSignal, 'signal'),
  }
}

/** The baseline that marking the end of these observations as known good would give. */
export function baselineAfter(observations, at) {
  const moment = new LiveMoment()
  for (const each of observations) moment.apply(each)
  return baselineOf(moment.at(at), at)
}
