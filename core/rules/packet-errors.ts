/** While packets are being damaged, their headers may hold any bits, so checks do not trust an odd one. */
import type { StreamEvent } from '../demux/events.ts'
import type { AnalysisSettings } from './settings.ts'

export function isPacketError(event: StreamEvent, { ignorePids }: AnalysisSettings): boolean {
  if (event.kind === 'continuity') return !ignorePids?.includes(event.pid!)
  return event.kind === 'transport-error' || event.kind === 'sync-byte' || event.kind === 'sync-lost'
}
