/** The commands and their options. A command's code is loaded only when it runs, which keeps the start quick. */
import { Command, CommanderError, Option } from 'commander'
import { SEVERITIES } from '../../core/rules/rule.ts'
import { errorCode, errorText, UserError } from '../errors.ts'
import { VERSION } from '../version.ts'
import type { AnalyzeOptions } from './commands/analyze.ts'
import type { GenerateOptions } from './commands/generate.ts'
import type { LinkOptions } from './commands/link.ts'
import type { LayersOptions } from './commands/layers.ts'
import type { PacketsOptions } from './commands/packets.ts'
import type { ServeOptions } from './commands/serve.ts'
import type { TablesOptions } from './commands/tables.ts'
import { addHistoryCommands } from './history-program.ts'
import { addInputCommands } from './input-program.ts'
import {
  charsetOption,
  configOption,
  inputOption,
  dataOption,
  positiveNumber,
  profileOption,
  repeated,
  roleOption,
  utcOffsetOption,
  wholeNumber,
} from './options.ts'

/** The status for whatever kept a command from doing its work. */
const COULD_NOT = 2

export function withServeOptions(command: Command): Command {
  return command
    .addOption(dataOption())
    .option('--port <number>', 'of the console and the API; 0 takes any free one (default: 7150)', wholeNumber(65_535))
    .option('--host <address>', 'to listen on (default: 127.0.0.1)')
    .option('--host-name <name>', "a further name to answer to, such as a proxy's; may be repeated", repeated(String))
    .option('--tls-cert <file>', 'serve HTTPS with this certificate, in PEM')
    .option('--tls-key <file>', "the certificate's private key, in PEM")
    .option('--config <file>', 'the settings file (default: vigia.yaml in the data folder)')
    .option('--input <name=url>', 'watch this too, for this run only; may be repeated', repeated(String))
    .option('--media <folder>', 'a folder whose files the console may play; may be repeated', repeated(String))
}

/** An option that stands before the command is that command's too, or is refused. It is never dropped in silence. */
function handDown(program: Command, command: Command): void {
  for (const option of program.options) {
    const key = option.attributeName()
    if (program.getOptionValueSource(key) !== 'cli') continue
    if (!command.options.some(({ flags, description }) => flags === option.flags && description === option.description))
      throw new UserError(
        `${option.long ?? key} does not go before "${command.name()}": see vigia ${command.name()} --help.`,
      )
    command.setOptionValueWithSource(key, program.getOptionValue(key), 'cli')
  }
}

