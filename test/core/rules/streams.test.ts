/** Which PIDs must flow, and when their packets are due. */
import { describe, expect, test } from 'vitest'
import { between } from '../../support/between.ts'
import { audio, registration, smallMux, until, video } from '../../support/small-mux.ts'
import { alarmsOf, findingsOf, reportOf } from '../../support/streams.ts'

const FEED = { role: 'contribution' }
const faultsOf = (stream, settings = FEED) =>
  alarmsOf(stream, settings)
    .filter(({ severity }) => severity !== 'info')
    .map(({ rule, pid }) => [rule, pid])
const stateOf = (stream) => reportOf(stream, FEED).indicators.find(({ rule }) => rule === 'tr101290.1.6').state
const besidePictures = (stream, descriptors = []) =>
  smallMux({ seconds: 9, programs: [{ id: 1, descriptors, streams: [video(0x100), { pid: 0x101, ...stream }] }] })

describe('a PID that stops', () => {
  test.each([
    ['DTS-HD by its program’s registration', 'audio', { type: 0x86 }, registration('HDMV')],
    ['AC-3 by ATSC’s registration', 'audio', { type: 0x81 }, registration('GA94')],
    ['AC-4 by its own', 'audio', { type: 0x06, descriptors: registration('AC-4') }],
    ['DTS-HD by DVB’s extension', 'audio', { type: 0x06, descriptors: [0x7f, 2, 0x0e, 0] }],
    ['DTS by its usual type', 'audio', { type: 0x82 }],
    ['sound by its stream_id', 'audio', { type: 0x06, streamId: 0xc1 }],
    ['MPEG-H', 'audio', { type: 0x2d }],
    ['Dirac', 'video', { type: 0xd1, streamId: 0xfd, descriptors: registration('drac') }],
    ['AVS', 'video', { type: 0x42 }],
    ['JPEG XS', 'video', { type: 0x32 }],
    ['pictures by their stream_id', 'video', { type: 0x9b, streamId: 0xe0 }],
  ])('is found when it is %s', (_, kind, stream, descriptors) => {
    const stopped = besidePictures({ ...stream, on: until(1000) }, descriptors)
    expect(findingsOf(stopped, 'tr101290.1.6', FEED)).toMatchObject([
      { pid: 0x101, ms: between(5900, 6100), text: expect.stringContaining(`0x0101, ${kind} of`) },
    ])
    expect(faultsOf(besidePictures(stream, descriptors))).toEqual([])
  })

  test.each([
    ['subtitles', { type: 0x06, descriptors: [0x59, 8, 0x65, 0x6e, 0x67, 0x10, 0, 1, 0, 1] }],
    ['HDMV subtitles', { type: 0x90 }, registration('HDMV')],
    ['SCTE 35', { type: 0x86 }, registration('CUEI')],
    ['KLV', { type: 0x06, descriptors: registration('KLVA') }],
    ['ID3', { type: 0x15 }],
    ['a carousel', { type: 0x0b }],
  ])('raises nothing when it is %s beside pictures', (_, stream, descriptors) => {
    const stopped = besidePictures({ ...stream, on: until(3000) }, descriptors)
    expect([faultsOf(stopped), stateOf(stopped)]).toEqual([[], 'ok'])
  })

  test('reads as not measured when nothing says what it is', () => {
    const stopped = besidePictures({ type: 0x06, on: until(3000) })
    expect([faultsOf(stopped), stateOf(stopped)]).toEqual([[], 'not-measured'])
  })
})

describe('a service of data', () => {
  const dataService = (...streams) =>
    smallMux({
      seconds: 20,
      programs: [{ id: 1, streams: streams.map((each, i) => ({ pid: 0x100 + i, type: 0x0d, ...each })) }],
    })

  test('is one alarm when its steady PID stops, which clears when it is back', () => {
    expect(alarmsOf(dataService({ on: (ms) => ms < 3000 || ms > 12_000 }), FEED)).toMatchObject([
      { rule: 'tr101290.1.6', pid: 0x100, clearedBy: 'recovery', clearedAt: between(12_000, 13_100) },
    ])
  })

  test('is not measured when it comes in bursts', () => {
    const stream = dataService({ on: (ms) => ms % 8000 < 1000 })
    expect([faultsOf(stream), stateOf(stream)]).toEqual([[], 'not-measured'])
  })

  test('may end a software update', () => {
    expect(faultsOf(dataService({ descriptors: [0x66, 2, 0, 0x0a], on: until(5000) }))).toEqual([])
  })

  test('of two PIDs may lose one, but not both', () => {
    expect(faultsOf(dataService({ on: until(5000) }, {}))).toEqual([])
    expect(faultsOf(dataService({ on: until(5000) }, { on: until(5000) }))).toEqual([['tr101290.1.6', 0x100]])
  })

  test('must carry its T2-MI from the start', () => {
    const t2mi = { type: 0x06, descriptors: [0x7f, 4, 0x11, 0, 0, 0], on: () => false }
    expect(faultsOf(dataService(t2mi))).toEqual([['tr101290.1.6', 0x100]])
  })
})

