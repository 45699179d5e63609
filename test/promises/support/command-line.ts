/** What the command line offers: commands and flags, the generator's faults, exit statuses and the keys of its JSON. */
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { shapeLines } from './shape.ts'

export const CHANNEL_FILE = '[Demo]\nDELIVERY_SYSTEM = ISDBT\nFREQUENCY = 569142857\nSERVICE_ID = 1\n'

/** The entries under a heading of the help, each on one line. */
function entries(help, heading) {
  const block = new RegExp(`^${heading}:\\n((?: .*\\n)+)`, 'm').exec(help)?.[1] ?? ''
  return block
    .replace(/\n {3,}/g, '  ')
    .split('\n')
    .filter(Boolean)
    .map((line) => line.trim())
}

function optionLines(command, entry) {
  const [flags] = entry.split('  ')
  const text = entry.replace(/\s+/g, ' ')
  const option = `${command} ${/--[\w-]+/.exec(flags)[0]}`
  const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(text)?.[1].match(/"[^"]*"/g) ?? []
  // A default that is given in words is left out, since the words may change.
  const byDefault = /default[^:()]*: ("[^"]*"|\d[\d.]*)/.exec(text)?.[1]
  const short = /^-\w\b/.exec(flags)?.[0]
  const variable = /env: (\w+)/.exec(text)?.[1]
  return [
    `${option} takes ${flags.includes('<') ? 'a value' : 'no value'}`,
    ...choices.map((choice) => `${option} may be ${choice}`),
    byDefault && `${option} is by default ${byDefault}`,
    short && `${option} is also ${short}`,
    variable && `${option} is also ${variable}`,
  ].filter(Boolean)
}

export async function commandLines(program, words = '') {
  const command = `vigia ${words}`.trim()
  const help = await program.output(`${words} --help`)
  const lines = [
    command,
    ...entries(help, 'Arguments').map((_, index) => `${command} takes argument ${index + 1}`),
    ...entries(help, 'Options').flatMap((entry) => optionLines(command, entry)),
  ]
  for (const [name] of entries(help, 'Commands').map((entry) => entry.split(' ')))
    if (name !== 'help') lines.push(...(await commandLines(program, `${words} ${name}`.trim())))
  return lines
}

export async function faultLines(program) {
  const list = await program.output('generate --list-faults')
  return [...list.matchAll(/^ {2}([a-z]\S*) +(\S+=.*?(?= {2}))?/gm)].flatMap(([, name, options]) => [
    name,
    ...(options?.split(',') ?? []).map((option) => `${name}:${option}`),
  ])
}

/** In order, since some make the files that others read. The JSON of each that prints any is recorded. */
const RUNS = [
  '--version',
  'generate --bitrate 1000000 --duration 12 --output clean.ts',
  'generate --bitrate 1000000 --duration 12 --fault table.missing:at=2 --output faulty.ts',
  'generate --bitrate 1000000 --duration 12 --fault service.rename --output renamed.ts',
  'analyze clean.ts --json',
  'analyze faulty.ts --json',
  'analyze faulty.ts --fail-on critical',
  'analyze absent.ts',
  'analyze channels.conf',
  'analyze clean.ts --config unknown-rule.yaml',
  'analyze clean.ts --no-such-flag',
  'no-such-command',
  'tables clean.ts --json',
  ...['services', 'guide', 'index', 'mosaics', 'logos'].map((view) => `tables clean.ts --view ${view} --json`),
  'packets clean.ts --count 300 --json',
  'layers clean.ts --json',
  'import renamed.ts --name renamed',
  'import clean.ts --name clean --json',
  'history compare clean clean',
  'history compare clean renamed',
  'history tables absent',
  'report --format csv',
  'backup copy.db',
  'tuners --channels channels.conf --json',
]
/** Their status depends on the computer. */
const JSON_ONLY = ['tuners --json', 'doctor --json']

export async function runLines(program) {
  writeFileSync(join(program.folder, 'channels.conf'), CHANNEL_FILE)
  writeFileSync(join(program.folder, 'unknown-rule.yaml'), 'rules: { no.such-rule: major }\n')
  const lines = []
  for (const args of [...RUNS, ...JSON_ONLY]) {
    const { status, stdout } = await program.run(args)
    if (!JSON_ONLY.includes(args)) lines.push(`vigia ${args} exits ${status}`)
    if (args.includes('--json') && stdout) lines.push(...shapeLines(`vigia ${args}`, JSON.parse(stdout)))
  }
  return lines
}
