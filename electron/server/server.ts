/** The HTTP server: the console, the API and what they share. */
import type { AddressInfo } from 'node:net'
import cookie from '@fastify/cookie'
import type {} from '@fastify/swagger'
import websocket from '@fastify/websocket'
import fastify, { type FastifyError, type FastifyReply, type FastifyRequest } from 'fastify'
import type { ZodTypeProvider } from 'fastify-type-provider-zod'
import type { z } from 'zod'
import type { ApiError } from '../../core/model/api.ts'
import { errorCode, errorText, UserError } from '../errors.ts'
import { InvalidValue, mistakesOf, wording } from '../settings/mistakes.ts'
import { guard, type AccessOptions } from './access.ts'
import { HttpError, type App, type Services } from './app.ts'
import { consoleRoutes } from './console.ts'
import { ROUTES } from './routes/index.ts'

const MOST_BODY_BYTES = 256 * 1024

const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
}

function answerError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): ApiError {
  const status =
    error instanceof HttpError ? error.status : error instanceof UserError ? 400 : (error.statusCode ?? 500)
  void reply.code(status)
  if (status === 401) void reply.header('www-authenticate', 'Bearer')
  if (status >= 500) request.log.error(error)
  if (!(error instanceof InvalidValue)) return { error: error.message }
  return {
    error: error.message,
    fields: error.mistakes.map(({ path, message }) => ({ path: path.join('.'), message })),
  }
}

export async function createServer(services: Services, access: AccessOptions): Promise<App> {
  const app = fastify({
    bodyLimit: MOST_BODY_BYTES,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 1000 },
  }).withTypeProvider<ZodTypeProvider>()
  app.setValidatorCompiler<z.ZodType>(({ schema }) => (data: unknown) => {
    const result = schema.safeParse(data, { error: wording })
    return result.success ? { value: result.data } : { error: new InvalidValue(mistakesOf(result.error.issues)) }
  })
  app.setErrorHandler(answerError)
  app.setNotFoundHandler(() => {
    throw new HttpError(404, 'There is no such route: see docs/api.md.')
  })
  app.addHook('onRequest', (_request, reply, done) => {
    void reply.headers(HEADERS)
    done()
  })
  await app.register(cookie)
  await app.register(websocket, { options: { maxPayload: 1024 } })
  guard(app, access)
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
