/** The few calls into Linux's C library that Node does not offer. */
import { getSystemErrorName } from 'node:util'
import koffi, { type KoffiFunc } from 'koffi'

/** The program itself, whichever C library it is linked with. */
const library = koffi.load(null)

// Signatures are fixed even where C's are variadic, since koffi can run only those off the thread.
export const libc = {
  close: library.func('int close(int)') as (fd: number) => number,
  read: library.func('long read(int, void *, size_t)') as (fd: number, into: Uint8Array, length: number) => number,
  socket: library.func('int socket(int, int, int)') as (family: number, type: number, protocol: number) => number,
  bind: library.func('int bind(int, void *, uint32_t)') as (fd: number, address: Uint8Array, length: number) => number,
  setsockopt: library.func('int setsockopt(int, int, int, void *, uint32_t)') as SocketOption<number>,
  getsockopt: library.func('int getsockopt(int, int, int, void *, void *)') as SocketOption<Uint32Array>,
  recvmmsg: library.func('int recvmmsg(int, void *, uint32_t, int, void *)') as ReceiveMany,
  inet_pton: library.func('int inet_pton(int, str, void *)') as (
    family: number,
    text: string,
    to: Uint8Array,
  ) => number,
  if_nametoindex: library.func('uint32_t if_nametoindex(str)') as (name: string) => number,
  ioctl: library.func('int ioctl(int, ulong, void *)') as Ioctl<Uint8Array>,
  ioctlValue: library.func('int ioctl(int, ulong, ulong)') as Ioctl<number>,
}

type SocketOption<Length> = (fd: number, level: number, name: number, value: ArrayBufferView, length: Length) => number
type ReceiveMany = (fd: number, messages: Uint8Array, count: number, flags: number, timeout: null) => number
type Ioctl<Argument> = KoffiFunc<(fd: number, request: number, argument: Argument) => number>

/** It stays put only for a view of an `ArrayBuffer` that was made as such: V8 moves small typed arrays about. */
export function addressOf(bytes: Uint8Array): bigint {
  return koffi.address(bytes)
}

export function errno(): number {
  return koffi.errno()
}

/** For the call that has just failed. It has a `code`, as Node's own errors do. */
export function systemError(call: string): Error {
  const code = getSystemErrorName(-errno())
  return Object.assign(new Error(`${call} ${code}`), { code })
}

export function checked(call: string, result: number): number {
  if (result < 0) throw systemError(call)
  return result
}
