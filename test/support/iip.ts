import { fromHex } from '../../core/bytes.ts'

/** Mode 3, 1/16; A is QPSK 2/3 in one segment, B 64-QAM 3/4 in twelve. Packed by the widths of ARIB STD-B31 §5.5.3. */
const CONTROL = '7fdd3d258b4b3fff258b4b3fffffffff733ada83'

export const iipPacket = (synchronization = '00') =>
  fromHex(`475ff0100000${CONTROL}0000${synchronization}`.replaceAll(' ', '').padEnd(376, 'f'))
