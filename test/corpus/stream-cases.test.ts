/** The cases about packets, PIDs and clocks, each with the result that their README gives. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { between } from '../support/between.ts'
import { reportOf } from '../support/streams.ts'

function reportOfCase(name) {
  if (!process.env.VIGIA_CASES) throw new Error('Set VIGIA_CASES to the folder of cases')
  return reportOf(new Uint8Array(readFileSync(join(process.env.VIGIA_CASES, 'alarms', name))))
}

const aboveInfo = (list) => list.filter(({ severity }) => severity !== 'info')

test.each(['brazil-cycles.ts', 'japan-cycles.ts', 'hd-sd-switch.ts'])('%s has nothing above info', (name) => {
  expect(aboveInfo(reportOfCase(name).findings)).toEqual([])
})

test.each([
  ['service-gone.ts', { rule: 'service.lost', severity: 'critical', first_s: between(4, 4.2) }],
  ['dts-stops.ts', { rule: 'tr101290.1.6', message: expect.stringContaining('0x0101, audio') }],
  ['lpcm-stops.m2ts', { rule: 'tr101290.1.6', message: expect.stringContaining('0x1100, audio') }],
  // tsreport -b gives -228847 ticks of 90 kHz.
  ['late-audio.ts', { rule: 'pts.late', message: expect.stringContaining('2.54 s') }],
  ['stuck-counter.ts', { rules: ['tr101290.1.4'], message: expect.stringContaining('counter stands still') }],
  ['close-sdts.ts', { rule: 'tr101290.3.5a', message: expect.stringMatching(/only 0\.(8[5-9]|9[0-4]?) ms/) }],
])('%s has one alarm', (name, alarm) => {
  expect(aboveInfo(reportOfCase(name).alarms)).toMatchObject([alarm])
})

test('every PAT and PMT of stuck-counter.ts counts as come', () => {
  const { tables, pids } = reportOfCase('stuck-counter.ts')
  for (const pid of [0, 0x1000])
    expect(tables.find((each) => each.pid === pid).sections).toBe(pids.find((each) => each.pid === pid).packets)
})

test('the HDMV registration of partial-stream.ts says what 0x86 is', () => {
  const { components } = reportOfCase('partial-stream.ts').services[0]
  expect(components[1]).toMatchObject({ stream_type: 0x86, kind: 'audio', description: 'DTS-HD audio' })
})
