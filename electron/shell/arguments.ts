/** The shell's command line: the options of `vigia serve`, and captures to open, among whatever Chromium is given. */
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Command, CommanderError } from 'commander'
import { onlyAsks } from '../cli/launcher.ts'
import { commandNames, withServeOptions } from '../cli/program.ts'
import { UserError } from '../errors.ts'
import type { ServiceOptions } from '../service.ts'

export interface Arguments {
  readonly options: ServiceOptions
  readonly captures: string[]
  /** The options again, for a start at login: with whole paths, and without the inputs that were for this run only. */
  readonly lasting: string[]
}

/** A Linux file manager passes URLs. */
const pathOf = (operand: string): string => (operand.startsWith('file://') ? fileURLToPath(operand) : resolve(operand))

/** The arguments for the `vigia` command, if they name one of its commands, or ask for its help or its version. */
export function commandLineIn(argv: readonly string[], packaged: boolean): string[] | undefined {
  // An AppImage puts this switch first, where it cannot have a sandbox.
  const args = argv
    .slice(1)
    .filter((arg) => arg !== '--no-sandbox')
    .slice(packaged ? 0 : 1)
  // All of Vigia's options before a command take a value, which may be a word such as `backup`.
  const first = args.find((arg, index) => !arg.startsWith('-') && !/^--[^=]+$/.test(args[index - 1] ?? ''))
  return onlyAsks(args) || commandNames().includes(first ?? '') ? args : undefined
}

/** `packaged` is false when a bare Electron runs Vigia, whose folder is then its first operand. */
export function readArguments(argv: readonly string[], packaged: boolean): Arguments {
  const command = withServeOptions(new Command())
    .helpOption(false)
    .allowUnknownOption()
    .allowExcessArguments()
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
  const args = argv.slice(1).filter((arg) => arg !== '--')
  try {
    command.parse(args, { from: 'user' })
  } catch (error) {
    throw error instanceof CommanderError ? new UserError(error.message.replace(/^error: /, '')) : error
  }
  const operands = command.args.filter((arg) => !arg.startsWith('-')).slice(packaged ? 0 : 1)
  const lasting = command.options.flatMap((option) => {
    const { long = '', flags, required } = option
    const name = option.attributeName()
    if (name === 'input' || !['cli', 'env'].includes(command.getOptionValueSource(name) ?? '')) return []
    if (!required) return [long]
    const values = [command.getOptionValue(name) as unknown].flat().map(String)
    return values.map((value) => `${long}=${/<(file|folder)>/.test(flags) ? resolve(value) : value}`)
  })
  return { options: command.opts(), captures: operands.map(pathOf), lasting }
}
