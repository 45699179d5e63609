/** The commands that help to set up inputs. */
import { Option, type Command } from 'commander'
import { DELIVERY_SYSTEMS, PLAN_IDS } from '../../core/tuning/tuners.ts'
import type { DoctorOptions } from './commands/doctor.ts'
import type { ScanOptions } from './commands/scan.ts'
import type { TunersOptions } from './commands/tuners.ts'
import { dataOption, positiveNumber, wholeNumber } from './options.ts'

export function addInputCommands(command: (name: string) => Command): void {
  command('tuners')
    .description("list this computer's tuners and what they can receive")
    .option('--channels <file>', 'instead, list the multiplexes of a dvbv5 channel file as input URLs')
    .option('--adapter <number>', 'the tuner that those URLs name', wholeNumber(255), 0)
    .option('--json', 'print JSON')
    .action(async (options: TunersOptions) => (await import('./commands/tuners.ts')).tuners(options))

  command('scan')
    .description('find the multiplexes and services that a tuner can receive')
    .option('--adapter <number>', 'the tuner', wholeNumber(255), 0)
    .option('--frontend <number>', 'of a tuner that has several', wholeNumber(15))
    .addOption(new Option('--plan <plan>', 'the channel plan (default: br for ISDB-T, else eu)').choices(PLAN_IDS))
    .addOption(new Option('--system <system>', 'only this system').choices(DELIVERY_SYSTEMS))
    .option('--from <channel>', 'the first channel of the plan to try', wholeNumber(999))
    .option('--to <channel>', 'the last one', wholeNumber(999))
    .addOption(
      new Option('--channels <file>', 'try the frequencies of a dvbv5 channel file').conflicts([
        'plan',
        'system',
        'from',
        'to',
      ]),
    )
    .option('--wait <seconds>', 'for a signal on each channel (default: 1.5)', positiveNumber)
    .option('--json', 'print JSON')
    .action(async (options: ScanOptions) => (await import('./commands/scan.ts')).scan(options))

  command('doctor')
    .description('check buffer limits, tuners, disk space and helper programs; exits 1 if a check fails')
    .addOption(dataOption())
    .option('--config <file>', 'the settings file (default: vigia.yaml in the data folder)')
    .option('--json', 'print JSON')
    .action(async (options: DoctorOptions) => (await import('./commands/doctor.ts')).doctor(options))
}
