/** `vigia packets`: the header, adaptation field, PES header, IIP and BTS trailer of single packets. */
import { hexAndDecimal, toHex } from '../../../core/bytes.ts'
import { describePacket } from '../../../core/packets/describe.ts'
import { IIP_PID } from '../../../core/packets/iip.ts'
import * as header from '../../../core/packets/packet.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import type { StreamOptions } from '../feed.ts'
import { readPackets } from '../read-packets.ts'
import { note, print, printJson } from '../terminal.ts'
import { describeTree } from '../tree-lines.ts'

const HAS = {
  adaptation: (packet: Uint8Array) => ((packet[3] ?? 0) & header.HAS_ADAPTATION) !== 0,
  pcr: (packet: Uint8Array) => (header.adaptationFlags(packet, 0) & header.HAS_PCR) !== 0,
  pes: (packet: Uint8Array) =>
    ((packet[1] ?? 0) & header.UNIT_START) !== 0 &&
    ((packet[3] ?? 0) & (header.SCRAMBLED | header.HAS_PAYLOAD)) === header.HAS_PAYLOAD &&
    header.startsPes(packet.subarray(0, header.PACKET_BYTES), header.payloadStart(packet, 0)),
  iip: (packet: Uint8Array) => header.pidOf(packet, 0) === IIP_PID,
}

export interface PacketsOptions extends StreamOptions {
  readonly pid?: readonly number[]
  readonly with?: keyof typeof HAS
  readonly from: number
  readonly count: number
  readonly json?: boolean
}

export async function packets(input: string, options: PacketsOptions): Promise<void> {
  const { pid: pids, with: part, from, count } = options
  const kept: { index: number; pid: number; bytes: Uint8Array }[] = []
  const done = (): boolean => kept.length >= count
  const report = await readPackets(input, options, {
    done,
    packet(bytes, index) {
      const pid = header.pidOf(bytes, 0)
      if (done() || index < from || (pids && !pids.includes(pid)) || (part && !HAS[part](bytes))) return
      kept.push({ index, pid, bytes: new Uint8Array(bytes) })
    },
  })
  if (kept.length === 0) note('No packet passes the filter.')

  // Nothing in a packet depends on the profile.
  const context = contextFor('dvb')
  const bts = report !== null && report.layers.length > 0
  const described = kept.map((packet) => ({ ...packet, ...describePacket(packet.bytes, context, { bts }) }))
  if (options.json)
    return printJson({
      packets: described.map(({ index, pid, bytes, problems, fields }) => ({
        index,
        pid,
        hex: toHex(bytes),
        errors: problems,
        fields,
      })),
    })
  for (const { index, pid, problems, tree } of described)
    await print(`${describeTree(`Packet ${index} on PID ${hexAndDecimal(pid)}`, problems, tree)}\n`)
}
