/** Plays a file in real time. */
import { pause, type Connect } from '../persist.ts'
import { mistake } from '../problem.ts'
import type { FileAddress } from '../url.ts'
import { fileChunks } from './chunks.ts'
import { Pacer, type Slice } from './pacer.ts'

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
      for await (const { bytes, ms } of slicesOf(address)) {
        ready()
        startMs ??= performance.now()
        const aheadMs = startMs + ms - performance.now()
        if (aheadMs > 1) await pause(aheadMs, signal)
        else if (aheadMs < -MOST_BEHIND_MS) startMs -= aheadMs
        if (signal.aborted) return
        sink.data(bytes)
        lengthMs = ms
      }
      if (!address.loop) return
      startMs = startMs! + Math.max(lengthMs, SHORTEST_LOOP_MS)
      sink.splice()
    }
  }
}

async function* slicesOf({ path, bitrate }: FileAddress): AsyncGenerator<Slice> {
  const pacer = new Pacer(bitrate)
  let done = 0
  for await (const chunk of await fileChunks(path, CHUNK_BYTES)) {
    const slices = pacer.push(chunk)
    done += chunk.length
    if (pacer.packets > 0) yield* slices
    else if (done > MOST_LEADING_JUNK) break
  }
  const last = pacer.end()
  if (pacer.packets === 0) throw mistake('file.no-stream', { path })
  yield* last
}
