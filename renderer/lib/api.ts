/** Calls to the monitor. The browser's cookie carries the token. */
import { iso, type ApiError } from '../../core/api/monitor.ts'

type Query = Readonly<Record<string, string | number | boolean | undefined>>

const TIMEOUT_MS = 20_000

export class ApiFailure extends Error {
  /** 0 when no answer came. */
  readonly status: number
  /** What is wrong with each field, by its path. */
  readonly fields: Readonly<Record<string, string>>

  constructor(status: number, { error, fields = [] }: ApiError) {
    super(error)
    this.status = status
    this.fields = Object.fromEntries(fields.map(({ path, message }) => [path, message]))
  }
}

export function asFailure(error: unknown): ApiFailure {
  return error instanceof ApiFailure ? error : new ApiFailure(0, { error: String(error) })
}

export function queryText(query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '')
  return given.length === 0 ? '' : `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`
}

export function apiUrl(path: string, query: Query = {}): string {
  return `/api/v1${path}${queryText(query)}`
}

export function inputUrl(input: string, route = '', query: Query = {}): string {
  return apiUrl(`/inputs/${encodeURIComponent(input)}${route && `/${route}`}`, query)
}

export function periodQuery({ from, to }: { from: number; to: number }): { from: string; to: string } {
  return { from: iso(from), to: iso(to) }
}

/** Rejects with an `ApiFailure`. A `Blob` is uploaded as it is, and any other body as JSON. */
export async function request<T = unknown>(url: string, method = 'GET', body?: object): Promise<T> {
  const upload = body instanceof Blob
  const response = await fetch(url, {
    method,
    headers: body && { 'content-type': upload ? 'application/octet-stream' : 'application/json' },
    body: upload ? body : body && JSON.stringify(body),
    signal: upload ? null : AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: unknown) => {
    throw asFailure(error)
  })
  const answer: unknown = response.status === 204 ? undefined : await response.json().catch(() => undefined)
  if (response.ok) return answer as T
  throw new ApiFailure(response.status, (answer as ApiError | undefined) ?? { error: response.statusText })
}
