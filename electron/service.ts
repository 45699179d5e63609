/** The whole running program: history, settings, monitor and server. `vigia serve` and the desktop shell both start it. */
import { writeFile } from 'node:fs/promises'
import { isIP } from 'node:net'
import { hostname } from 'node:os'
import type { DestinationStream } from 'pino'
import type { Settings, StorageLimits } from '../core/api/settings.ts'
import { message } from '../core/messages/index.ts'
import { settingsInvalid } from '../core/rules/monitor.ts'
import { addressPath, dataFolder as resolveDataFolder } from './folders.ts'
import { removeWhenFree } from './held-file.ts'
import { History, type StorageSettings } from './history/history.ts'
import { openLog } from './log/log.ts'
import { logEvents } from './monitor/log-events.ts'
import { Monitor } from './monitor/monitor.ts'
import { DEMO, parseGivenInputs, planInputs } from './monitor/plans.ts'
import { preflight } from './monitor/preflight.ts'
import { SnmpAgentSupervisor } from './notify/agent-supervisor.ts'
import { Notifier } from './notify/notifier.ts'
import type { Services } from './server/app.ts'
import { Inventory } from './server/inventory.ts'
import { Media } from './server/media.ts'
import { createServer, listen } from './server/server.ts'
import { Certificate } from './server/tls.ts'
import { loadTokens, signInLink } from './server/tokens.ts'
import { SettingsStore } from './settings/store.ts'
import { VERSION } from './version.ts'

export interface ServiceOptions {
  readonly data?: string
  readonly port?: number
  readonly host?: string
  readonly config?: string
  /** Each is `NAME=URL`. */
  readonly input?: readonly string[]
  readonly media?: readonly string[]
  readonly tlsCert?: string
  readonly tlsKey?: string
  /** Further names by which browsers may call it. */
  readonly hostName?: readonly string[]
  /** Is given the log's warnings and errors, once the service has started. */
  readonly echo?: DestinationStream
}

export interface Service extends Services {
  /** The console's address, and the same with the operator's token, which signs a browser in. */
  readonly url: string
  readonly link: string
  /** What whoever started it should know. */
  readonly warnings: readonly string[]
  /** Resolves once everything is on disk. */
  stop(): Promise<void>
}

export const DEFAULT_PORT = 7150

const isLoopback = (host: string): boolean => host === 'localhost' || host === '::1' || host.startsWith('127.')

function urlOf(scheme: string, host: string, port: number): string {
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host
  return `${scheme}://${isIP(reachable) === 6 ? `[${reachable}]` : reachable}:${port}/`
}

function storageOf(limits: StorageLimits = {}): StorageSettings {
  const bytes = (megabytes?: number): number | undefined => megabytes && Math.round(megabytes * 1e6)
  return {
    secondsDays: limits.seconds_days,
    minutesDays: limits.minutes_days,
    eventsDays: limits.events_days,
    maxBytes: bytes(limits.max_megabytes),
    evidenceBytes: bytes(limits.evidence_megabytes),
  }
}

/** Keeps the monitor and history as the settings say, from now on. */
async function followSettings(
  { settings, monitor, history, inventory, log }: Services,
  given: Map<string, string>,
): Promise<void> {
  // The demonstration is for a Vigia that has never had a real input.
  let demo = (await history.inputs()).every(({ id, url }) => id === DEMO.name && url === DEMO.url)
  const apply = async (current: Settings): Promise<void> => {
    const plans = planInputs(current, given, demo)
    demo &&= plans.get(DEMO.name)?.origin === 'demo'
    const demoEnds = monitor.inputs.get(DEMO.name)?.plan.origin === 'demo' && !plans.has(DEMO.name)
    if (demoEnds) history.describeInput(DEMO.name, DEMO.url, 'removed')
    history.configure(storageOf(current.storage))
    monitor.alarmStore.setWindows(current.maintenance ?? [])
    for (const [receiver, { inputs = [] }] of Object.entries(current.notifications ?? {}))
      for (const input of inputs.filter((name) => !plans.has(name) && !current.inputs?.[name]))
        log.warn({ receiver, input }, 'a receiver names an input that there is not')
    await monitor.watch(plans)
    await history.flush()
    await inventory.refresh()
  }
  const tell = (problem: string | null): void =>
    monitor.ownAlarms.set(settingsInvalid, problem === null ? null : message('settings.invalid', { problem }))
  settings.on('change', (current) => void apply(current)).on('problem', tell)
  settings.watch()
  tell(settings.problem)
  await apply(settings.current)
}

