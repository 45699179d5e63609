/** Which frequency a channel number stands for. */
import type { ChannelPlan, DeliverySystem, PlanChannel, PlanId } from './tuners.ts'

const MHZ = 1_000_000
/** An ISDB-T signal sits a seventh of a megahertz above the middle of its channel. ABNT NBR 15601. */
const ISDB_OFFSET = 142_857

function band(first: number, last: number, firstFrequency: number, bandwidth: number): PlanChannel[] {
  return Array.from({ length: last - first + 1 }, (_, i) => ({
    channel: first + i,
    frequency: firstFrequency + i * bandwidth,
    bandwidth,
  }))
}

export const CHANNEL_PLANS: Readonly<Record<PlanId, ChannelPlan>> = {
  br: {
    id: 'br',
    systems: ['isdbt'],
    channels: [...band(7, 13, 177 * MHZ + ISDB_OFFSET, 6 * MHZ), ...band(14, 69, 473 * MHZ + ISDB_OFFSET, 6 * MHZ)],
  },
  jp: { id: 'jp', systems: ['isdbt'], channels: band(13, 62, 473 * MHZ + ISDB_OFFSET, 6 * MHZ) },
  eu: {
    id: 'eu',
    systems: ['dvbt', 'dvbt2'],
    channels: [...band(5, 12, 177.5 * MHZ, 7 * MHZ), ...band(21, 69, 474 * MHZ, 8 * MHZ)],
  },
}

/** The plan that a channel number belongs to when none is named. */
export function usualPlan(system: DeliverySystem): PlanId {
  return system === 'isdbt' ? 'br' : 'eu'
}
