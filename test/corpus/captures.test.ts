/** Packet captures, against what tshark and TSDuck take out of them. */
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { readRecording } from '../../electron/inputs/read.ts'
import { corpusBytes, corpusPath } from '../support/corpus.ts'
import { Recorder } from '../support/recorder.ts'
import { scratchFolder } from '../support/sources.ts'

async function read(path, flow?) {
  const got = new Recorder()
  await readRecording({ kind: 'file', path, loop: false, flow }, got)
  return got
}

function tshark(path, filter) {
  const args = ['-r', path, '-Y', filter, '-T', 'fields', '-e', 'frame.time_epoch', '-e', 'udp.payload']
  const lines = execFileSync('tshark', args, { encoding: 'utf8', stdio: 'pipe' }).trim().split('\n')
  return lines.map((line) => line.split('\t')).map(([s, hex]) => ({ ms: s * 1000, bytes: Buffer.from(hex, 'hex') }))
}

it.each([
  ['transport/ipv4-ipv6.pcapng', undefined, 'ip', 0],
  ['transport/ipv4-ipv6.pcapng', '8888', 'ipv6 && !icmpv6', 0],
  ['transport/vlan.pcap', undefined, 'udp', 12],
])('%s, flow %s, has the payloads and times that tshark finds', async (name, flow, filter, rtpBytes) => {
  const [got, theirs] = [await read(corpusPath(name), flow), tshark(corpusPath(name), filter)]
  expect(got.bytes.equals(Buffer.concat(theirs.map(({ bytes }) => bytes.subarray(rtpBytes))))).toBe(true)
  expect(got.arrivals.at(-1)).toBeCloseTo(theirs.at(-1)!.ms, 2)
  expect(got.occurred).toEqual([])
})

it.each(['pcapng', 'pcap', 'nsecpcap'])('the BTS, saved by editcap as %s, is what TSDuck extracted', async (format) => {
  const path = join(scratchFolder(), 'capture')
  execFileSync('editcap', ['-F', format, corpusPath('isdb-tb/integracao-bts204.pcapng'), path])
  expect((await read(path)).bytes.equals(corpusBytes('isdb-tb/integracao-bts204.ts'))).toBe(true)
})
