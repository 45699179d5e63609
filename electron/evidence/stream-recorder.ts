/** Saves an input's stream to files, from inside its capture thread. Capture never waits for the disk. */
import { createWriteStream, type WriteStream } from 'node:fs'
import { SYNC_BYTE } from '../../core/packets/packet.ts'
import { errorCode, errorText } from '../errors.ts'
import { RingBuffer } from './ring-buffer.ts'

/** Begins a recording, or moves the end of one. Times are history's stamps. */
export type RecordOrder =
  | { readonly path: string; readonly from: number; readonly to: number; readonly mostBytes: number }
  | { readonly path: string; readonly to: number }

interface Recording {
  readonly file: WriteStream
  to: number
  bytes: number
  readonly mostBytes: number
  readonly mostWaiting: number
}

/** How much of the stream is saved on either side of an alarm. */
export const MARGIN_MS = 10_000
/** An alarm is dated from when its fault began, which is a little before it is known. */
const RING_MS = MARGIN_MS + 5000
/** Beyond the ring buffer's contents, this much may wait to be written. */
const MOST_WAITING_BYTES = 64 * 2 ** 20

export class StreamRecorder {
  readonly #ring: RingBuffer | undefined
  readonly #packetSize: () => number | null
  readonly #failed: (reason: string) => void
  readonly #recordings = new Map<string, Recording>()
  /** Resolves when the recordings that have ended are in their files. */
  #written = Promise.resolve()

  constructor(keepsPast: boolean, packetSize: () => number | null, failed: (reason: string) => void) {
    this.#ring = keepsPast ? new RingBuffer(RING_MS) : undefined
    this.#packetSize = packetSize
    this.#failed = failed
  }

  /** Whether it needs the stream: it has a ring buffer, or a recording in progress. */
  get busy(): boolean {
    return this.#ring !== undefined || this.#recordings.size > 0
  }

  push(bytes: Uint8Array, at: number): void {
    this.#ring?.push(bytes, at)
    for (const [path, recording] of this.#recordings) {
      if (recording.file.writableLength > recording.mostWaiting) {
        this.#failed('EBUSY')
        this.#end(path)
      } else if (at > recording.to) {
        // Chunks end anywhere, so the last packet may need the start of this one.
        const size = this.#packetSize() ?? 1
        this.#write(recording, Buffer.from(bytes.subarray(0, (size - (recording.bytes % size)) % size)))
        this.#end(path)
      } else this.#write(recording, Buffer.from(bytes))
    }
  }

  record(order: RecordOrder): void {
    const open = this.#recordings.get(order.path)
    if (open) open.to = order.to
    if (open || !('from' in order)) return
    const { path, from, to, mostBytes } = order
    const past = this.#ring?.since(from) ?? Buffer.alloc(0)
    // The main thread has made the file. One that is gone was deleted meanwhile, and must not come back.
    const file = createWriteStream(path, { flags: 'r+' }).on('error', (error) => {
      this.#recordings.delete(path)
      if (errorCode(error) !== 'ENOENT') this.#failed(errorCode(error) ?? errorText(error))
    })
    const recording = { file, to, bytes: 0, mostBytes, mostWaiting: past.length + MOST_WAITING_BYTES }
    this.#recordings.set(path, recording)
    this.#write(recording, past)
  }

  /** Ends the recordings of an input that has gone quiet. */
  tick(at: number): void {
    for (const [path, { to }] of this.#recordings) if (at > to + 500) this.#end(path)
  }

  async close(): Promise<void> {
    for (const path of this.#recordings.keys()) this.#end(path)
    await this.#written
  }

  #write(recording: Recording, bytes: Buffer): void {
    const size = this.#packetSize() ?? 1
    const start = recording.bytes === 0 ? firstPacket(bytes, size) : 0
    const room = recording.mostBytes - (recording.mostBytes % size) - recording.bytes
    const part = bytes.subarray(start, start + Math.max(0, room))
    recording.bytes += part.length
    if (part.length > 0) recording.file.write(part)
  }

  #end(path: string): void {
    const file = this.#recordings.get(path)?.file
    this.#recordings.delete(path)
    if (file)
      this.#written = Promise.all([this.#written, new Promise((resolve) => file.end(resolve))]).then(() => undefined)
  }
}

/** Many tools want a file to start with a packet. If no packet start is found, the bytes are saved as they are. */
function firstPacket(bytes: Buffer, size: number): number {
  const lead = size === 192 ? 4 : 0
  const isStart = (at: number): boolean =>
    [0, 1, 2, 3].every((n) => (bytes[at + lead + n * size] ?? (n > 0 && SYNC_BYTE)) === SYNC_BYTE)
  for (let at = 0; at < size; at++) if (isStart(at)) return at
  return 0
}
