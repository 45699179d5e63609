/** One packet, as a person reads it. */
import { hex } from '../bytes.ts'
import { decode, type Problem } from '../syntax/decode.ts'
import { bytes } from '../syntax/kit.ts'
import { toTree, type TreeNode } from '../syntax/tree.ts'
import type { Context, Fields, Layout } from '../syntax/types.ts'
import { adaptationField, packetHeader } from './adaptation-field.ts'
import { btsTrailer } from './bts.ts'
import { iip, IIP_PID, isIip } from './iip.ts'
import { PACKET_BYTES, startsPes, SYNC_BYTE } from './packet.ts'
import { pesHeader } from './pes-header.ts'

const HEADER_BYTES = 4
const PES_FLAGS_OFFSET = 7
const OPAQUE = { data: bytes() }

export interface PacketDescription {
  /** `header` and, where the packet has them, `adaptation_field`, one of `pes`, `iip` and `payload`, and `trailer`. */
  readonly fields: Readonly<Record<string, Fields>>
  readonly problems: readonly Problem[]
  readonly tree: readonly TreeNode[]
}

/**
 * `packet` starts at its sync byte. One packet cannot show whether 16 bytes after it are a BTS trailer or parity,
 * so the caller says. Never throws, whatever the bytes.
 */
export function describePacket(packet: Uint8Array, context: Context, { bts = false } = {}): PacketDescription {
  const fields: Record<string, Fields> = {}
  const problems: Problem[] = []
  const tree: TreeNode[] = []
  const end = Math.min(packet.length, PACKET_BYTES)

  const complain = (offset: number, message: string): void => void problems.push({ offset, message })
  const part = (name: string, layout: Layout, from: number, to: number): Fields => {
    const decoded = decode(layout, packet, context, from, to)
    const value = (fields[name] = decoded.fields as Fields)
    // A PES header may rightly run on into the next packet.
    problems.push(...(layout === pesHeader && !decoded.complete ? decoded.problems.slice(0, -1) : decoded.problems))
    const children = toTree(decoded.parts, value, context)
    tree.push({ name, value, text: '', start: from * 8, end: to * 8, loop: false, children })
    return value
  }

  const header = part('header', packetHeader, 0, Math.min(end, HEADER_BYTES))
  if (end < PACKET_BYTES) complain(end, `the packet has ${end} bytes, and should have ${PACKET_BYTES}`)
  if (end <= HEADER_BYTES) return { fields, problems, tree }
  if (packet[0] !== SYNC_BYTE) complain(0, `sync_byte is ${hex(packet[0]!, 8)}, and should be 0x47`)

  const control = header.adaptation_field_control
  if (control === 0) complain(3, 'adaptation_field_control is 0, which is reserved')
  let payload = HEADER_BYTES
  if (control === 2 || control === 3) {
    const length = packet[HEADER_BYTES]!
    if (control === 2 ? length !== 183 : length > 182)
      complain(HEADER_BYTES, `adaptation_field_length is ${length}, and should be ${control === 2 ? 183 : 'under 183'}`)
    payload = Math.min(end, HEADER_BYTES + 1 + length)
    part('adaptation_field', adaptationField, HEADER_BYTES, payload)
  }

  if (payload < end) {
    const readable = control !== 0 && control !== 2 && header.transport_scrambling_control === 0
    const isPes = header.payload_unit_start_indicator === 1 && startsPes(packet.subarray(0, end), payload)
    if (readable && header.pid === IIP_PID && isIip(packet, payload, end)) part('iip', iip, payload, end)
    else if (readable && isPes) {
      const message = timeStampProblem(part('pes', pesHeader, payload, end))
      if (message) complain(payload + PES_FLAGS_OFFSET, message)
    } else part('payload', OPAQUE, payload, end)
  }

  if (packet.length > PACKET_BYTES) part('trailer', bts ? btsTrailer : OPAQUE, PACKET_BYTES, packet.length)
  return { fields, problems, tree }
}

function timeStampProblem({ pts_dts_flags: flags, pes_header_data_length: length }: Fields): string | undefined {
  if (flags === 1) return 'pts_dts_flags is 1, which is forbidden'
  if (typeof flags !== 'number' || typeof length !== 'number' || length >= 5 * (flags - 1)) return undefined
  return `pes_header_data_length is ${length}, which is too short for the time stamps`
}
