/** The bytes of a file, or of standard input. */
import { readSync } from 'node:fs'
import { open, stat, type FileHandle } from 'node:fs/promises'
import { errorCode, errorText } from '../../errors.ts'
import { mistake, type InputError } from '../problem.ts'

export interface Chunks extends AsyncIterable<Uint8Array> {
  /** Null for a pipe. */
  readonly totalBytes: number | null
}

/** With `blocking`, one read in this many is still asynchronous, so that timers and signals are handled. */
const READS_PER_TURN = 64

/**
 * Each chunk is valid until the next is asked for. `blocking` is for a thread with nothing else to do: it reads
 * synchronously, which saves a wake-up for each chunk, and leaves the bytes in the cache of the core that is to use
 * them.
 */
export async function fileChunks(path: string, chunkBytes: number, { blocking = false } = {}): Promise<Chunks> {
  const refuse = (error: unknown): never => {
    throw fileError(path, error)
  }
  const stats = await stat(path).catch(refuse)
  if (stats.isDirectory()) throw mistake('file.folder', { path })
  const read = async (file: FileHandle, buffer: Uint8Array, count: number): Promise<number> =>
    blocking && stats.isFile() && count % READS_PER_TURN !== 0
      ? readSync(file.fd, buffer)
      : (await file.read(buffer, 0, chunkBytes, null)).bytesRead
  return {
    totalBytes: stats.isFile() ? stats.size : null,
    async *[Symbol.asyncIterator]() {
      const file = await open(path).catch(refuse)
      const buffer = Buffer.allocUnsafeSlow(chunkBytes)
      try {
        for (let count = 0; ; count++) {
          const bytesRead = await read(file, buffer, count).catch(refuse)
          if (bytesRead === 0 && count === 0) throw mistake('file.empty', { path })
          if (bytesRead === 0) return
          yield new Uint8Array(buffer.buffer, 0, bytesRead)
        }
      } finally {
        await file.close()
      }
    },
  }
}

export function stdinChunks(): Chunks {
  return {
    totalBytes: null,
    async *[Symbol.asyncIterator]() {
      let empty = true
      if (!process.stdin.isTTY)
        for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
          empty = false
          yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length)
        }
      if (empty) throw mistake('file.empty-stdin')
    },
  }
}

export function fileError(path: string, error: unknown): InputError {
  switch (errorCode(error)) {
    case 'ENOENT':
    case 'ENOTDIR':
      return mistake('file.missing', { path })
    case 'EISDIR':
      return mistake('file.folder', { path })
    case 'EACCES':
    case 'EPERM':
      return mistake('file.denied', { path })
    default:
      return mistake('file.unreadable', { path, detail: errorCode(error) ?? errorText(error) })
  }
}
