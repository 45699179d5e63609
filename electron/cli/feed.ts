/** Feeds one stream to an analysis, for a command: a recording at full speed, or a live input for a time. */
import { setFlagsFromString } from 'node:v8'
import { say } from '../../core/messages/index.ts'
import type { Message } from '../../core/messages/message.ts'
import type { FindingEvent, Findings } from '../../core/rules/findings.ts'
import type { LinkedAnalyzer, LiveSettings } from '../../core/session/input-status.ts'
import { Link } from '../../core/session/link.ts'
import { Outages } from '../../core/session/outages.ts'
import { CHARSET_NAMES, charsetNamed } from '../../core/si/text/index.ts'
import { UserError } from '../errors.ts'
import { linkSink } from '../inputs/link-sink.ts'
import { isRecording, readRecording, type RecordingAddress, type RecordingSink } from '../inputs/read.ts'
import { lostAfterMs, parseInputUrl, redactUrl, type InputAddress } from '../inputs/url.ts'
import { onStopSignal } from './signals.ts'
import { note, ProgressBar } from './terminal.ts'

export interface StreamOptions extends Pick<LiveSettings, 'profile' | 'charset' | 'bitrate' | 'rules' | 'lostAfterMs'> {
  /** In minutes. */
  readonly utcOffset?: number
  /** In seconds. */
  readonly duration?: number
}

export interface Consumer {
  readonly analyzer: LinkedAnalyzer
  /** Hears what is wrong with the link of a live input. */
  tally?(event: FindingEvent): void
  /** Whether it has all that it wants, before the input or its time has ended. */
  done?(): boolean
}

const LIVE_SECONDS = 30
/** However short the duration, a sender has this long to start. */
const LEAST_WAIT_MS = 5000
const TICK_MS = 50
/** With a duration, a file goes in by pieces this small, so that it stops close to the mark. */
const PIECE_BYTES = 16 * 188

class StopReading extends Error {}

export function checkCharset(name: string | undefined): void {
  if (name !== undefined && !charsetNamed(name))
    throw new UserError(`There is no charset named "${name}": use one of ${CHARSET_NAMES.join(', ')}.`)
}

export function nameOf(input: string): string {
  return input === '-' ? 'Standard input' : redactUrl(input)
}

export function notTransportStream(input: string): UserError {
  return new UserError(
    `${nameOf(input)} is not a transport stream: give one with packets of 188, 192 or 204 bytes, or a pcap file of one; a file of bare sections is for vigia tables and vigia analyze.`,
  )
}

export async function feed(input: string, consumer: Consumer, options: StreamOptions): Promise<void> {
  const address = parseInputUrl(input)
  if (!isRecording(address)) return listen(input, address, consumer, options)
  await read(address, consumer, options)
  consumer.analyzer.timeline.flush()
}

async function read(address: RecordingAddress, consumer: Consumer, options: StreamOptions): Promise<void> {
  const { analyzer } = consumer
  const { duration, rules, lostAfterMs } = options
  const outages = new Outages(analyzer, { rules, lostAfterMs }, { finding: (event) => consumer.tally?.(event) })
  tuneForOnePass()
  const bar = new ProgressBar('Reading')
  const data = (bytes: Uint8Array, arrivalMs?: number): void => {
    if (consumer.done?.()) throw new StopReading()
    outages.arrive(arrivalMs)
    if (duration === undefined) return analyzer.push(bytes, arrivalMs)
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      if (analyzer.timeline.measuredMs >= duration * 1000) throw new StopReading()
      analyzer.push(bytes.subarray(at, at + PIECE_BYTES), arrivalMs)
    }
  }
  try {
    await readRecording(address, {
      data,
      progress: (done, total) => bar.update(done, total),
      note: (text) => note(say(text)),
      ...networkSink(outages.findings, analyzer.timeline.clock),
    })
  } catch (error) {
    if (!(error instanceof StopReading)) throw error
  } finally {
    bar.clear()
  }
}

/** V8's defaults suit a server. A version of it that lacks one of these flags says so, and goes on. */
function tuneForOnePass(): void {
  // TurboFan would compile some seventy functions, which costs more than analysing a gigabyte does. With this it
  // compiles the packet loops at once, and the rest only when a recording is long enough to repay it.
  setFlagsFromString('--invocation-count-for-turbofan=100000')
  // The young generation would grow with the length of the recording, and save no time.
  setFlagsFromString('--semi-space-growth-factor=1')
}

/** A packet capture also shows what went wrong on its network. */
export function networkSink(
  findings: Findings,
  clock: { readonly ms: number },
): Pick<RecordingSink, 'occur' | 'hold' | 'release'> {
  return {
    occur: (rule, evidence, count) => findings.occur(rule, evidence, clock.ms, count),
    hold: (rule, evidence) => findings.hold(rule, evidence, clock.ms),
    release: (rule, cause) => findings.release(rule, cause, clock.ms),
  }
}

async function listen(input: string, address: InputAddress, consumer: Consumer, options: StreamOptions): Promise<void> {
  const durationMs = (options.duration ?? LIVE_SECONDS) * 1000
  const { promise: over, resolve } = Promise.withResolvers<undefined>()
  const finish = (): void => resolve(undefined)
  const seen: { problem: Message | null; firstMs?: number; junk?: boolean } = { problem: null }
  const link: Link = new Link(
    consumer.analyzer,
    { rules: options.rules, lostAfterMs: options.lostAfterMs, pauseMs: lostAfterMs(address) },
    {
      monotonic: () => performance.now(),
      finding: (event) => {
        if (link.packets > 0) consumer.tally?.(event)
      },
      state: (state) => {
        if (state === 'receiving') seen.firstMs ??= performance.now()
      },
      problem: (problem) => {
        seen.problem = problem
        // With no duration asked for, a download or a program that ends has simply ended.
        if (problem && link.packets > 0 && options.duration === undefined) finish()
      },
    },
  )
  const { openSource } = await import('../inputs/open.ts')
  const source = await openSource(address, linkSink(link, { health: () => undefined, end: finish }), { untilEnd: true })
  if (process.stderr.isTTY) note(`Listening for ${durationMs / 1000} s. Ctrl-C stops sooner.`)
  const bar = new ProgressBar('Listening')
  const waitUntil = performance.now() + Math.max(durationMs, LEAST_WAIT_MS)
  const timer = setInterval(() => {
    link.tick()
    const now = performance.now()
    bar.update(now - (seen.firstMs ?? now), durationMs)
    if (consumer.done?.() || now >= (seen.firstMs === undefined ? waitUntil : seen.firstMs + durationMs)) finish()
  }, TICK_MS)
  const release = onStopSignal(finish)
  await over
  clearInterval(timer)
  release()
  bar.clear()
  await source.close()
  consumer.analyzer.timeline.flush()
  if (link.packets > 0) return
  if (Number.isFinite(link.dataMs)) throw notTransportStream(input)
  throw new UserError(
    seen.problem
      ? say(seen.problem)
      : `Nothing came from ${nameOf(input)}: check the sender, the address and the firewall.`,
  )
}
