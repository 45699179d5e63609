/** Who may ask what. Every route needs a token unless it says that it is public. */
import { isIP } from 'node:net'
import { hostname } from 'node:os'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { z } from 'zod'
import type { ApiAccess } from '../../core/api/audit.ts'
import type { ApiSession, Role } from '../../core/api/monitor.ts'
import { VERSION } from '../version.ts'
import type { App } from './app.ts'
import { HttpError } from './http-error.ts'
import { RequestLimiter } from './request-limiter.ts'
import { roleOf, signInLink, type Tokens } from './tokens.ts'

declare module 'fastify' {
  interface FastifyContextConfig {
    public?: boolean
    /** For a route that only reads, and is still not for viewers. */
    operatorOnly?: boolean
  }
  interface FastifyRequest {
    role: Role | undefined
  }
}

export interface AccessOptions {
  readonly tokens: Tokens
  /** Whether this server may be called by a name, given in lower case. `localhost` and IP addresses always may. */
  readonly goesBy: (hostName: string) => boolean
}

/** The longest that browsers keep a cookie. A wall display must not find itself signed out. */
const COOKIE_SECONDS = 400 * 24 * 3600

/** Browsers share cookies among the ports of a host, where several Vigias may run. */
const cookieName = ({ port }: FastifyRequest): string => `vigia_${port || 'default'}`

export const isReading = ({ method }: FastifyRequest): boolean => method === 'GET' || method === 'HEAD'

/** The proxy's header is trusted here, since all it can do is make the cookie stricter. */
const isSecure = ({ protocol, headers }: FastifyRequest): boolean =>
  protocol === 'https' || headers['x-forwarded-proto'] === 'https'

function tokenOf(request: FastifyRequest): string | undefined {
  const { authorization } = request.headers
  return authorization ? /^Bearer +(.+)$/i.exec(authorization)?.[1] : request.cookies[cookieName(request)]
}

/** A page of another site can reach this server only under that site's name (DNS rebinding), or with its Origin. */
function refuseOtherSites({ headers: { host = '', origin } }: FastifyRequest, goesBy: AccessOptions['goesBy']): void {
  const own = URL.parse(`http://${host}`)?.hostname.replace(/^\[|\]$/g, '') ?? ''
  if (!isIP(own) && own !== 'localhost' && !goesBy(own))
    throw new HttpError(403, 'This server does not go by that name: call it by its address, or list it in host_names.')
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
      secure: isSecure(request),
      maxAge: COOKIE_SECONDS,
    })
  return role
}

export function guard(app: App, { tokens, goesBy }: AccessOptions): void {
  const limiter = new RequestLimiter()
  app.decorateRequest('role', undefined)
  app.addHook('onRequest', async (request, reply) => {
    refuseOtherSites(request, goesBy)
    request.role = roleOf(tokens, tokenOf(request))
    const { config } = request.routeOptions
    if (config.public) return
    if (!request.role) throw limiter.refusal(request, 'A token is needed: send it as "Authorization: Bearer TOKEN".')
    limiter.admit(request, reply)
    if (request.role === 'viewer' && (config.operatorOnly || !isReading(request)))
      throw new HttpError(403, "A viewer's token only reads: use the operator's.")
  })

  const session = (request: FastifyRequest, role: Role | undefined): ApiSession => {
    if (!role) throw limiter.refusal(request, 'That token is not valid here.')
    return { role, version: VERSION, host: hostname() }
  }
  app.get('/api/v1/session', { schema: { summary: 'What the token may do' } }, (request) =>
    session(request, request.role),
  )
  app.post(
    '/api/v1/session',
    {
      config: { public: true },
      schema: { summary: 'Trade a token for a cookie', body: z.object({ token: z.string() }) },
    },
    (request, reply) => session(request, signIn(request, reply, tokens, request.body.token.trim())),
  )
  app.delete('/api/v1/session', { config: { public: true }, schema: { summary: 'Sign out' } }, (request, reply) =>
    reply.clearCookie(cookieName(request), { path: '/' }).code(204).send(),
  )
  app.get(
    '/api/v1/access',
    { config: { operatorOnly: true }, schema: { summary: 'The link for those who may only look' } },
    (request): ApiAccess => ({
      viewer_link: signInLink(`${isSecure(request) ? 'https' : 'http'}://${request.host}/`, tokens.viewer),
    }),
  )
}
