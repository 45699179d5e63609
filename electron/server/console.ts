/** The console's own files. They hold no data, and are also the sign-in page, so they need no token. */
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import fastifyStatic from '@fastify/static'
import { z } from 'zod'
import { appFolder } from '../folders.ts'
import { signIn } from './access.ts'
import type { App } from './app.ts'
import { HttpError } from './http-error.ts'
import type { Tokens } from './tokens.ts'

export async function consoleRoutes(app: App, tokens: Tokens): Promise<void> {
  const folder = join(appFolder(), 'out', 'renderer')
  await app.register(fastifyStatic, { root: join(folder, 'assets'), serve: false, suppressWarning: true })

  const open = { config: { public: true } }
  // Their names hold a hash of their content, so they never change.
  app.get(
    '/assets/:file',
    {
      ...open,
      schema: { summary: "One of the console's files", params: z.object({ file: z.string().regex(/^\w[\w.-]*$/) }) },
    },
    (request, reply) => reply.sendFile(request.params.file, { maxAge: '365d', immutable: true }),
  )

  app.get(
    '/',
    {
      ...open,
      schema: {
        summary: 'The console; with a token, signs in',
        querystring: z.object({ token: z.string().optional() }),
      },
    },
    async (request, reply) => {
      const { token } = request.query
      if (token !== undefined && signIn(request, reply, tokens, token)) return reply.redirect('/', 303)
      const page = await readFile(join(folder, 'index.html')).catch(() => {
        throw new HttpError(500, 'The console has not been built: run npm run build.')
      })
      return reply
        .code(request.role ? 200 : 401)
        .type('text/html; charset=utf-8')
        .send(page)
    },
  )
}
