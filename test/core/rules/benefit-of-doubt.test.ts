import { describe, expect, test } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { between } from '../../support/between.ts'
import { longSection, packet } from '../../support/handmade.ts'
import { findingsOf } from '../../support/streams.ts'

const every = (ms, toMs, make) => Array.from({ length: Math.ceil(toMs / ms) }, (_, i) => [i * ms, make(i * ms, i)])
const carrying = (pid, counter, section) => packet(pid, counter, { start: true, payload: [0, ...section] })
const pcrs = (pid, ms, toMs) => every(ms, toMs, (at) => packet(pid, 0, { payload: null, pcr: at * 27_000 }))
const inOrder = (...timed) =>
  concat(
    timed
      .flat()
      .sort(([a], [b]) => a - b)
      .flatMap(([, packets]) => packets),
  )
const pes = [0, 0, 1, 0xc0, 0, 0, 0x80, 0x80, 5, 0x21, 0, 1, 0, 1]
const pmt = longSection(2, 1, [0xe1, 0x01, 0xf0, 0, 3, 0xe1, 0x02, 0xf0, 0])
const grave = (stream) =>
  findingsOf(stream, undefined, { profile: 'dvb' }).filter(({ severity }) => severity !== 'info')

describe('with the null packets stripped, a packet may lie anywhere between two PCRs', () => {
  const patFindings = (cycleMs) =>
    grave(
      inOrder(
        pcrs(0x100, 90, 20_000),
        every(170, 20_000, (_, i) => Array.from({ length: 16 }, (_, n) => packet(0x101, 16 * i + n))),
        every(cycleMs, 20_000, (_, i) => carrying(0, i, longSection(0, 1))),
      ),
    ).filter(({ table }) => table === 'PAT')

  test('a table right at its limit is not held to be missing', () => {
    expect(patFindings(500)).toEqual([])
  })

  test('one that is a little over it on every round is', () => {
    expect(patFindings(550)).toContainEqual(expect.objectContaining({ rule: 'table.missing' }))
  })

  test.each([
    [690, false],
    [950, true],
  ])('PTSs %i ms apart are too far apart: %s', (cycleMs, found) => {
    const stream = inOrder(
      pcrs(0x101, 90, 20_000),
      every(170, 20_000, (_, i) => Array.from({ length: 16 }, (_, n) => packet(0x103, 16 * i + n))),
      every(100, 20_000, (_, i) => [carrying(0, i, longSection(0, 1, [0, 1, 0xe2, 0])), carrying(0x200, i, pmt)]),
      every(cycleMs, 20_000, (_, i) => packet(0x102, i, { start: true, payload: pes })),
    )
    expect(grave(stream).some(({ rule }) => rule === 'tr101290.2.5')).toBe(found)
  })
})

describe('a service stops at 4 s, and only the next PAT or SDT can say so', () => {
  const [STOP_MS, END_MS] = [4000, 8000]
  const findings = ({ leaves = false, pauses = false, pmtToMs = END_MS, streamsToMs = END_MS }) =>
    grave(
      inOrder(
        pcrs(0x100, 10, END_MS),
        every(1, END_MS, () => packet(0x1fff, 0)),
        every(490, END_MS, (at, i) => {
          const gone = leaves && at > STOP_MS
          return carrying(0, i, longSection(0, 1, gone ? [] : [0, 1, 0xe2, 0], { version: Number(gone) }))
        }),
        every(1950, END_MS, (at, i) => {
          const paused = pauses && at > STOP_MS
          const body = [0, 1, 0xff, 0, 1, 0xfc, paused ? 0x20 : 0x80, 5, 0x48, 3, 2, 0, 0]
          return carrying(0x11, i, longSection(0x42, 1, body, { version: Number(paused) }))
        }),
        every(410, pmtToMs, (_, i) => carrying(0x200, i, pmt)),
        pcrs(0x101, 30, streamsToMs),
        every(100, streamsToMs, (_, i) => packet(0x102, i, { start: true, payload: pes })),
      ),
    ).filter(({ rule }) => /^table\.|2\.3a|2\.5/.test(rule))

  test('its PMT is missing only if the PAT still lists it', () => {
    expect(findings({ pmtToMs: STOP_MS, leaves: true })).toEqual([])
    expect(findings({ pmtToMs: STOP_MS })).toMatchObject([{ rule: 'table.missing', ms: between(4200, 4220) }])
  })

  test('its PCRs and PTSs are absent only if the SDT still calls it running', () => {
    expect(findings({ streamsToMs: STOP_MS, pauses: true })).toEqual([])
    expect(findings({ streamsToMs: STOP_MS })).toMatchObject([
      { rule: 'tr101290.2.3a', ms: between(4980, 5000) },
      { rule: 'tr101290.2.5', ms: between(4590, 4610) },
    ])
  })
})
