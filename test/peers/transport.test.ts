/** tshark reads what the generator makes, and the analysis reads what ffmpeg's muxer makes. */
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { generate, reportOf } from '../support/streams.ts'
import { tally, tshark } from '../support/tshark.ts'
import { tempFolder } from '../support/vigia.ts'

const [BAD_CRC, GOOD_CRC] = ['0', '1']

function saved(options) {
  const path = join(tempFolder(), 'generated.ts')
  writeFileSync(path, generate(options))
  return path
}

const BROADCAST = { role: 'broadcast' }
const reportOn = (path, settings = {}) => reportOf(new Uint8Array(readFileSync(path)), settings)
const countOf = ({ findings }, id) =>
  findings.filter(({ rule }) => rule === id).reduce((sum, { count }) => sum + count, 0)

describe.each(['isdb-tb', 'dvb'])('tshark, on a generated %s stream', (profile) => {
  test('finds every CRC good, and no packet lost or malformed', () => {
    const path = saved({ profile, faults: ['service.rename:at=4', 'service.remove:at=6,for=2'] })
    const crcs = tshark(path, 'mpeg_sect.crc.status', 'mpeg_sect.crc.status').flatMap(([each]) => each.split(','))
    const withCrc = reportOn(path).tables.filter(({ table }) => table !== 'TDT' && table !== 'BIT')
    expect(Object.keys(tally(crcs))).toEqual([GOOD_CRC])
    expect(crcs.length).toBeGreaterThanOrEqual(withCrc.reduce((sum, { sections }) => sum + sections, 0))
    expect(tshark(path, 'mp2t.cc.drop || _ws.malformed', 'frame.number', '_ws.col.Info')).toEqual([])
  })

  test('counts the faults that the analysis counts', () => {
    const path = saved({ profile, faults: ['tr101290.2.2:table=sdt,one_in=3', 'tr101290.1.4:at=1,one_in=300'] })
    const report = reportOn(path)
    const [crcs, drops] = [`mpeg_sect.crc.status == ${BAD_CRC}`, 'mp2t.cc.drop'].map(
      (filter) => tshark(path, filter, 'frame.number').length,
    )
    expect([countOf(report, 'tr101290.2.2'), countOf(report, 'tr101290.1.4')]).toEqual([crcs, drops])
    expect(Math.min(crcs, drops)).toBeGreaterThan(3)
  })
})

describe("ffmpeg's muxer", () => {
  const PICTURE = '-f lavfi -i testsrc2=s=160x120:r=25'
  const SOUND = '-f lavfi -i sine=r=48000'

  function mux(args, seconds = 12) {
    const path = join(tempFolder(), 'muxed.ts')
    execFileSync('ffmpeg', ['-v', 'error', ...args.split(' '), '-t', String(seconds), '-f', 'mpegts', path])
    return path
  }

  const rulesOf = ({ findings }) =>
    [...new Set(findings.filter(({ severity }) => severity !== 'info').map(({ rule }) => rule))].sort()
  const transportRulesOf = (report) =>
    rulesOf(report).filter((rule) => /^(tr101290|table\.(missing|late)|section)/.test(rule))

  test.each([
    ['at a constant rate', '-c:a mp2 -muxrate 2M', 188, 'ok'],
    ['at a varying rate', '-c:a mp2', 188, 'not-measured'],
    ['with AC-3 at 29.97 frames', '-c:a ac3 -r 30000/1001', 188, 'not-measured'],
    ['in packets of 192 bytes', '-c:a ac3 -mpegts_m2ts_mode 1', 192, 'not-measured'],
  ])('%s is clean', (_, options, size, accuracy) => {
    const report = reportOn(mux(`${PICTURE} ${SOUND} -c:v mpeg2video -mpegts_flags nit ${options}`))
    expect([report.packet_size, transportRulesOf(report)]).toEqual([size, []])
    expect(report.indicators.find(({ rule }) => rule === 'tr101290.2.4').state).toBe(accuracy)
    expect(report.duration_s).toBeCloseTo(12, 0)
  })

  test('sends no NIT unless it is asked, and never a TDT', () => {
    const path = mux(`${PICTURE} -c:v mpeg2video`, 62)
    expect(tshark(path, 'mp2t.pid == 0x10 || mp2t.pid == 0x14', 'frame.number')).toEqual([])
    const report = reportOn(path, BROADCAST)
    expect(transportRulesOf(report)).toEqual(['table.missing', 'tr101290.3.1a', 'tr101290.3.2', 'tr101290.3.8'])
    expect(report.findings.filter(({ rule }) => rule === 'table.missing').map(({ table }) => table)).toEqual([
      'NIT',
      'TDT',
    ])
  })

  test('sends a PES packet of audio in one go, which at 20 Mbit/s overflows its buffer', () => {
    const path = mux(`${PICTURE} ${SOUND} -c:v mpeg2video -c:a mp2 -muxrate 20M`, 3)
    // Each packet leaves nine tenths of its 188 bytes in a buffer of 512 that drains at 2 Mbit/s, so four in a row are too many.
    const frames = tshark(path, 'mp2t.pid == 0x101', 'frame.number').map(Number)
    expect(frames.some((frame, i) => frames[i + 3] === frame + 3)).toBe(true)
    expect(transportRulesOf(reportOn(path, BROADCAST))).toEqual(['tr101290.3.3'])
  })

  test('with sound alone, spaces its PCRs as widely as tshark reads them', () => {
    const path = mux(`${SOUND} -c:a aac`, 8)
    const pcrs = tshark(path, 'mp2t.af.pcr', 'mp2t.af.pcr').map(Number)
    const report = reportOn(path)
    expect(transportRulesOf(report)).toEqual(['tr101290.2.3a', 'tr101290.2.3b'])
    expect(countOf(report, 'tr101290.2.3a')).toBe(pcrs.slice(1).filter((pcr, i) => pcr - pcrs[i] > 100 * 27_000).length)
  })
})
