/** Reads a recording at full speed. */
import type { Message } from '../../core/messages/message.ts'
import { fileChunks, stdinChunks } from './file/chunks.ts'
import type { CaptureReader } from './pcap/capture.ts'
import { isPcap } from './pcap/frames.ts'
import type { SourceSink } from './source.ts'
import type { InputAddress } from './url.ts'

export type RecordingAddress = Extract<InputAddress, { kind: 'file' | 'stdin' }>

/** A packet capture also shows the faults and the figures of the network that it was taken on. */
export interface RecordingSink extends Partial<Pick<SourceSink, 'occur' | 'hold' | 'release' | 'health'>> {
  /** The bytes are valid only during the call. `arrivalMs` is given for a packet capture: UTC, by its own clock. */
  data(bytes: Uint8Array, arrivalMs?: number): void
  /** In bytes. Not called for a pipe, whose length is unknown. */
  progress?(done: number, total: number): void
  /** Awaited between chunks, so that a slower consumer holds the reading back. */
  drain?(): Promise<void>
  /** What the user should know about the file, such as that it holds other streams too. */
  note?(note: Message): void
}

/** It fits the cache of a core, and is whole packets of the usual size, so that none has to be pieced together. */
const CHUNK_BYTES = 188 * 1394

export function isRecording(address: InputAddress): address is RecordingAddress {
  return address.kind === 'file' || address.kind === 'stdin'
}

export async function readRecording(address: RecordingAddress, sink: RecordingSink): Promise<void> {
  const chunks =
    address.kind === 'stdin' ? stdinChunks() : await fileChunks(address.path, CHUNK_BYTES, { blocking: true })
  let capture: CaptureReader | undefined
  let done = 0
  for await (const chunk of chunks) {
    if (done === 0 && isPcap(chunk)) capture = await captureReader(address, sink)
    if (capture) capture.push(chunk)
    else sink.data(chunk)
    done += chunk.length
    if (chunks.totalBytes) sink.progress?.(done, Math.max(done, chunks.totalBytes))
    await sink.drain?.()
  }
  for (const note of capture?.end() ?? []) sink.note?.(note)
}

async function captureReader(address: RecordingAddress, sink: RecordingSink): Promise<CaptureReader> {
  const { CaptureReader } = await import('./pcap/capture.ts')
  const { path, flow } = address.kind === 'file' ? address : { path: 'stdin', flow: undefined }
  return new CaptureReader(path, flow, {
    data: (bytes, arrivalMs) => sink.data(bytes, arrivalMs),
    occur: (rule, evidence, count) => sink.occur?.(rule, evidence, count),
    hold: (rule, evidence) => sink.hold?.(rule, evidence),
    release: (rule, cause) => sink.release?.(rule, cause),
    health: (series) => sink.health?.(series),
  })
}
