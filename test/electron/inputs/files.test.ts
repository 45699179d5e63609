import { devNull } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { createGenerator } from '../../../core/generator/index.ts'
import { UserError } from '../../../electron/errors.ts'
import { Pacer } from '../../../electron/inputs/file/pacer.ts'
import { readRecording } from '../../../electron/inputs/read.ts'
import { numbered, Recorder, until } from '../../support/recorder.ts'
import { listenTo, scratchFile, scratchFolder } from '../../support/sources.ts'

const BYTES_PER_MS = 2_000_000 / 8000
const stream = (ms) =>
  Buffer.from(createGenerator({ profile: 'dvb', startAt: Date.UTC(2026, 0), bitrate: 2_000_000 }).until(ms))

function resized(bytes, size) {
  const out = Buffer.alloc((bytes.length / 188) * size)
  for (let i = 0; i < bytes.length / 188; i++)
    bytes.copy(out, i * size + (size === 192 ? 4 : 0), i * 188, i * 188 + 188)
  return out
}

function paced(bytes) {
  const pacer = new Pacer()
  const chunks = Array.from({ length: Math.ceil(bytes.length / 9999) }, (_, i) =>
    bytes.subarray(i * 9999, (i + 1) * 9999),
  )
  return [...chunks.flatMap((chunk) => pacer.push(chunk)), ...pacer.end()]
}

describe('pacing', () => {
  it.each([188, 192, 204])('gives each %i-byte packet the time that its bitrate implies', (size) => {
    let done = 0
    const doneBy = new Map(paced(resized(stream(3000), size)).map(({ bytes, ms }) => [ms, (done += bytes.length)]))
    expect(doneBy.size).toBeGreaterThan(250)
    for (const [ms, bytes] of doneBy) expect(ms).toBeCloseTo(((bytes / size) * 188) / BYTES_PER_MS, 0)
  })

  it('passes on junk too, and goes on through a PCR that jumps back', () => {
    const bytes = Buffer.concat([Buffer.alloc(777), stream(1000), stream(1000), Buffer.from([0x47, 1])])
    const slices = paced(bytes)
    expect(Buffer.concat(slices.map((slice) => slice.bytes)).equals(bytes)).toBe(true)
    expect(slices.at(-1)!.ms).toBeCloseTo(2000, -1)
  })
})

describe('a file played in real time', () => {
  it('takes its time, and ends', async () => {
    const [bytes, start] = [stream(500), performance.now()]
    const got = await listenTo(scratchFile(bytes))
    await until(() => got.ended)
    expect(performance.now() - start).toBeGreaterThan(480)
    expect([got.bytes.equals(bytes), got.held.size]).toEqual([true, 0])
  })

  it('marks the seam of each loop', async () => {
    const bytes = stream(200)
    const got = await listenTo(`file:${scratchFile(bytes)}?loop`)
    await until(() => got.splices.length >= 2)
    expect([got.splices.slice(0, 2), got.ended]).toEqual([[bytes.length, 2 * bytes.length], false])
  })

  it('says that its pace is a guess when it has no PCR, unless it is given one', async () => {
    const path = scratchFile(numbered(0, 50))
    const [guessed, given] = [await listenTo(path), await listenTo(`file:${path}?bitrate=1000000`)]
    await until(() => guessed.ended && given.ended)
    expect([[...guessed.held.keys()], given.held.size]).toEqual([['input.unpaced'], 0])
  })

  it('is refused when it is a device', async () => {
    await expect(listenTo(devNull)).rejects.toThrow('read it with exec:cat')
  })

  it('is refused when it is no transport stream', async () => {
    await expect(listenTo(scratchFile('words '.repeat(1000)))).rejects.toThrow('is not a transport stream')
  })
})

it('plays the demonstration', async () => {
  const got = await listenTo('demo:')
  await until(() => got.length > 100_000)
  expect(got.bytes.filter((_, at) => at % 188 === 0).every((byte) => byte === 0x47)).toBe(true)
})

describe('a recording read at full speed', () => {
  const read = (path, sink) => readRecording({ kind: 'file', path, loop: false }, sink)

  it('comes whole, with its progress', async () => {
    const [bytes, got, steps] = [numbered(0, 7000), new Recorder(), [] as number[]]
    await read(scratchFile(bytes), Object.assign(got, { progress: (done, total) => steps.push(done / total) }))
    expect([got.bytes.equals(bytes), steps.length, steps.at(-1)]).toEqual([true, 6, 1])
  })

  it.each([
    ['is empty', () => scratchFile('')],
    ['is a folder', () => scratchFolder()],
    ['There is no file', () => join(scratchFolder(), 'absent.ts')],
  ])('is refused with "%s"', async (cause, pathOf) => {
    for (const attempt of [() => read(pathOf(), new Recorder()), () => listenTo(pathOf())]) {
      const error = await attempt().catch((error) => error)
      expect(error).toBeInstanceOf(UserError)
      expect(error.message).toContain(cause)
    }
  })
})
