/** Plays a file in real time: a transport stream by its PCRs, and a packet capture by its timestamps. */
import { message } from '../../../core/messages/index.ts'
import { PACKET_BITS } from '../../../core/packets/packet.ts'
import { inputUnpaced } from '../../../core/rules/link.ts'
import { CaptureReader } from '../pcap/capture.ts'
import { isPcap } from '../pcap/frames.ts'
import { pause, type Connect } from '../persist.ts'
import { mistake } from '../problem.ts'
import type { SourceSink } from '../source.ts'
import { pump } from '../stream/pump.ts'
import type { FileAddress } from '../url.ts'
import { fileChunks } from './chunks.ts'
import { Pacer, type Slice } from './pacer.ts'

/** Something to tell the sink, so long after the start of the file. */
interface Step {
  readonly ms: number
  readonly play: (sink: SourceSink) => void
}

interface Reader {
  push(chunk: Uint8Array): Step[]
  end(): Step[]
}

const CHUNK_BYTES = 1 << 17
/** A file with no packet in so many bytes is something else. */
const MOST_LEADING_JUNK = 16 << 20
/** Further behind than this, the computer was asleep: playing carries on from there, and does not race to catch up. */
const MOST_BEHIND_MS = 5000
/** A loop lasts no less than this, however short the file. */
const SHORTEST_LOOP_MS = 20

export function playFile(address: FileAddress): Connect {
  return async (sink, signal, ready) => {
    for (let startMs: number | undefined; ;) {
      let lengthMs = 0
      for await (const { ms, play } of stepsOf(address, signal)) {
        ready()
        startMs ??= performance.now()
        const aheadMs = startMs + ms - performance.now()
        if (aheadMs > 1) await pause(aheadMs, signal)
        else if (aheadMs < -MOST_BEHIND_MS) startMs -= aheadMs
        if (signal.aborted) return
        play(sink)
        lengthMs = ms
      }
      if (!address.loop || signal.aborted) return
      startMs = startMs! + Math.max(lengthMs, SHORTEST_LOOP_MS)
      sink.splice()
    }
  }
}

/** Whatever writes to it sets the pace, and it cannot be opened again, so no silence is too long. */
export const playStdin: Connect = async (sink, signal, ready) => {
  ready()
  await pump(process.stdin, (bytes) => sink.data(bytes), { peer: 'stdin', signal, allowSilence: 'always' })
}

async function* stepsOf(address: FileAddress, signal: AbortSignal): AsyncGenerator<Step> {
  let reader: Reader | undefined
  const chunks = await fileChunks(address.path, CHUNK_BYTES)
  // Opening or reading a pipe can block for ever, where nothing can interrupt it.
  if (chunks.totalBytes === null) throw mistake('file.pipe', { path: address.path })
  for await (const chunk of chunks) {
    if (signal.aborted) return
    reader ??= isPcap(chunk) ? captureSteps(address) : streamSteps(address)
    yield* reader.push(chunk)
  }
  yield* reader?.end() ?? []
}

function streamSteps({ path, bitrate }: FileAddress): Reader {
  const pacer = new Pacer(bitrate)
  let done = 0
  const toStep = ({ bytes, ms }: Slice): Step => ({
    ms,
    play(sink) {
      sink.data(bytes)
      if (!pacer.guessed) return
      sink.hold(inputUnpaced, { cause: 'pace', message: message('input.unpaced', { bitrate: PACKET_BITS * 1000 }) })
    },
  })
  const toSteps = (slices: Slice[], sure: boolean): Step[] => {
    if (pacer.packets === 0 && sure) throw mistake('file.no-stream', { path })
    return pacer.packets === 0 ? [] : slices.map(toStep)
  }
  return {
    push: (chunk) => toSteps(pacer.push(chunk), (done += chunk.length) > MOST_LEADING_JUNK),
    end: () => toSteps(pacer.end(), true),
  }
}

function captureSteps({ path, flow }: FileAddress): Reader {
  const steps: Step[] = []
  let firstMs: number | undefined
  let ms = 0
  const add = (play: Step['play']): void => void steps.push({ ms, play })
  const capture = new CaptureReader(path, flow, {
    data(bytes, arrivalMs = 0) {
      const kept = bytes.slice()
      ms = arrivalMs - (firstMs ??= arrivalMs)
      add((sink) => sink.data(kept))
    },
    occur: (rule, evidence, count) => add((sink) => sink.occur(rule, evidence, count)),
    hold: (rule, evidence) => add((sink) => sink.hold(rule, evidence)),
    release: (rule, cause) => add((sink) => sink.release(rule, cause)),
    health: (series) => add((sink) => sink.health(series)),
  })
  return {
    push: (chunk) => (capture.push(chunk), steps.splice(0)),
    end: () => (capture.end(), steps),
  }
}
