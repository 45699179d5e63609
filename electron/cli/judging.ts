/** The limits and rule settings by which a command judges a stream. */
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { liveSettings } from '../../core/api/settings.ts'
import type { LiveSettings } from '../../core/session/input-status.ts'
import { errorCode, errorText, UserError } from '../errors.ts'
import { dataFolder } from '../folders.ts'
import { parseInputUrl } from '../inputs/url.ts'
import type { StreamOptions } from './feed.ts'

export interface JudgingOptions extends StreamOptions {
  readonly role?: LiveSettings['role']
  readonly config?: string
  /** The name of an input in the settings file. */
  readonly input?: string
  /** The data folder, whose settings file is read when there is no `config`. */
  readonly data?: string
}

/** What the command line says goes before what the file does. With neither `config` nor `input`, no file is read. */
export async function judgingSettings(options: JudgingOptions, url?: string): Promise<LiveSettings> {
  const { config, input, data = process.env.VIGIA_DATA, profile, role = 'auto', charset, utcOffset, bitrate } = options
  const stored =
    (config ?? input) === undefined ? {} : await read(config ?? join(dataFolder(data), 'vigia.yaml'), input)
  return {
    ...stored,
    profile: profile === 'auto' ? stored.profile : profile,
    role: role === 'auto' ? stored.role : role,
    tuner: url !== undefined && parseInputUrl(url).kind === 'dvb',
    charset: charset ?? stored.charset,
    utcOffsetMinutes: utcOffset ?? stored.utcOffsetMinutes,
    bitrate: bitrate ?? stored.bitrate,
  }
}

async function read(path: string, name: string | undefined): Promise<LiveSettings> {
  const bytes = await readFile(path).catch((error: unknown) => {
    const reason = errorCode(error) ?? errorText(error)
    throw new UserError(`The settings file ${path} cannot be read (${reason}): give its path with --config.`)
  })
  const { decodeText, readSettings } = await import('../settings/document.ts')
  const settings = readSettings(decodeText(bytes), path)
  const inputs = new Map(Object.entries(settings.inputs ?? {}))
  const input = name === undefined ? { url: '' } : inputs.get(name)
  if (input) return liveSettings(input, settings)
  const remedy = inputs.size > 0 ? `give one of ${[...inputs.keys()].join(', ')}` : 'leave --input out'
  throw new UserError(`${path} has no input named "${name ?? ''}": ${remedy}.`)
}