/** Starts the SNMP agent, and keeps it and the notifier as the settings say. Resolves with what stops the agent. */
async function followReceivers({
  settings,
  monitor,
  inventory,
  notifier,
  log,
}: Services): Promise<() => Promise<void>> {
  const view = {
    sender: notifier.sender,
    inputs: () => inventory.list().filter(({ id }) => monitor.inputs.has(id)),
    alarms: () => [...monitor.alarmStore.open.values()],
  }
  const agent = new SnmpAgentSupervisor(view, monitor.ownAlarms, log)
  const apply = (current: Settings): void => {
    void notifier.configure(current)
    void agent.configure(current.snmp_agent)
  }
  await agent.configure(settings.current.snmp_agent)
  settings.on('change', apply)
  return () => {
    settings.off('change', apply)
    return agent.configure(undefined)
  }
}

/** Rejects with a `UserError` when it cannot start, having let go of all that it took. */
export async function startService(options: ServiceOptions = {}): Promise<Service> {
  const { host = '127.0.0.1', port = DEFAULT_PORT } = options
  const given = parseGivenInputs(options.input ?? [])
  const dataFolder = resolveDataFolder(options.data)
  const closers: (() => unknown)[] = []
  const certificate = Certificate.load(options.tlsCert, options.tlsKey)
  let started = false
  const { log, file: logFile } = openLog(dataFolder, { write: (line) => started && options.echo?.write(line) })
  const closeAll = async (): Promise<void> => {
    // One part that cannot close must not keep history from being saved.
    for (const close of closers.reverse())
      await Promise.resolve()
        .then(close)
        .catch((error: unknown) => log.error({ err: error }, 'a part did not stop cleanly'))
    if (started) log.info('stopped')
    await logFile.flush()
  }
  let stopping: Promise<void> | undefined
  const stop = (): Promise<void> => (stopping ??= closeAll())
  try {
    const history = await History.open(dataFolder)
    closers.push(() => history.close())
    const warnings = await preflight(given)
    const settings = new SettingsStore(dataFolder, options.config)
    history.configure(storageOf(settings.current.storage))
    const tokens = loadTokens(dataFolder)
    const monitor = await Monitor.open(history)
    logEvents(log, monitor, history)
    const notifier = await Notifier.open({ history, monitor, log }, settings.current).catch(async (error: unknown) => {
      await monitor.close()
      throw error
    })
    // The notifier outlasts the monitor, so that it hears of the last alarms.
    closers.push(
      () => notifier.close(),
      () => monitor.close(),
      () => settings.close(),
    )
    const inventory = new Inventory(monitor, history, settings)
    await inventory.refresh()
    const media = new Media(dataFolder, settings, options.media)
    const services = { dataFolder, history, monitor, settings, inventory, media, notifier, log }

    const names = [...(isLoopback(host) ? [] : [host, hostname()]), ...(options.hostName ?? [])]
    const goesBy = (name: string): boolean =>
      [...names, ...(settings.current.host_names ?? [])].some((own) => own.toLowerCase() === name) ||
      certificate?.covers(name) === true
    const server = await createServer(services, { tokens, goesBy, certificate })
    closers.push(await followReceivers(services))
    closers.push(() => server.close())
    const url = urlOf(certificate ? 'https' : 'http', host, await listen(server, host, port))
    log.info({ version: VERSION, url, settings: settings.path }, 'started')
    await followSettings(services, given)
    // On a full disk, only the commands that would read it go without.
    await writeFile(addressPath(dataFolder), `${url}\n`).catch(() => undefined)
    closers.push(() => removeWhenFree(addressPath(dataFolder)))

    warnings.push(...(await media.warnings()))
    if (settings.problem !== null) warnings.push(`${settings.problem} The last good settings are in force.`)
    if (history.setAside !== null)
      warnings.push(`The history database was damaged, and is kept as ${history.setAside}.`)
    if (!isLoopback(host) && !certificate)
      warnings.push(
        `Warning: ${host} is beyond loopback, and without TLS the token travels in the clear: see --tls-cert.`,
      )
    for (const text of warnings) log.warn({ text }, 'warning at the start')
    started = true
    return { ...services, url, link: signInLink(url, tokens.operator), warnings, stop }
  } catch (error) {
    await stop()
    throw error
  }
}
