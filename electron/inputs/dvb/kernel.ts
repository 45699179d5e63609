/** The boundary between the tuner code and the kernel. Failures are errors with a `code`, such as `ENODEV`. */
import { constants } from 'node:fs'
import { open, readdir } from 'node:fs/promises'
import { mistake } from '../problem.ts'

export interface Device {
  /** Off the thread, since a USB tuner can take a long time over it. */
  ioctl(request: number, argument: Buffer | number): Promise<void>
  /** Never waits: returns 0 when there is nothing. */
  read(into: Uint8Array): number
  close(): Promise<void>
}

export interface Kernel {
  /** Such as `adapter0/frontend0`. */
  devices(): Promise<string[]>
  open(device: string, mode: 'read' | 'write'): Promise<Device>
  addressOf(bytes: Buffer): bigint
}

export const DVB_FOLDER = '/dev/dvb'

export async function linuxKernel(): Promise<Kernel> {
  if (process.platform !== 'linux' || !['x64', 'arm64'].includes(process.arch)) throw mistake('tuner.not-linux')
  const { addressOf, errno, libc, systemError } = await import('../linux/libc.ts')
  const { EAGAIN } = (await import('node:os')).constants.errno
  return {
    addressOf,
    devices: () => readdir(DVB_FOLDER, { recursive: true }).catch(() => []),
    async open(device, mode) {
      // A read that blocks with no lock never returns. Node closes the file by itself when its thread is killed.
      const flags = (mode === 'write' ? constants.O_RDWR : constants.O_RDONLY) | constants.O_NONBLOCK
      const file = await open(`${DVB_FOLDER}/${device}`, flags)
      return {
        ioctl: (request, argument) =>
          new Promise((resolve, reject) => {
            const done = (error: Error | null, result: number): void => {
              if (error || result < 0) reject(error ?? systemError('ioctl'))
              else resolve()
            }
            if (typeof argument === 'number') libc.ioctlValue.async(file.fd, request, argument, done)
            else libc.ioctl.async(file.fd, request, argument, done)
          }),
        read(into) {
          const length = libc.read(file.fd, into, into.length)
          if (length < 0 && errno() !== EAGAIN) throw systemError('read')
          return Math.max(0, length)
        },
        close: () => file.close(),
      }
    },
  }
}
