/** A sink that keeps all that a source tells it. It needs no test runner, so that it also works in a guest. */
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { say } from '../../core/messages/index.ts'
import type { SourceSink } from '../../electron/inputs/source.ts'

export class Recorder implements SourceSink {
  chunks: Buffer[] = []
  arrivals: number[] = []
  length = 0
  /** Each with the number of bytes that came before it. */
  splices: number[] = []
  drops: { at: number; packets: number; remedy: string }[] = []
  problems: { key: string; text: string; rule?: string }[] = []
  troubled = false
  occurred: { rule: string; text: string; count: number }[] = []
  held = new Map<string, string>()
  figures: Record<string, number>[] = []
  ended = false

  get bytes() {
    return Buffer.concat(this.chunks)
  }

  total(name: string) {
    return this.figures.reduce((sum, series) => sum + (series[name] ?? 0), 0)
  }

  data(bytes, arrivalMs = performance.now()) {
    this.chunks.push(Buffer.from(bytes))
    this.arrivals.push(arrivalMs)
    this.length += bytes.length
  }
  splice() {
    this.splices.push(this.length)
  }
  dropped(packets, remedy) {
    this.drops.push({ at: this.length, packets, remedy: say(remedy) })
  }
  problem(problem, rule?) {
    this.troubled = problem !== null
    if (problem) this.problems.push({ key: problem.key, text: say(problem), rule: rule?.id })
  }
  occur(rule, { message }, count) {
    this.occurred.push({ rule: rule.id, text: say(message), count })
  }
  hold(rule, { message }) {
    this.held.set(rule.id, say(message))
  }
  release(rule) {
    this.held.delete(rule.id)
  }
  health(series) {
    this.figures.push(series)
  }
  end() {
    this.ended = true
  }
}

/** Polls until `probe` gives something truthy, and returns that. One that answers with a promise is asked less often. */
export async function until(probe, timeoutMs = 30_000) {
  for (const deadline = performance.now() + timeoutMs; performance.now() < deadline;) {
    const answer = probe()
    const value = await answer
    if (value) return value
    await sleep(answer instanceof Promise ? 25 : 5)
  }
  throw new Error(`Waited ${timeoutMs} ms for ${probe}`)
}

/** Packets of one PID that carry their own number, so that a test can tell which came, and in what order. */
export function numbered(first: number, count: number, { size = 188, pid = 0x100 } = {}) {
  const bytes = Buffer.alloc(count * size, 0xff)
  for (let i = 0; i < count; i++) {
    bytes.set([0x47, pid >> 8, pid & 0xff, 0x10 | ((first + i) & 0x0f)], i * size)
    bytes.writeUInt32BE(first + i, i * size + 4)
  }
  return bytes
}

export function numbersOf(bytes: Buffer) {
  return Array.from({ length: bytes.length / 188 }, (_, i) => bytes.readUInt32BE(i * 188 + 4))
}

/** RFC 3550 §5.1, with payload type 33. */
export function rtp(sequence: number, payload: Buffer, { ssrc = 0x1234, csrcs = 0, extension = -1, padding = 0 } = {}) {
  const header = Buffer.alloc(12 + 4 * csrcs + 4 * (extension + 1), 0x47)
  header.set([0x80 | (padding ? 0x20 : 0) | (extension >= 0 ? 0x10 : 0) | csrcs, 33])
  header.writeUInt16BE(sequence & 0xffff, 2)
  header.writeUInt32BE(ssrc, 8)
  if (extension >= 0) header.writeUInt16BE(extension, 12 + 4 * csrcs + 2)
  return Buffer.concat([header, payload, Buffer.alloc(padding, padding)])
}

export async function freeUdpPort() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1')
  await once(socket, 'listening')
  const { port } = socket.address()
  await once(socket.close(), 'close')
  return port
}

/** A file that multicat plays at a datagram every 10 ms: it takes their times, in 27 MHz ticks, from a file beside it. */
export function writeForMulticat(folder: string, bytes: Buffer) {
  const base = join(mkdtempSync(join(folder, 'multicat-')), 'stream')
  const times = BigUint64Array.from({ length: bytes.length / 1316 }, (_, i) => BigInt((i + 1) * 270_000))
  writeFileSync(`${base}.aux`, Buffer.from(times.buffer).swap64())
  writeFileSync(`${base}.ts`, bytes)
  return `${base}.ts`
}
