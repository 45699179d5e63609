/** Who may ask what. Every route needs a token unless it says that it is public. */
import { isIP } from 'node:net'
import { hostname } from 'node:os'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { z } from 'zod'
import type { ApiSession, Role } from '../../core/model/api.ts'
import { VERSION } from '../version.ts'
import { HttpError, type App } from './app.ts'
import { roleOf, type Tokens } from './tokens.ts'

declare module 'fastify' {
  interface FastifyContextConfig {
    public?: boolean
  }
  interface FastifyRequest {
    role: Role | undefined
  }
}

export interface AccessOptions {
  readonly tokens: Tokens
  /** The names by which this server may be called, besides `localhost` and its IP addresses. */
  readonly hostNames: readonly string[]
}

/** The longest that browsers keep a cookie. A wall display must not find itself signed out. */
const COOKIE_SECONDS = 400 * 24 * 3600

/** Browsers share cookies among the ports of a host, where several Vigias may run. */
const cookieName = ({ port }: FastifyRequest): string => `vigia_${port || 'default'}`

function tokenOf(request: FastifyRequest): string | undefined {
  const { authorization } = request.headers
  return authorization ? /^Bearer +(.+)$/i.exec(authorization)?.[1] : request.cookies[cookieName(request)]
}

/** A page of another site can reach this server only under that site's name (DNS rebinding), or with its Origin. */
function refuseForeigners({ headers: { host = '', origin } }: FastifyRequest, hostNames: readonly string[]): void {
  const own = URL.parse(`http://${host}`)?.hostname.replace(/^\[|\]$/g, '') ?? ''
  if (!isIP(own) && own !== 'localhost' && !hostNames.includes(own))
    throw new HttpError(403, 'This server does not go by that name: call it by its address.')
  if (origin !== undefined && URL.parse(origin)?.host !== host.toLowerCase())
    throw new HttpError(403, 'Pages of other sites may not use this server.')
}

/** Trades a token for a cookie. Undefined when the token is wrong. */
export function signIn(request: FastifyRequest, reply: FastifyReply, tokens: Tokens, token: string): Role | undefined {
  const role = roleOf(tokens, token)
  if (role)
    void reply.setCookie(cookieName(request), token, {
      path: '/',
      httpOnly: true,
      sameSite: 'strict',
      secure: 'auto',
      maxAge: COOKIE_SECONDS,
    })
  return role
}

export function guard(app: App, { tokens, hostNames }: AccessOptions): void {
  app.decorateRequest('role', undefined)
  // eslint-disable-next-line @typescript-eslint/require-await
  app.addHook('onRequest', async (request) => {
    refuseForeigners(request, hostNames)
    request.role = roleOf(tokens, tokenOf(request))
    if (request.routeOptions.config.public) return
    if (!request.role) throw new HttpError(401, 'A token is needed: send it as "Authorization: Bearer TOKEN".')
    if (request.role === 'viewer' && request.method !== 'GET' && request.method !== 'HEAD')
      throw new HttpError(403, "A viewer's token only reads: use the operator's.")
  })

  const session = (role: Role | undefined): ApiSession => {
    if (!role) throw new HttpError(401, 'That token is not valid here.')
    return { role, version: VERSION, host: hostname() }
  }
  app.get('/api/v1/session', { schema: { summary: 'What the token may do' } }, (request) => session(request.role))
  app.post(
    '/api/v1/session',
    {
      config: { public: true },
      schema: { summary: 'Trade a token for a cookie', body: z.object({ token: z.string() }) },
    },
    (request, reply) => session(signIn(request, reply, tokens, request.body.token.trim())),
  )
  app.delete('/api/v1/session', { config: { public: true }, schema: { summary: 'Sign out' } }, (request, reply) =>
    reply.clearCookie(cookieName(request), { path: '/' }).code(204).send(),
  )
}
