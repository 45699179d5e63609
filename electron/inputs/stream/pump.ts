/** Passes on a stream of bytes, and gives up on one that has stalled. */
import type { Readable } from 'node:stream'
import { errorCode, errorText } from '../../errors.ts'
import { InputError, mistake, outage } from '../problem.ts'

/** Long enough for a network tuner to tune. The input counts as lost much sooner; this is when to start again. */
export const STALL_MS = 10_000
const CHECK_MS = 500

export interface PumpOptions {
  /** Who sends, for a message. */
  readonly peer: string
  readonly signal: AbortSignal
  /** When a silence of any length is not a stall: before the first data, or always. */
  readonly allowSilence?: 'at first' | 'always'
}

/** Resolves at the stream's end or on the signal, and destroys the stream whatever happens. */
export async function pump(
  stream: Readable,
  data: (bytes: Uint8Array) => void,
  { peer, signal, allowSilence }: PumpOptions,
): Promise<void> {
  // Checks are counted, and not time, so that a delay of this thread is not taken for a stall of the stream.
  let checksLeft = allowSilence ? Infinity : STALL_MS / CHECK_MS
  const timer = setInterval(() => {
    if (--checksLeft <= 0) stream.destroy(outage('source.stalled', { peer, silence: STALL_MS }))
  }, CHECK_MS)
  const stop = (): void => void stream.destroy()
  signal.addEventListener('abort', stop)
  if (signal.aborted) stop()
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      if (allowSilence !== 'always') checksLeft = STALL_MS / CHECK_MS
      data(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length))
    }
  } catch (error) {
    if (!signal.aborted) throw error
  } finally {
    clearInterval(timer)
    signal.removeEventListener('abort', stop)
  }
}

export function connectionError(error: unknown, host: string, peer: string): InputError {
  if (error instanceof InputError) return error
  const detail = errorCode(error) ?? errorText(error)
  if (detail === 'ENOTFOUND') return mistake('net.unknown-host', { host })
  if (detail === 'ECONNREFUSED') return outage('net.refused', { peer })
  if (detail === 'ECONNRESET' || detail === 'EPIPE') return outage('net.closed', { peer })
  if (/CERT|UNABLE_TO_VERIFY/.test(detail)) return mistake('http.certificate', { peer, detail })
  return outage('net.unreachable', { peer, detail })
}
