import { apiUrl, request } from '../../lib/api.ts'

/** Copies a capture to the monitor's media folder, and resolves with its URL as an input. */
export async function uploadCapture(file: File): Promise<string> {
  const { url } = await request<{ url: string }>(apiUrl(`/media/${encodeURIComponent(file.name)}`), 'PUT', file)
  return url
}
