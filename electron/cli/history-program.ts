/** The commands that fill and read history, and their options. */
import { InvalidArgumentError, Option, type Command } from 'commander'
import { LANGUAGES } from '../../core/messages/message.ts'
import { SEVERITIES } from '../../core/rules/rule.ts'
import type { BackupOptions } from './commands/backup.ts'
import type { BaselineOptions } from './commands/baseline.ts'
import type { RecordOptions } from './commands/evidence.ts'
import type {
  AlarmsOptions,
  ChangesOptions,
  CompareOptions,
  ExportOptions,
  InstantOptions,
} from './commands/history.ts'
import type { ImportOptions } from './commands/import.ts'
import type { ReportOptions } from './commands/report.ts'
import type { HistoryOptions } from './history-reader.ts'
import {
  charsetOption,
  configOption,
  dataOption,
  inputOption,
  positiveNumber,
  profileOption,
  roleOption,
  utcOffsetOption,
  repeated,
  wholeNumber,
} from './options.ts'

const INSTANTS = '\nAn instant is ISO 8601 (in UTC unless it has an offset), "now", or a time ago: 90s, 15m, 2h, 7d.'
const AT = ['--at <instant>', 'the instant (default: the last that was watched)'] as const

function limit(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 to 999999.')
  return Number(text)
}

function withListOptions(command: Command): Command {
  return command
    .argument('[input]', "an input's name (default: all)")
    .option('--from <instant>', 'from this instant')
    .option('--to <instant>', 'up to this instant')
    .option('--limit <count>', 'the most to list', limit, 200)
    .option('--cursor <cursor>', 'go on from an earlier list')
}

function addQuestions(history: Command): void {
  const load = () => import('./commands/history.ts')
  /** `--data` and `--json` may stand before the question or after it. */
  const question = (name: string, isDefault = false): Command =>
    history
      .command(name, { isDefault })
      .addOption(dataOption())
      .option('--json', 'print JSON')
      .addHelpText('after', INSTANTS)
      .hook('preAction', (command) => {
        for (const [key, value] of Object.entries(history.opts()))
          if (command.getOptionValueSource(key) !== 'cli') command.setOptionValue(key, value)
      })

  question('inputs', true)
    .description('list the inputs that have a history')
    .action(async (options: HistoryOptions) => (await load()).inputs(options))

  question('tables')
    .description('show an instant: its state, its alarms, and the tables on air')
    .argument('<input>', "an input's name")
    .option(...AT)
    .addOption(utcOffsetOption())
    .action(async (input: string, options: InstantOptions) => (await load()).tables(input, options))

  withListOptions(question('changes'))
    .description('list changes of tables with their diffs, newest first')
    .option('--table <name>', 'only this table, such as SDT')
    .option('--service <id>', 'only those that touch this service_id', wholeNumber(0xffff))
    .option('--search <text>', 'only those with this text, whatever its case and accents')
    .option('--no-routine', "leave out the guide's routine roll-over")
    .action(async (input: string | undefined, options: ChangesOptions) => (await load()).changes(input, options))

  withListOptions(question('alarms'))
    .description('list the alarms that were open in a period, newest first')
    .option('--active', 'only those still open')
    .addOption(new Option('--severity <severity>', 'only this or worse').choices(SEVERITIES))
    .option('--rule <id>', 'only those of this rule')
    .action(async (input: string | undefined, options: AlarmsOptions) => (await load()).alarms(input, options))

  question('compare')
    .description('compare two instants or two inputs; exits 1 if they differ')
    .argument('<input>', "an input's name")
    .argument('[other]', 'the input to compare it with (default: itself)')
    .option('--from <instant>', 'the instant of the first (default: the last that was watched)')
    .option('--to <instant>', 'the instant of the second (default: the last that was watched)')
    .option('--no-guide', 'leave out the EIT')
    .action(async (input: string, other: string | undefined, options: CompareOptions) =>
      (await load()).compare(input, other, options),
    )

  question('export')
    .description("save an instant's tables as JSON, or as bare sections")
    .argument('<input>', "an input's name")
    .option(...AT)
    .addOption(utcOffsetOption())
    .addOption(new Option('--format <format>', 'what to write').choices(['json', 'sections']).default('json'))
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .action(async (input: string, options: ExportOptions) => (await load()).exportInstant(input, options))

  question('baseline')
    .description('show how an input departs from its baseline, or mark one')
    .argument('<input>', "an input's name")
    .option(...AT)
    .option('--mark', 'take the instant as known good')
    .option('--ignore <field>', 'a table or field that may change; may be repeated', repeated(String))
    .addOption(new Option('--remove', 'stop comparing with a baseline').conflicts(['mark', 'ignore']))
    .action(async (input: string, options: BaselineOptions) =>
      (await import('./commands/baseline.ts')).baseline(input, options),
    )

  question('evidence')
    .description('list the recordings')
    .argument('[input]', "an input's name (default: all)")
    .action(async (input: string | undefined, options: HistoryOptions) =>
      (await import('./commands/evidence.ts')).evidence(input, options),
    )

  question('record')
    .description('have the running Vigia record an input, and print the name of the file')
    .argument('<input>', "an input's name")
    .option('--duration <seconds>', 'for how long', positiveNumber, 60)
    .action(async (input: string, options: RecordOptions) =>
      (await import('./commands/evidence.ts')).record(input, options),
    )
}

