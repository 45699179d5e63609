/** `vigia layers`: the ISDB-T layers of a BTS, from its trailers and from its IIP. */
import { hex } from '../../../core/bytes.ts'
import type { LayerReport } from '../../../core/packets/bts.ts'
import type { Transmission } from '../../../core/packets/iip.ts'
import type { StreamOptions } from '../feed.ts'
import { readPackets } from '../read-packets.ts'
import { columns, print, printJson } from '../terminal.ts'

export interface LayersOptions extends StreamOptions {
  readonly json?: boolean
}

export async function layers(input: string, options: LayersOptions): Promise<void> {
  const report = (await readPackets(input, options)) ?? { layers: [], iip: null }
  if (options.json) return printJson(report)
  await print(`${describeTraffic(report.layers)}\n\n${describeIip(report.iip)}`)
}

function describeTraffic(measured: LayerReport['layers']): string {
  if (measured.length === 0) return 'No BTS trailers. Only a 204-byte feed from studio to transmitter has them.'
  const rows = measured.map(({ name, packets, bitrate, pids }) => [
    name,
    packets,
    bitrate === null ? 'not measured' : `${(bitrate / 1e6).toFixed(3)} Mbit/s`,
    pids.map((pid) => hex(pid)).join(' '),
  ])
  return `BTS trailers\n${columns(['Layer', '>Packets', '>Bitrate', 'PIDs'], rows)}`
}

function describeIip(iip: Transmission | null): string {
  if (!iip) return 'No IIP with a good CRC on PID 0x1FF0.'
  const rows = iip.layers.map(({ name, segments, modulation, code_rate, time_interleaving }) =>
    [name, segments, modulation, code_rate, time_interleaving].map((value) => value ?? 'reserved'),
  )
  return (
    `IIP: mode ${iip.mode ?? 'reserved'}, guard interval ${iip.guard_interval}, ${iip.partial_reception ? '' : 'no '}partial reception\n` +
    columns(['Layer', '>Segments', 'Modulation', 'Code rate', '>Time interleaving'], rows)
  )
}
