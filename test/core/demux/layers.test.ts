import { expect, test } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { between } from '../../support/between.ts'
import { iipPacket } from '../../support/iip.ts'
import { analyse, generate, observationsOf, packetsOf, reportOf } from '../../support/streams.ts'

const ONE_SEG_PIDS = [0x27, 0x300, 0x311, 0x312, 0x1fc8]

/** The station as a BTS, with an IIP in place of every hundredth null packet. */
function bts(seconds) {
  let nulls = 0
  return concat(
    packetsOf(generate({ seconds })).flatMap((packet, index) => {
      const pid = ((packet[1] & 0x1f) << 8) | packet[2]
      const iip = pid === 0x1fff && nulls++ % 100 === 0
      const layer = iip ? 8 : pid === 0x1fff ? 0 : ONE_SEG_PIDS.includes(pid) ? 1 : 2
      const counter = index % 4352
      const trailer = new Uint8Array(16).fill(0xff)
      trailer.set([0xa0, (layer << 4) | 15, 0xe0 | (counter >> 8), counter])
      return [iip ? iipPacket().with(3, 0x10 | (((nulls - 1) / 100) & 15)) : packet, trailer]
    }),
  )
}

test('the layers of a BTS are in the report, the series and a fact that settles', () => {
  const stream = bts(20)
  const { layers, pids, findings } = reportOf(stream)
  const oneSeg = pids.filter(({ pid }) => ONE_SEG_PIDS.includes(pid)).reduce((sum, { bitrate }) => sum + bitrate, 0)
  expect(layers.layers.find(({ name }) => name === 'A')).toMatchObject({
    pids: ONE_SEG_PIDS,
    bitrate: between(oneSeg - 500, oneSeg + 500),
  })
  expect(layers.iip).toMatchObject({ mode: 3, guard_interval: '1/16' })
  expect(findings.filter(({ severity }) => severity !== 'info')).toEqual([])

  const { series } = analyse(stream).samples[10]
  expect(series['layer:A'] / ONE_SEG_PIDS.reduce((sum, pid) => sum + series[`pid:${pid}`], 0)).toBeCloseTo(1, 1)
  const facts = observationsOf(stream).filter(({ name }) => name === 'layers')
  expect(facts).toHaveLength(1)
  expect(facts[0].value.layers.map(({ name }) => name)).toEqual(['A', 'B', 'IIP', 'null'])
})

test('a plain stream has none', () => {
  expect(reportOf({ seconds: 2 }).layers).toBeNull()
  expect(observationsOf({ seconds: 2 }).filter(({ name }) => name === 'layers')).toEqual([])
})
