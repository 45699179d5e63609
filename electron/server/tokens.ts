/** The operator's token, which may change things, and the viewer's, which only reads. */
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Role } from '../../core/api/monitor.ts'
import { UserError } from '../errors.ts'
import { causeAndRemedy, retryWhileHeldSync } from '../held-file.ts'
import { writePrivateFile } from '../private-file.ts'

export type Tokens = Readonly<Record<Role, string>>

function storedToken(path: string): string {
  try {
    const stored = existsSync(path) ? retryWhileHeldSync(() => readFileSync(path, 'utf8')).trim() : ''
    if (stored) return stored
  } catch (error) {
    throw new UserError(`Cannot read ${path} ${causeAndRemedy(error, 'check who owns it')}`)
  }
  const token = randomBytes(24).toString('base64url')
  writePrivateFile(path, `${token}\n`)
  return token
}

/** From the environment, or else from the data folder, where they are made on first use. */
export function loadTokens(dataFolder: string, env: NodeJS.ProcessEnv = process.env): Tokens {
  const token = (given: string | undefined, file: string): string =>
    given?.trim() ? given.trim() : storedToken(join(dataFolder, file))
  const tokens = { operator: token(env.VIGIA_TOKEN, 'token'), viewer: token(env.VIGIA_VIEWER_TOKEN, 'viewer-token') }
  if (tokens.operator === tokens.viewer)
    throw new UserError("The viewer's token is the same as the operator's: give it one of its own.")
  return tokens
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest()

export function roleOf(tokens: Tokens, token: string | undefined): Role | undefined {
  if (token === undefined) return undefined
  return (['operator', 'viewer'] as const).find((role) => timingSafeEqual(digest(tokens[role]), digest(token)))
}

/** `url` is the console's, and ends in a slash. */
export function signInLink(url: string, token: string): string {
  return `${url}?token=${encodeURIComponent(token)}`
}
