/** The OpenAPI document, made from the schemas by which the routes check their requests. No route is left out of it. */
import swagger from '@fastify/swagger'
import { jsonSchemaTransform } from 'fastify-type-provider-zod'
import { z } from 'zod'
import { VERSION } from '../version.ts'
import { ANSWERS, REFUSAL } from './answers.ts'
import type { App } from './app.ts'

const UNDESCRIBED = {
  '2XX': { description: 'See the summary, and docs/api.md', content: { '*/*': { schema: z.unknown() } } },
}

/** It must come before the routes, which it learns of as they are added. */
export async function describeRoutes(app: App): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Vigia', version: VERSION },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
    transform: (route) => {
      const { method, config } = route.route
      const answers = ANSWERS[`${String(method)} ${route.url}`] ?? UNDESCRIBED
      const response = { ...answers, '4XX': REFUSAL }
      const security = config?.public ? [] : undefined
      return jsonSchemaTransform({ ...route, schema: { ...route.schema, hide: false, response, security } })
    },
  })
  app.get('/api/v1/openapi.json', { schema: { summary: 'This document' } }, () => app.swagger())
}
