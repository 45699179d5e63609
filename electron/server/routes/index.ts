/** Every group of routes. */
import type { App, Services } from '../app.ts'
import { alarmRoutes } from './alarms.ts'
import { baselineRoutes } from './baselines.ts'
import { evidenceRoutes } from './evidence.ts'
import { healthRoutes } from './health.ts'
import { inputRoutes } from './inputs.ts'
import { metricsRoutes } from './metrics.ts'
import { normalRoutes } from './normal.ts'
import { notificationRoutes } from './notifications.ts'
import { playbackRoutes } from './playback.ts'
import { reportRoutes } from './reports.ts'
import { settingsRoutes } from './settings.ts'
import { tableRoutes } from './tables.ts'
import { tunerRoutes } from './tuners.ts'
import { wallRoutes } from './wall.ts'

export const ROUTES: readonly ((app: App, services: Services) => void)[] = [
  healthRoutes,
  inputRoutes,
  tunerRoutes,
  tableRoutes,
  playbackRoutes,
  baselineRoutes,
  evidenceRoutes,
  reportRoutes,
  alarmRoutes,
  normalRoutes,
  wallRoutes,
  settingsRoutes,
  notificationRoutes,
  metricsRoutes,
]
