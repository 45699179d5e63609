/** Reads a channel file in the format of the dvbv5 tools: `[NAME]`, and then lines of `KEY = VALUE`. */
import { message } from '../../../core/messages/index.ts'
import type { Message } from '../../../core/messages/message.ts'
import type { ChannelFile, DeliverySystem, FoundMultiplex, FoundService } from '../../../core/tuning/tuners.ts'
import { errorText } from '../../errors.ts'
import { mistake } from '../problem.ts'
import { CODE_RATES, isSatellite, MODULATIONS, parseDvb, tunerUrl } from './address.ts'

interface Entry {
  readonly name: string
  readonly values: Map<string, string>
}

const SYSTEMS = new Map<string | undefined, DeliverySystem>([
  ['ISDBT', 'isdbt'],
  ['ISDBS', 'isdbs'],
  ['DVBT', 'dvbt'],
  ['DVBT2', 'dvbt2'],
  ['DVBC/ANNEX_A', 'dvbc'],
  ['DVBS', 'dvbs'],
  ['DVBS2', 'dvbs2'],
])
/** The file's names for LNBs, and their oscillators. */
const LNBS = new Map<string, string | number>([
  ['UNIVERSAL', 'universal'],
  ['EXTENDED', 'universal'],
  ['ENHANCED', 9_750_000_000],
  ['STANDARD', 10_000_000_000],
  ['L10700', 10_700_000_000],
  ['L10750', 10_750_000_000],
  ['L11300', 11_300_000_000],
  ['DBS', 11_250_000_000],
  ['110BS', 10_678_000_000],
  ['C-BAND', 5_150_000_000],
])

/** The services of one multiplex make one item. Throws when the text is no such file. */
export function readChannelFile(text: string, adapter: number, frontend = 0): ChannelFile {
  const entries = entriesOf(text)
  if (!entries.some(({ values }) => values.has('FREQUENCY'))) throw mistake('tuner.no-channel-file')
  const multiplexes = new Map<string, FoundMultiplex & { services: FoundService[] }>()
  const skipped: Message[] = []
  for (const { name, values } of entries) {
    try {
      const url = tunerUrl(adapter, { frontend: frontend || undefined, ...optionsOf(values) })
      const { system, frequency } = parseDvb(url, refuse).tuning
      const found = { url, system, frequency, channel: null, level_dbm: null, cnr_db: null, services: [] }
      const { services } = multiplexes.get(url) ?? multiplexes.set(url, found).get(url)!
      const id = Number(values.get('SERVICE_ID'))
      // A file of frequencies to scan calls every entry CHANNEL.
      if (name === 'CHANNEL' && Number.isNaN(id)) continue
      services.push({
        service_id: Number.isInteger(id) ? id : null,
        service_name: name,
        virtual_channel: values.get('VCHANNEL') ?? null,
      })
    } catch (error) {
      skipped.push(message('tuner.entry-skipped', { name, detail: errorText(error) }))
    }
  }
  return { items: [...multiplexes.values()], skipped }
}

function refuse(why: string): never {
  throw new RangeError(why)
}

function entriesOf(text: string): Entry[] {
  const entries: Entry[] = []
  for (const line of text.split('\n').map((line) => line.trim())) {
    const equals = line.indexOf('=')
    if (line.startsWith('[') && line.endsWith(']')) entries.push({ name: line.slice(1, -1).trim(), values: new Map() })
    else if (equals > 0)
      entries.at(-1)?.values.set(
        line.slice(0, equals).trim().toUpperCase(),
        line
          .slice(equals + 1)
          .trim()
          .toUpperCase(),
      )
  }
  return entries
}

function optionsOf(values: Entry['values']): Record<string, string | number | undefined> {
  const unknown = (key: string): never => refuse(`${key} = ${values.get(key) ?? ''}`)
  const number = (key: string): number | undefined => (values.has(key) ? Number(values.get(key)) : undefined)
  const system = SYSTEMS.get(values.get('DELIVERY_SYSTEM')) ?? unknown('DELIVERY_SYSTEM')
  const frequency = number('FREQUENCY') || unknown('FREQUENCY')
  const satellite = isSatellite(system)
  const hasSymbolRate = system === 'dvbc' || system === 'dvbs' || system === 'dvbs2'
  const modulation = values.get('MODULATION')?.split('/').reverse().join('').toLowerCase()
  // All ones means none.
  const streamId = (number('STREAM_ID') ?? -1) >>> 0
  const [lnb, switchInput = -1] = [values.get('LNB'), number('SAT_NUMBER')]
  return {
    system,
    frequency: satellite ? frequency * 1000 : frequency,
    bandwidth: satellite || hasSymbolRate ? undefined : number('BANDWIDTH_HZ') || undefined,
    symbol_rate: hasSymbolRate ? number('SYMBOL_RATE') : undefined,
    modulation: MODULATIONS.find((known) => known === modulation),
    fec: CODE_RATES.find((known) => known === (values.get('INNER_FEC') ?? values.get('CODE_RATE_HP'))),
    [system === 'dvbt2' ? 'plp' : 'stream_id']:
      streamId <= 0xffff && ['dvbt2', 'dvbs2', 'isdbs'].includes(system) ? streamId : undefined,
    ...(satellite && {
      polarization: /^[HVLR]/.exec(values.get('POLARIZATION') ?? '')?.[0].toLowerCase(),
      lnb: lnb === undefined ? undefined : (LNBS.get(lnb) ?? unknown('LNB')),
      diseqc: switchInput >= 0 ? switchInput + 1 : undefined,
    }),
  }
}
