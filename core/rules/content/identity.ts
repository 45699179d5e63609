/** Whether the tables agree on which stream and which network this is. */
import type { SubTable } from '../../multiplex/on-air.ts'
import { Pid } from '../../profiles/pids.ts'
import { SIT_PID } from '../../profiles/role-evidence.ts'
import type { Listing } from './listing.ts'
import { multiplexRule, type Fault } from './rule.ts'
import type { Described } from './signalling.ts'

/** Whether an EIT has the ids of the stream that this SDT describes. */
export function isOwn({ transportStreamId, originalNetworkId }: Listing, sdt: Described): boolean {
  return transportStreamId === sdt.transport_stream_id && originalNetworkId === sdt.original_network_id
}

type Claim = readonly [table: SubTable, id: number]

/** One wrong id makes every pair of tables that has it disagree, so the field is the cause. */
function* compare(
  field: string,
  [table, id]: Claim,
  [other, expected]: Claim,
  more?: Partial<Fault>,
): Generator<Fault> {
  const values = { field, id, other: other.lane.label, expected }
  if (id !== expected) yield { in: table, against: [other], key: 'id.mismatch', values, cause: `id:${field}`, ...more }
}

export const idMismatch = multiplexRule({
  id: 'si.id-mismatch',
  severity: 'major',
  clause: { isdb: 'NBR 15603-2 §7.2.4, §7.2.6', dvb: 'ETSI EN 300 468 §5.2' },
  summary:
    'The PAT, the SDT, the NIT, the BIT and the EIT still disagree about transport_stream_id or original_network_id after an update has had time to spread. It is a warning unless it can spoil a channel scan.',
  reads: ['PAT', 'SDT', 'NIT', 'BIT', 'EIT'],
  *check({ pat, sdt, nit, bits, listings, context, mayBeBrazil }) {
    const [STREAM, NETWORK] = ['transport_stream_id', 'original_network_id']
    const first = pat ?? sdt
    const stream: Claim | undefined = first && [first.table, first.transport_stream_id]
    const network: Claim | undefined = sdt && [sdt.table, sdt.original_network_id]
    const lesser = { severity: 'warning' } as const

    if (sdt && stream) yield* compare(STREAM, [sdt.table, sdt.transport_stream_id], stream)
    if (nit) {
      const { table, own, streams } = nit
      // DVB receivers can scan without the NIT, and regional networks often send one that leaves the stream out.
      const weight = context.standard === 'dvb' ? lesser : {}
      if (own && stream) yield* compare(STREAM, [table, own.transport_stream_id], stream, weight)
      if (own && network) yield* compare(NETWORK, [table, own.original_network_id], network, weight)
      // A NIT may list no streams at all. Under ISDB that is for `isdb.nit-loop`.
      const absent = network ? !own : streams.every((one) => one.transport_stream_id !== stream?.[1])
      if (stream && absent && streams.length > 0)
        yield {
          in: table,
          against: [stream[0]],
          key: 'id.not-in-nit',
          values: { id: stream[1] },
          cause: `id:${STREAM}`,
          ...weight,
        }
      if (own && mayBeBrazil && nit.network_id !== own.original_network_id) {
        const values = { id: nit.network_id, expected: own.original_network_id }
        yield {
          in: table,
          against: [],
          key: 'id.network',
          values,
          cause: `id:${NETWORK}`,
          clause: 'NBR 15603-2 Annex H.4',
          ...lesser,
        }
      }
    }

    // A satellite network sends a BIT for each original network, so one that fits is enough.
    const bit = bits.find((one) => one.original_network_id === network?.[1]) ?? bits.at(-1)
    if (bit && network) yield* compare(NETWORK, [bit.table, bit.original_network_id], network, lesser)
    for (const { table, service, transportStreamId, originalNetworkId } of listings.values()) {
      if (stream) yield* compare(STREAM, [table, transportStreamId], stream, { ...lesser, service })
      if (network) yield* compare(NETWORK, [table, originalNetworkId], network, { ...lesser, service })
    }

    const pid = pat?.sections.flatMap(({ programs }) => programs).find((one) => one.program_number === 0)?.network_pid
    const clause = { isdb: 'NBR 15603-2 Table 5', dvb: 'ETSI EN 300 468 §5.1.3' }
    const isPartialStream = pid === SIT_PID && !nit
    if (pat && pid !== undefined && pid !== Pid.NIT && !isPartialStream)
      yield { in: pat.table, key: 'id.network-pid', values: { pid }, clause, ...lesser }
  },
})
