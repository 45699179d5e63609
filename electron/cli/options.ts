/** Options that several commands share, and the parsers of their values. */
import { InvalidArgumentError, Option } from 'commander'
import { INPUT_ROLES } from '../../core/profiles/roles.ts'

export function profileOption(): Option {
  return new Option('--profile <profile>', 'the standards to read and judge the stream by')
    .choices(['auto', 'isdb-tb', 'dvb', 'isdb-jp', 'atsc'])
    .default('auto')
}

export function roleOption(): Option {
  return new Option('--role <role>', 'what the stream is for, which decides the tables that it must have')
    .choices(['auto', ...INPUT_ROLES])
    .default('auto')
}

export function charsetOption(): Option {
  return new Option('--charset <name>', 'the alphabet of its text, for a station that departs from its profile')
}

export function utcOffsetOption(): Option {
  return new Option(
    '--utc-offset <offset>',
    'the time base of its SI, such as +08:00 or -5, in place of that of its profile or country',
  ).argParser(offsetMinutes)
}

const [LEAST_OFFSET_MINUTES, MOST_OFFSET_MINUTES] = [-12 * 60, 14 * 60]

/** From hours, with minutes or without: `+08:00`, `-0300`, `-3`, `UTC+5:30`. */
export function offsetMinutes(text: string): number {
  if (/^(z|utc)$/i.test(text)) return 0
  const [, sign, hours, minutes = 0] = /^(?:utc)?([+-]?)(\d\d?(?=:|$)|\d\d)(?::?([0-5]\d))?$/i.exec(text) ?? []
  const size = Number(hours) * 60 + Number(minutes)
  const value = sign === '-' ? 0 - size : size
  if (!(value >= LEAST_OFFSET_MINUTES && value <= MOST_OFFSET_MINUTES))
    throw new InvalidArgumentError('Give hours from -12 to +14, with minutes if need be: -5, +08:00 or +5:30.')
  return value
}

export function configOption(): Option {
  return new Option('--config <file>', 'judge by the rule settings of this settings file')
}

export function inputOption(): Option {
  return new Option(
    '--input <name>',
    'and by the limits of this input in it (default file: vigia.yaml in the data folder)',
  )
}

export function dataOption(): Option {
  return new Option('--data <folder>', 'where history and settings are kept').env('VIGIA_DATA')
}

export function positiveNumber(text: string): number {
  const value = Number(text)
  if (!Number.isFinite(value) || value <= 0) throw new InvalidArgumentError('Give a number above zero.')
  return value
}

/** In decimal, or in hexadecimal after `0x`. */
export function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    if (!/^(\d+|0x[\da-f]+)$/i.test(text) || Number(text) > most)
      throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`)
    return Number(text)
  }
}

/** For an option that may be given more than once. */
export function repeated<T>(parse: (text: string) => T): (text: string, before: T[] | undefined) => T[] {
  return (text, before = []) => [...before, parse(text)]
}
