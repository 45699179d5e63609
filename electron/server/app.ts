/** What every route is given. */
import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import type { FastifyBaseLogger, FastifyInstance } from 'fastify'
import type { ZodTypeProvider } from 'fastify-type-provider-zod'
import type { History } from '../history/history.ts'
import type { Log } from '../log/log.ts'
import type { Monitor } from '../monitor/monitor.ts'
import type { Notifier } from '../notify/notifier.ts'
import type { SettingsStore } from '../settings/store.ts'
import type { Inventory } from './inventory.ts'
import type { Media } from './media.ts'

export type App = FastifyInstance<Server, IncomingMessage, ServerResponse, FastifyBaseLogger, ZodTypeProvider>

export interface Services {
  readonly dataFolder: string
  readonly history: History
  readonly monitor: Monitor
  readonly settings: SettingsStore
  readonly inventory: Inventory
  readonly media: Media
  readonly notifier: Notifier
  readonly log: Log
}
