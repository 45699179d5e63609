/** `vigia generate`: a station's stream, clean or with faults, for tests and for rehearsing alarms. */
import { createWriteStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { hex } from '../../../core/bytes.ts'
import { createGenerator, FAULTS, type StreamGenerator } from '../../../core/generator/index.ts'
import type { SiProfileId } from '../../../core/syntax/types.ts'
import { errorCode, errorText, UserError } from '../../errors.ts'
import { parseInputUrl } from '../../inputs/url.ts'
import { sendPaced } from '../send.ts'
import { columns, print, ProgressBar } from '../terminal.ts'

export interface GenerateOptions {
  readonly profile: SiProfileId
  readonly output?: string
  readonly fault?: string[]
  readonly listFaults?: boolean
  readonly duration?: number
  readonly bitrate?: number
  readonly start?: string
  readonly ttl: number
}

const FILE_SECONDS = 60
const CHUNK_BYTES = 1 << 20

export async function generate(options: GenerateOptions): Promise<void> {
  const { output, duration, ttl } = options
  if (options.listFaults) return print(describeFaults())
  if (output === undefined)
    throw new UserError('Say where the stream goes, with --output FILE, - or udp://ADDRESS:PORT.')
  if (output === '-' && process.stdout.isTTY)
    throw new UserError('A stream cannot be shown on a terminal: pipe it into a program, or give --output FILE.')
  if (/^(?!udp:|rtp:)[a-z][a-z0-9+.-]+:\/\//i.test(output) && !output.startsWith('file:'))
    throw new UserError('The output must be a file, -, udp://ADDRESS:PORT or rtp://ADDRESS:PORT.')
  const address = parseInputUrl(output)
  try {
    const generator = generatorFor(options)
    if (address.kind === 'udp')
      await sendPaced(generator, address, {
        ttl,
        rtp: /^rtp:/i.test(output),
        durationMs: 1000 * (duration ?? Infinity),
      })
    else await write(generator, 1000 * (duration ?? FILE_SECONDS), address.kind === 'file' ? address.path : output)
  } catch (error) {
    // That is how the generator refuses its options.
    throw error instanceof RangeError ? new UserError(error.message) : error
  }
}

function generatorFor({ profile, bitrate, fault: faults, start }: GenerateOptions): StreamGenerator {
  const startAt = start === undefined ? Date.now() : /T.*(Z|[+-]\d\d:\d\d)$/.test(start) ? Date.parse(start) : NaN
  if (!(startAt >= Date.UTC(1980, 0) && startAt < Date.UTC(2100, 0)))
    throw new UserError('Give --start an instant from 1980 to 2099 with its zone, such as 2027-01-31T20:00:00-03:00.')
  return createGenerator({ profile, startAt, bitrate, faults })
}

async function write(generator: StreamGenerator, durationMs: number, path: string): Promise<void> {
  const progress = new ProgressBar('Generating')
  const stepMs = (8000 * CHUNK_BYTES) / generator.bitrate
  function* chunks(): Generator<Uint8Array> {
    for (let ms = 0; ms < durationMs; ms += stepMs) {
      progress.update(ms, durationMs)
      yield generator.until(Math.min(ms + stepMs, durationMs))
    }
  }
  try {
    await pipeline(chunks(), path === '-' ? process.stdout : createWriteStream(path))
  } catch (error) {
    if (errorCode(error) === undefined) throw error
    if (errorCode(error) !== 'EPIPE')
      throw new UserError(
        `Cannot write ${path} (${errorText(error)}): choose a folder that exists, has room and can be written.`,
      )
  } finally {
    progress.clear()
  }
}

function describeFaults(): string {
  const rows = FAULTS.map(({ name, options = {}, standard, bitrate, summary }) => [
    name,
    Object.entries(options)
      .map(([key, value]) => `${key}=${key === 'pid' ? hex(Number(value)) : value}`)
      .join(','),
    summary +
      (standard ? ` ${standard.toUpperCase()} only.` : '') +
      (bitrate ? ` It needs ${bitrate / 1e6} Mbit/s.` : ''),
  ])
  return [
    'Write --fault NAME or --fault NAME:OPTION=VALUE,… Every fault also takes at, for and every, in seconds:',
    '  --fault table.missing:table=pat,at=10,for=5,every=60\n',
    columns(['Fault', 'Options and defaults', 'What it does'], rows),
  ].join('\n')
}