describe('a partial stream', () => {
  const never = { on: () => false }
  const filtered = (sound) =>
    smallMux({
      seconds: 12,
      programs: [
        { id: 1, streams: [video(0x100), audio(0x101, sound), audio(0x102)] },
        { id: 2, streams: [video(0x100), audio(0x201, never)], pcrPid: 0x0f01 },
        { id: 3, streams: [video(0x300, never), audio(0x301, never)], pcrEveryMs: NaN },
      ],
    })

  test('expects nothing of services that never came, even one that shares a PID', () => {
    expect(faultsOf(filtered({}), { role: 'partial' })).toEqual([])
    expect(findingsOf(filtered({}), 'tr101290.1.6', FEED).map(({ pid }) => pid)).toEqual([0x201, 0x300, 0x301])
  })

  test.each([
    ['stops', { on: until(3000) }],
    ['never comes', never],
  ])('alarms when the sound of one that came %s', (_, sound) => {
    expect(faultsOf(filtered(sound), { role: 'partial' })).toEqual([['tr101290.1.6', 0x101]])
  })
})

describe('pts.late', () => {
  const withPictures = (more, clockMs = undefined) =>
    smallMux({ seconds: 10, clockMs, programs: [{ id: 1, streams: [video(0x100, more), audio(0x101)] }] })

  test('gives the worst lateness, and ends when the stream is back in time', () => {
    const ptsMs = (ms) => (ms < 2000 || ms >= 6000 ? 300 : ms < 4000 ? -800 : -200)
    expect(findingsOf(withPictures({ ptsMs }), 'pts.late', FEED)).toMatchObject([
      {
        pid: 0x100,
        severity: 'major',
        ms: between(2000, 2100),
        endMs: between(6000, 7100),
        text: expect.stringContaining('up to 800 ms'),
      },
    ])
  })

  test('goes by the DTS', () => {
    expect(faultsOf(withPictures({ dtsMs: () => -200 }))).toEqual([['pts.late', 0x100]])
  })

  test('finds key frames that are late among others that are not', () => {
    expect(faultsOf(withPictures({ ptsMs: (ms) => (ms % 1000 === 20 ? -200 : 100) }))).toEqual([['pts.late', 0x100]])
  })

  test.each([
    ['a stream that is only just late', { ptsMs: () => -90 }],
    ['a few damaged stamps', { ptsMs: (ms) => (ms > 3000 && ms < 3300 ? -1e6 : 300) }],
    ['a clock that wraps', {}, (ms) => ms + 95_440_000],
    ['a clock that starts again', {}, (ms) => ms % 3000],
    [
      'pictures of the old clock after a splice',
      { ptsMs: (ms) => (ms >= 4000 && ms < 4700 ? -59_700 : 300) },
      (ms) => (ms < 4000 ? ms : ms + 60_000),
    ],
  ])('is not raised by %s', (_, more, clockMs) => {
    expect(faultsOf(withPictures(more, clockMs))).toEqual([])
  })
})

describe('a PID that changes places with another', () => {
  const switching = (on) =>
    smallMux({
      seconds: 14,
      programs: (ms) => [{ id: 1, streams: [video(ms < 5000 ? 0x100 : 0x102), audio(0x101)] }],
      unlisted: Object.entries(on).map(([pid, on]) => video(Number(pid), { on })),
    })

  test('may outlast its entry in the PMT by 2.5 s, or come just ahead of it', () => {
    expect(faultsOf(switching({ 0x100: until(7500), 0x102: (ms) => ms >= 7500 }))).toEqual([])
    expect(faultsOf(switching({ 0x100: until(5000), 0x102: (ms) => ms >= 4600 }))).toEqual([])
  })

  test('is unreferenced when it goes on for good, or comes long before', () => {
    expect(faultsOf(switching({ 0x100: () => true }))).toEqual([['tr101290.3.4a', 0x100]])
    expect(faultsOf(switching({ 0x102: () => true }))).toEqual([['tr101290.3.4a', 0x102]])
  })
})
