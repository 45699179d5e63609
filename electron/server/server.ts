/** The HTTP server: the console, the API and what they share. */
import type { AddressInfo } from 'node:net'
import type { Server as TlsServer } from 'node:tls'
import cookie from '@fastify/cookie'
import websocket from '@fastify/websocket'
import fastify, { type FastifyError, type FastifyReply, type FastifyRequest } from 'fastify'
import type { ZodTypeProvider } from 'fastify-type-provider-zod'
import type { z } from 'zod'
import type { ApiError } from '../../core/api/monitor.ts'
import { TokenBucket } from '../../core/token-bucket.ts'
import { errorCode, errorText, UserError } from '../errors.ts'
import type { Log } from '../log/log.ts'
import { InvalidValue, mistakesOf, wording } from '../settings/mistakes.ts'
import { guard, type AccessOptions } from './access.ts'
import type { App, Services } from './app.ts'
import { audit } from './audit.ts'
import { consoleRoutes } from './console.ts'
import { HttpError } from './http-error.ts'
import { describeRoutes } from './openapi.ts'
import { ROUTES } from './routes/index.ts'
import type { Certificate } from './tls.ts'

export interface ServerOptions extends AccessOptions {
  readonly certificate?: Certificate
}

const MOST_BODY_BYTES = 256 * 1024
/** A client is dropped when it takes this long over its headers, or neither sends nor reads for this long. */
const HEADERS_MS = 20_000
const IDLE_MS = 120_000

const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
}

function answerError(error: FastifyError, reply: FastifyReply): ApiError {
  const status =
    error instanceof HttpError ? error.status : error instanceof UserError ? 400 : (error.statusCode ?? 500)
  void reply.code(status)
  if (status === 401) void reply.header('www-authenticate', 'Bearer')
  if (status === 429) void reply.header('retry-after', 1)
  if (!(error instanceof InvalidValue)) return { error: error.message }
  return {
    error: error.message,
    fields: error.mistakes.map(({ path, message }) => ({ path: path.join('.'), message })),
  }
}

/** The route is logged and not the URL, which may hold a token. A flood leaves a line a second at the most. */
function errorLogger(log: Log): (error: FastifyError, request: FastifyRequest, status: number) => void {
  const [faults, refusals] = [new TokenBucket(20, 1 / 2), new TokenBucket(20, 1 / 2)]
  return (error, { method, routeOptions, ip }, status) => {
    const about = { method, route: routeOptions.url, address: ip, status }
    if (status >= 500 && faults.take(performance.now())) log.error({ ...about, err: error }, 'request failed')
    else if ([401, 403, 429].includes(status) && refusals.take(performance.now())) log.info(about, 'request refused')
  }
}

/** Many clients call every request JSON, also one with no body. */
function takeEmptyJson(app: App): void {
  const parse = app.getDefaultJsonParser('error', 'error')
  app.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) => {
    if (body === '') done(null, undefined)
    else void parse(request, body, done)
  })
}

export async function createServer(services: Services, { certificate, ...access }: ServerOptions): Promise<App> {
  const app = fastify({
    // To the routes, a server with TLS is the same as one without.
    ...(certificate && ({ https: certificate.pair } as object)),
    connectionTimeout: IDLE_MS,
    bodyLimit: MOST_BODY_BYTES,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: (_error, _request, reply: FastifyReply) => {
      const error = 'The path cannot be read: percent-encode the names in it, as UTF-8.'
      void reply
        .code(400)
        .headers(HEADERS)
        .send({ error } satisfies ApiError)
    },
  }).withTypeProvider<ZodTypeProvider>()
  app.server.headersTimeout = HEADERS_MS
  certificate?.keepFresh(app.server as unknown as TlsServer, services.log)
  takeEmptyJson(app)
  app.setValidatorCompiler<z.ZodType>(({ schema, httpPart = 'request' }) => (data: unknown) => {
    const result = schema.safeParse(data, { error: wording })
    if (result.success) return { value: result.data }
    const mistakes = mistakesOf(result.error.issues).map(({ path, message }) => ({
      path,
      message: path.length === 0 && /^\p{Ll}/u.test(message) ? `The ${httpPart} ${message}` : message,
    }))
    return { error: new InvalidValue(mistakes) }
  })
  const logError = errorLogger(services.log)
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const answer = answerError(error, reply)
    logError(error, request, reply.statusCode)
    return answer
  })
  app.setNotFoundHandler(() => {
    throw new HttpError(404, 'There is no such route: see docs/api.md.')
  })
  app.addHook('onRequest', (_request, reply, done) => {
    void reply.headers(HEADERS)
    done()
  })
  await app.register(cookie)
  await app.register(websocket, { options: { maxPayload: 1024 } })
  await describeRoutes(app)
  guard(app, access)
  audit(app, services)
  await consoleRoutes(app, access.tokens)
  for (const routes of ROUTES) routes(app, services)
  return app
}

/** Resolves with the port. */
export async function listen(app: App, host: string, port: number): Promise<number> {
  try {
    await app.listen({ host, port })
  } catch (error) {
    const code = errorCode(error)
    if (code === 'EADDRINUSE')
      throw new UserError(`Port ${port} is in use: stop the program that has it, or choose another with --port.`)
    if (code === 'EACCES') throw new UserError(`This user may not listen on port ${port}: choose one above 1023.`)
    throw new UserError(
      `Cannot listen on ${host} (${code ?? errorText(error)}): give --host an address of this computer.`,
    )
  }
  return (app.server.address() as AddressInfo).port
}