function createProgram(): Command {
  const program = new Command('vigia')
    .description('Watches ISDB-Tb and DVB transport streams. With no command, opens the console.')
    .version(VERSION)
    .enablePositionalOptions()
    .hook('preSubcommand', handDown)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'vigia:')) })

  withServeOptions(program)
    .allowExcessArguments()
    .action(async (options: ServeOptions) => {
      const [unknown] = program.args
      if (unknown) throw new UserError(`There is no command "${unknown}": see vigia --help.`)
      await (await import('./commands/open.ts')).open(options)
    })
  const command = (name: string): Command => program.command(name).allowExcessArguments(false)

  withServeOptions(command('serve'))
    .description('monitor with no window, and serve the console and the API')
    .action(async (options: ServeOptions) => (await import('./commands/serve.ts')).serve(options))

  command('link')
    .description('print the link that signs a browser in to the Vigia of a data folder')
    .addOption(dataOption())
    .option('--viewer', 'the link that can look, and change nothing')
    .action(async (options: LinkOptions) => (await import('./commands/link.ts')).link(options))

  command('analyze')
    .description('check a stream; exits 0 if it passes, 1 if it does not, and 2 if it cannot be read')
    .argument('<input>', 'a file, a URL, or - for standard input')
    .addOption(profileOption())
    .addOption(roleOption())
    .addOption(charsetOption())
    .addOption(utcOffsetOption())
    .option('--bitrate <bit/s>', 'times a stream that has no PCR', positiveNumber)
    .option('--duration <seconds>', 'stop after this much of the stream (default for a URL: 30)', positiveNumber)
    .addOption(configOption())
    .addOption(inputOption())
    .addOption(new Option('--fail-on <severity>', 'the least finding that fails').choices(SEVERITIES).default('major'))
    .option('--json', 'print JSON')
    .action(async (input: string, options: AnalyzeOptions) =>
      (await import('./commands/analyze.ts')).analyze(input, options),
    )

  command('tables')
    .description('decode each distinct section of a stream, or of a file of bare sections')
    .argument('<input>', 'a file, a URL, or - for standard input')
    .addOption(profileOption())
    .addOption(charsetOption())
    .addOption(utcOffsetOption())
    .option('--table <name>', 'only this table, by name or table_id; may be repeated', repeated(String))
    .option('--pid <pid>', 'only this PID; may be repeated', repeated(wholeNumber(0x1fff)))
    .addOption(
      new Option('--view <name>', 'what the tables add up to, in place of the sections').choices([
        'services',
        'guide',
        'index',
        'mosaics',
        'logos',
      ]),
    )
    .option('--save-logos <folder>', "write the CDT's logos there as PNG files")
    .option('--duration <seconds>', 'stop after this much of the stream (default for a URL: 30)', positiveNumber)
    .option('--json', 'print JSON')
    .action(async (input: string, options: TablesOptions) =>
      (await import('./commands/tables.ts')).tables(input, options),
    )

  command('packets')
    .description('decode single packets: header, adaptation field, PES header, IIP and BTS trailer')
    .argument('<input>', 'a file, a URL, or - for standard input')
    .option('--pid <pid>', 'only this PID; may be repeated', repeated(wholeNumber(0x1fff)))
    .addOption(new Option('--with <part>', 'only packets that have this').choices(['adaptation', 'pcr', 'pes', 'iip']))
    .option('--from <index>', 'start at this packet of the stream', wholeNumber(Number.MAX_SAFE_INTEGER), 0)
    .option('--count <number>', 'show this many', wholeNumber(100_000), 10)
    .option('--duration <seconds>', 'stop after this much of the stream (default for a URL: 30)', positiveNumber)
    .option('--json', 'print JSON')
    .action(async (input: string, options: PacketsOptions) =>
      (await import('./commands/packets.ts')).packets(input, options),
    )

  command('layers')
    .description('show the ISDB-T layers of a BTS: their PIDs, bitrates and modulation')
    .argument('<input>', 'a file, a URL, or - for standard input')
    .option('--bitrate <bit/s>', 'times a stream that has no PCR', positiveNumber)
    .option('--duration <seconds>', 'stop after this much of the stream (default for a URL: 30)', positiveNumber)
    .option('--json', 'print JSON')
    .action(async (input: string, options: LayersOptions) =>
      (await import('./commands/layers.ts')).layers(input, options),
    )

  command('generate')
    .description('make the stream of a demonstration station, clean or with faults')
    .option('--output <file|url>', 'a file, - for standard output, or udp:// or rtp:// to send in real time')
    .addOption(
      new Option('--profile <profile>', 'its standards').choices(['isdb-tb', 'dvb', 'isdb-jp']).default('isdb-tb'),
    )
    .option('--fault <fault>', 'such as table.missing:table=pat,at=10,for=5; may be repeated', repeated(String))
    .option('--list-faults', 'show the faults and their options')
    .option('--duration <seconds>', 'its length (default: 60, and no end for a URL)', positiveNumber)
    .option('--bitrate <bit/s>', 'of the multiplex (default: 2000000, or what a fault needs)', positiveNumber)
    .option('--start <instant>', 'the time that its clock and guide start from (default: now)')
    .option('--ttl <hops>', 'of multicast datagrams', wholeNumber(255), 1)
    .action(async (options: GenerateOptions) => (await import('./commands/generate.ts')).generate(options))

  addHistoryCommands(command)
  addInputCommands(command)

  return program
}

export function commandNames(): string[] {
  return createProgram().commands.map((command) => command.name())
}

export async function main(argv: readonly string[]): Promise<void> {
  process.stdout.on('error', (error) => {
    const code = errorCode(error)
    // A reader such as `head` has seen enough.
    if (code === 'EPIPE') process.exit()
    process.stderr.write(
      `vigia: Cannot write standard output (${code ?? errorText(error)}): check the free space where it goes.\n`,
    )
    process.exit(COULD_NOT)
  })
  try {
    await createProgram().parseAsync(argv)
  } catch (error) {
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT
    if (error instanceof UserError) process.stderr.write(`vigia: ${error.message}\n`)
    else if (!(error instanceof CommanderError)) console.error('vigia: this is a fault in Vigia itself.\n', error)
  }
}