export function addHistoryCommands(command: (name: string) => Command): void {
  command('import')
    .description('put a recording into history, at full speed')
    .argument('<file>', 'a recording, or - for standard input')
    .requiredOption('--name <name>', 'the input that it is to appear as')
    .option(
      '--start <instant>',
      'when it began (default: by its pcap timestamps, its TDT or TOT, or the date of its file)',
    )
    .addOption(dataOption())
    .addOption(profileOption())
    .addOption(roleOption())
    .addOption(charsetOption())
    .addOption(utcOffsetOption())
    .option('--bitrate <bit/s>', 'times a stream that has no PCR', positiveNumber)
    .addOption(configOption())
    .addOption(inputOption())
    .option('--replace', 'first delete what was imported under this name')
    .option('--json', 'print JSON')
    .action(async (file: string, options: ImportOptions) =>
      (await import('./commands/import.ts')).importRecording(file, options),
    )

  addQuestions(
    command('history')
      .description('ask what was on air, and what changed')
      .addOption(dataOption())
      .option('--json', 'print JSON'),
  )

  command('report')
    .description("write a period's availability, repetition, error seconds, alarms and changes")
    .option('--input <name>', 'only this input; may be repeated', repeated(String))
    .option('--from <instant>', 'the start (default: a day before the end)')
    .option('--to <instant>', 'the end (default: the last that was watched; with --from, now)')
    .addOption(new Option('--format <format>', "(default: by the file's name, or else html)").choices(['html', 'csv']))
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .addOption(new Option('--language <language>', 'of its text').choices(LANGUAGES).default('en'))
    .option('--time-zone <zone>', "of its times (default: this computer's)")
    .addOption(
      new Option('--separator <separator>', 'of CSV; semicolon goes with a decimal comma')
        .choices(['semicolon', 'comma'])
        .default('semicolon'),
    )
    .addOption(dataOption())
    .addHelpText('after', INSTANTS)
    .action(async (options: ReportOptions) => (await import('./commands/report.ts')).report(options))

  command('backup')
    .description('copy the history database, also while Vigia runs')
    .argument('[destination]', 'a new file, or a folder to put one in (default: this folder)')
    .option('-o, --output <destination>', 'the same, as an option')
    .addOption(dataOption())
    .action(async (destination: string | undefined, options: BackupOptions) =>
      (await import('./commands/backup.ts')).backup(destination, options),
    )
}
