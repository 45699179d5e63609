/** The standards' own rules on streams from ffmpeg's muxer. */
import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { isContentRule } from '../core/rules/content/support.ts'
import { reportOf } from '../support/streams.ts'

function findingsFor(options, profile) {
  const sources = '-f lavfi -i testsrc=size=160x90:rate=25 -f lavfi -i sine -t 14 -c:v mpeg2video -c:a aac'
  const command = `-v error ${sources} -f mpegts -muxrate 1000000 ${options} -`
  const stream = execFileSync('ffmpeg', command.split(/ +/), { maxBuffer: 1 << 24 })
  return reportOf(new Uint8Array(stream), { profile })
    .findings.filter(isContentRule)
    .map(({ severity, rule, message }) => `${severity} ${rule}: ${message}`)
    .sort()
}

it('finds nothing in its DVB tables', () => {
  expect(findingsFor('', 'auto')).toEqual([])
})

it('notes that its NIT has no delivery system', () => {
  expect(findingsFor('-mpegts_flags nit', 'dvb')).toEqual([
    expect.stringMatching(/^info descriptor.missing: NIT .* delivery_system/),
  ])
})

it('finds that it numbers its service as Brazil does not, unless told to', () => {
  const misnumbered = (options) => findingsFor(options, 'isdb-tb').filter((line) => line.includes('isdb.service-id'))
  expect(misnumbered('')).toEqual([
    expect.stringMatching(/Service01 \(0x0001\) does not fit original_network_id 0xFF01/),
  ])
  expect(misnumbered('-mpegts_original_network_id 737 -mpegts_service_id 23584')).toEqual([])
})
