/** What an operator can do about alarms. */
import type { ApiAlarm } from '../../../core/api/monitor.ts'
import { apiUrl, request } from '../../lib/api.ts'

export function acknowledge(alarms: readonly ApiAlarm[], note?: string): Promise<unknown> {
  return request(apiUrl('/alarms/acknowledge'), 'POST', { ids: alarms.map(({ id }) => id), note })
}

/** For 0 minutes, it comes off the shelf. */
export function shelve({ id }: ApiAlarm, minutes: number): Promise<unknown> {
  return request(apiUrl(`/alarms/${id}/shelve`), 'POST', { minutes })
}
