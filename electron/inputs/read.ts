/** Reads a recording at full speed. */
import { fileChunks, stdinChunks } from './file/chunks.ts'
import type { InputAddress } from './url.ts'

export type RecordingAddress = Extract<InputAddress, { kind: 'file' | 'stdin' }>

export interface RecordingSink {
  /** The bytes are valid only during the call. `arrivalMs` is given for a pcap file, on its own clock. */
  data(bytes: Uint8Array, arrivalMs?: number): void
  /** In bytes. Not called for a pipe, whose length is unknown. */
  progress?(done: number, total: number): void
}

const CHUNK_BYTES = 1 << 20

export function isRecording(address: InputAddress): address is RecordingAddress {
  return address.kind === 'file' || address.kind === 'stdin'
}

export async function readRecording(address: RecordingAddress, sink: RecordingSink): Promise<void> {
  const chunks = address.kind === 'stdin' ? stdinChunks() : await fileChunks(address.path, CHUNK_BYTES)
  let done = 0
  for await (const chunk of chunks) {
    sink.data(chunk)
    done += chunk.length
    if (chunks.totalBytes) sink.progress?.(done, Math.max(done, chunks.totalBytes))
  }
}
