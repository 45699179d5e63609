/** The monitor's settings. */
import type { ApiSettings } from '../../core/api/monitor.ts'
import { apiUrl, request } from '../lib/api.ts'
import { Fetched } from './fetched.svelte.ts'
import { live } from './live.svelte.ts'

/** Someone else may edit them, here or in the file. */
export function fetchSettings(): Fetched<ApiSettings> {
  return new Fetched(() => apiUrl('/settings'), { refresh: () => live.every(5) })
}

/** The monitor checks them. */
export function saveSettings(parts: object): Promise<unknown> {
  return request(apiUrl('/settings'), 'PATCH', parts)
}
