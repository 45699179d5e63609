/** Options that several commands share, and the parsers of their values. */
import { InvalidArgumentError, Option } from 'commander'

export function profileOption(): Option {
  return new Option('--profile <profile>', 'the standards to read and judge the stream by')
    .choices(['auto', 'isdb-tb', 'dvb', 'isdb-jp'])
    .default('auto')
}

export function charsetOption(): Option {
  return new Option('--charset <name>', 'the alphabet of its text, for a station that departs from its profile')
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
