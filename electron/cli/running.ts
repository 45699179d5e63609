/** Asks the Vigia that is running on a data folder to do what only it can. */
import { existsSync, readFileSync } from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import type { ApiError } from '../../core/api/monitor.ts'
import { errorText, UserError } from '../errors.ts'
import { addressPath, refuseClosedFolder } from '../folders.ts'
import { isLocked } from '../history/database.ts'

const TIMEOUT_MS = 30_000

const read = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8').trim() : undefined)

/**
 * Decided by the folder's lock. A crash leaves the address file behind, and the token must not go to whatever has that
 * port now.
 */
export function isRunning(folder: string): boolean {
  refuseClosedFolder(folder)
  return isLocked(folder) && existsSync(addressPath(folder))
}

export function operatorToken(folder: string): string {
  return process.env.VIGIA_TOKEN?.trim() || (read(join(folder, 'token')) ?? '')
}

/**
 * The certificate is not checked: the address is this computer's, the lock shows that Vigia has it, and the certificate
 * would be for another name.
 */
function exchange(url: URL, method: string, token: string, body?: object): Promise<{ status: number; body: string }> {
  const headers = { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) }
  const options = { method, headers, agent: false, rejectUnauthorized: false, signal: AbortSignal.timeout(TIMEOUT_MS) }
  return new Promise((resolve, reject) => {
    ;(url.protocol === 'https:' ? https : http)
      .request(url, options, (answer) =>
        resolve(text(answer).then((body) => ({ status: answer.statusCode ?? 0, body }))),
      )
      .on('error', reject)
      .end(body && JSON.stringify(body))
  })
}

export async function askRunning<T>(folder: string, method: string, route: string, body?: object): Promise<T> {
  if (!isRunning(folder))
    throw new UserError(`No Vigia is running on ${folder}: start one, or give its folder with --data.`)
  const url = read(addressPath(folder)) ?? ''
  const response = await exchange(new URL(`api/v1/${route}`, url), method, operatorToken(folder), body).catch(
    (error: unknown) => {
      const reason = errorText(error instanceof Error ? (error.cause ?? error) : error)
      throw new UserError(`The Vigia at ${url} does not answer (${reason}): use its console.`)
    },
  )
  if (response.status === 401)
    throw new UserError(`The Vigia at ${url} refuses the token: set VIGIA_TOKEN to its operator's token.`)
  const answer: unknown = response.status === 204 ? undefined : JSON.parse(response.body)
  if (response.status >= 400) throw new UserError((answer as ApiError).error)
  return answer as T
}
