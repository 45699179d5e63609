/** `vigia tuners`: this computer's tuners, or the multiplexes of a channel file. */
import { readFile } from 'node:fs/promises'
import { say } from '../../../core/messages/index.ts'
import { SYSTEM_NAMES, type FoundMultiplex } from '../../../core/tuning/tuners.ts'
import { readChannelFile } from '../../inputs/dvb/channel-file.ts'
import { listTuners } from '../../inputs/dvb/list.ts'
import { fileError } from '../../inputs/file/chunks.ts'
import { columns, note, print, printable, printJson } from '../terminal.ts'

export interface TunersOptions {
  readonly channels?: string
  readonly adapter: number
  readonly json?: boolean
}

export async function tuners({ channels, adapter, json }: TunersOptions): Promise<void> {
  if (channels !== undefined) {
    const file = readChannelFile(await channelText(channels), adapter)
    for (const skipped of file.skipped) note(printable(say(skipped)))
    return json ? printJson(file) : print(describeMultiplexes(file.items))
  }
  const list = await listTuners()
  if (json) return printJson(list)
  if (list.problem) return print(say(list.problem))
  const rows = list.items.map(({ adapter, frontend, name, systems, busy, problem }) => [
    adapter,
    frontend,
    name ?? '',
    systems.map((system) => SYSTEM_NAMES[system]).join(', '),
    problem ? say(problem) : busy ? 'busy' : 'free',
  ])
  return print(columns(['>Adapter', '>Frontend', 'Name', 'Systems', 'State'], rows))
}

export function channelText(path: string): Promise<string> {
  return readFile(path, 'utf8').catch((error: unknown) => {
    throw fileError(path, error)
  })
}

export function describeMultiplexes(items: readonly FoundMultiplex[]): string {
  return items.map(describe).join('\n\n')
}

function describe({ url, system, frequency, channel, level_dbm, cnr_db, services }: FoundMultiplex): string {
  const facts = [
    channel !== null && `Channel ${channel}`,
    `${Number((frequency / 1e6).toFixed(3))} MHz`,
    SYSTEM_NAMES[system],
    level_dbm !== null && `level ${level_dbm.toFixed(1)} dBm`,
    cnr_db !== null && `C/N ${cnr_db.toFixed(1)} dB`,
  ]
  const rows = services.map((each) => [each.virtual_channel ?? '', each.service_id ?? '', each.service_name ?? ''])
  const table = rows.length > 0 ? [columns(['Number', '>Service', 'Name'], rows)] : []
  return [facts.filter(Boolean).join(', '), `  ${url}`, ...table].join('\n')
}
