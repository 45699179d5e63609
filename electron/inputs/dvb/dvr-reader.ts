/** Reads the whole multiplex from an adapter's DVR device. */
import { PID_COUNT } from '../../../core/packets/packet.ts'
import { errorCode } from '../../errors.ts'
import { DVB, DVB_STRUCT } from './abi.ts'
import type { Device, Kernel } from './kernel.ts'

/** The kernel's own is under 2 MB. This holds a second of the fullest satellite multiplex. */
export const DVR_BUFFER_BYTES = 188 * 1024 * 48
/** One past the last PID stands for them all. */
const EVERY_PID = PID_COUNT
/** The most reads in one poll, so that one input cannot hold up the others. */
const MOST_READS = 8

/** Shared by a thread's tuners. */
const chunk = new Uint8Array(188 * 512)

export class DvrReader {
  readonly #demux: Device
  readonly #dvr: Device

  private constructor(demux: Device, dvr: Device) {
    this.#demux = demux
    this.#dvr = dvr
  }

  static async open(
    kernel: Kernel,
    adapter: number,
    frontend: number,
    bufferBytes = DVR_BUFFER_BYTES,
  ): Promise<DvrReader> {
    // An adapter's frontends either have a demultiplexer each, or share the first.
    const unit = (await kernel.devices()).includes(`adapter${adapter}/dvr${frontend}`) ? frontend : 0
    const dvr = await kernel.open(`adapter${adapter}/dvr${unit}`, 'read')
    let demux: Device | undefined
    try {
      await dvr.ioctl(DVB.DMX_SET_BUFFER_SIZE, bufferBytes)
      demux = await kernel.open(`adapter${adapter}/demux${unit}`, 'write')
      await demux.ioctl(DVB.DMX_SET_PES_FILTER, filterForAll())
      return new DvrReader(demux, dvr)
    } catch (error) {
      await Promise.allSettled([demux?.close(), dvr.close()])
      throw error
    }
  }

  /** Passes on what has come. Returns false when the kernel's buffer overflowed, and was emptied. */
  drain(data: (bytes: Uint8Array) => void): boolean {
    for (let reads = 0, length = chunk.length; length === chunk.length && reads < MOST_READS; reads++) {
      try {
        length = this.#dvr.read(chunk)
      } catch (error) {
        if (errorCode(error) === 'EOVERFLOW') return false
        throw error
      }
      if (length > 0) data(chunk.subarray(0, length))
    }
    return true
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.#demux.close(), this.#dvr.close()])
  }
}

function filterForAll(): Buffer {
  const { size, pid, input, output, pes_type, flags } = DVB_STRUCT.dmx_pes_filter_params
  const filter = Buffer.alloc(size)
  filter.writeUInt16LE(EVERY_PID, pid)
  filter.writeUInt32LE(DVB.DMX_IN_FRONTEND, input)
  filter.writeUInt32LE(DVB.DMX_OUT_TS_TAP, output)
  filter.writeUInt32LE(DVB.DMX_PES_OTHER, pes_type)
  filter.writeUInt32LE(DVB.DMX_IMMEDIATE_START, flags)
  return filter
}
