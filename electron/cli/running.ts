/** Asks the Vigia that is running on a data folder to do what only it can. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ApiError } from '../../core/model/api.ts'
import { errorText, UserError } from '../errors.ts'
import { addressPath } from '../folders.ts'
import { isLocked } from '../history/database.ts'

const PATIENCE_MS = 30_000

const read = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8').trim() : undefined)

/** A crash leaves the address behind, and the token must not go to whatever has that port now. So the lock decides. */
export function isRunning(folder: string): boolean {
  return isLocked(folder) && existsSync(addressPath(folder))
}

export async function askRunning<T>(folder: string, method: string, route: string, body?: object): Promise<T> {
  if (!isRunning(folder))
    throw new UserError(`No Vigia is running on ${folder}: start one, or give its folder with --data.`)
  const url = read(addressPath(folder)) ?? ''
  const token = process.env.VIGIA_TOKEN?.trim() || read(join(folder, 'token'))
  const response = await fetch(new URL(`api/v1/${route}`, url), {
    method,
    headers: { authorization: `Bearer ${token ?? ''}`, ...(body && { 'content-type': 'application/json' }) },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch((error: unknown) => {
    const reason = errorText(error instanceof Error ? (error.cause ?? error) : error)
    throw new UserError(`The Vigia at ${url} does not answer (${reason}): use its console.`)
  })
  if (response.status === 401)
    throw new UserError(`The Vigia at ${url} refuses the token: set VIGIA_TOKEN to its operator's token.`)
  const answer: unknown = response.status === 204 ? undefined : await response.json()
  if (!response.ok) throw new UserError((answer as ApiError).error)
  return answer as T
}
