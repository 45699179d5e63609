/** The monitor of this computer: started in this process, or joined if `vigia serve` already has the data folder. */
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { apiAlarm } from '../../core/api/monitor.ts'
import { errorCode, FolderInUse } from '../errors.ts'
import { addressPath, dataFolder } from '../folders.ts'
import { DEFAULT_PORT, startService, type Service, type ServiceOptions } from '../service.ts'
import { openCapture } from './captures.ts'
import type { Site } from './desktop.ts'
import type { FetchSnapshot } from './monitor-poller.ts'
import type { Words } from './words.ts'

/** What only a monitor in this process offers. */
export interface OwnMonitor {
  readonly fetchSnapshot: FetchSnapshot
  readonly log: Service['log']
  /** Resolves with the name of the input. */
  openCapture(path: string): Promise<string>
  flush(): Promise<void>
  stop(): Promise<void>
}

export interface LocalMonitor {
  readonly site: Site
  readonly dataFolder: string
  /** What whoever started it should know. */
  readonly remarks: readonly string[]
  readonly own?: OwnMonitor
}

const STORAGE = 'home'
const PORTS_TRIED = 20

function isTaken(port: number, host: string): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().once('error', (error) => resolve(errorCode(error) !== 'EADDRNOTAVAIL'))
    server.listen(port, host, () => server.close(() => resolve(false)))
  })
}

/** The next ones up, since a page keeps its preferences only while its port stays the same. Failing those, any. */
export async function freePortFrom(first: number, host = '127.0.0.1'): Promise<number> {
  for (let port = first; port < first + PORTS_TRIED; port++) if (!(await isTaken(port, host))) return port
  return 0
}

function ownMonitor(service: Service): OwnMonitor {
  const { inventory, monitor, history } = service
  return {
    // eslint-disable-next-line @typescript-eslint/require-await
    fetchSnapshot: async () => ({
      inputs: inventory.list(),
      alarms: [...monitor.alarmStore.open.values()].map(apiAlarm),
    }),
    log: service.log,
    openCapture: (path) => openCapture(service, path),
    flush: () => history.flush(),
    stop: () => service.stop(),
  }
}

/** Undefined when what has the folder serves no console, as an import does not. */
function runningSite(folder: string): Site | undefined {
  const read = (file: string): string | undefined => (existsSync(file) ? readFileSync(file, 'utf8').trim() : undefined)
  const origin = URL.parse(read(addressPath(folder)) ?? '')?.origin
  if (!origin) return undefined
  const given = process.env.VIGIA_TOKEN?.trim() ?? ''
  return { origin, token: given || read(join(folder, 'token')), own: false, storage: STORAGE }
}

/** Rejects with a `UserError` when it can do neither. */
export async function openLocalMonitor(
  options: ServiceOptions,
  words: Words,
  usualPort = DEFAULT_PORT,
): Promise<LocalMonitor> {
  const port = options.port ?? (await freePortFrom(usualPort, options.host))
  try {
    const service = await startService({ ...options, port })
    const { origin, searchParams } = new URL(service.link)
    const moved = options.port === undefined && port !== usualPort
    return {
      site: { origin, token: searchParams.get('token') ?? undefined, own: true, storage: STORAGE },
      dataFolder: service.dataFolder,
      remarks: [...service.warnings, ...(moved ? [words('notice.port', { port: usualPort, origin })] : [])],
      own: ownMonitor(service),
    }
  } catch (error) {
    const folder = dataFolder(options.data)
    // Joining would leave the inputs that were asked for unwatched, without a word.
    const joinable = error instanceof FolderInUse && !options.input && !options.config
    const site = joinable ? runningSite(folder) : undefined
    if (!site) throw error
    return { site, dataFolder: folder, remarks: [words('notice.joined', { origin: site.origin })] }
  }
}
