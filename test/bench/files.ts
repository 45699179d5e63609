/** What analysing a file costs, beside a bare loop and two other programs. Whole processes are measured, by turns. */
import { spawnSync } from 'node:child_process'
import { closeSync, existsSync, fsyncSync, openSync, realpathSync, rmSync, writeSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { createGenerator } from '../../core/generator/index.ts'
import { heading, here, judge, median, scratch, show, VIGIA } from './figures.ts'
import { networkGuide } from './guide-stream.ts'

const BITRATE = 30e6
const GIGABYTE_S = 8e9 / BITRATE
const START = '2027-01-11T00:05:00Z'
const ROUNDS = 9
const NODE = process.execPath
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))'

// Node 20 spends as long on these as on all the rest of its start, and nothing here uses TLS.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env

const installed = (name) =>
  env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .filter((path) => existsSync(path))

function bash(script, args) {
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script, 'bash', ...args], { env, encoding: 'utf8' })
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`)
  return { stdout, figures: stderr.trim().split('\n').at(-1).split(' ').map(Number) }
}

function time(command) {
  const [elapsed, user, system] = bash('LC_NUMERIC=C TIMEFORMAT="%3R %3U %3S"; time "$@" >/dev/null', command).figures
  return { elapsedMs: 1000 * elapsed, cpuMs: 1000 * (user + system) }
}

/** The medians of each command. */
function race(commands, rounds = ROUNDS) {
  const results = Array.from({ length: rounds }, () => commands.map(time))
  const of = (index, figure) => median(results.map((round) => round[index][figure]))
  return commands.map((_, index) => ({ elapsedMs: of(index, 'elapsedMs'), cpuMs: of(index, 'cpuMs') }))
}

function generate(name, seconds, options) {
  const path = join(scratch, name)
  const generator = createGenerator({ startAt: Date.parse(START), bitrate: BITRATE, ...options })
  const file = openSync(path, 'w')
  for (let second = 0; second < seconds; second++)
    writeSync(file, generator.until(1000 * Math.min(second + 1, seconds)))
  // Or the kernel would be writing it out during the race.
  fsyncSync(file)
  closeSync(file)
  return path
}

function gigabyte(title, options) {
  heading(title)
  const path = generate('gigabyte.ts', GIGABYTE_S, options)
  const [loop, analyze] = [
    [NODE, here('bare-loop.js'), path],
    [NODE, VIGIA, 'analyze', '--json', path],
  ]
  const [counted, report] = [loop, analyze].map((command) => JSON.parse(bash('"$@"', command).stdout))
  if (counted.packets !== report.packets) throw new Error(`${report.packets} packets, and not ${counted.packets}`)
  const sections = report.tables.reduce((sum, table) => sum + table.sections, 0)
  show('packets, sections, findings', `${report.packets}, ${sections}, ${report.findings.length}`)

  const [bare, vigia] = race([loop, analyze])
  const beside = (label, { cpuMs, elapsedMs }) =>
    show(
      label,
      `${cpuMs.toFixed(0)} ms of CPU, ${(cpuMs / bare.cpuMs).toFixed(1)} ×; ${elapsedMs.toFixed(0)} ms elapsed`,
    )
  beside('the bare loop', bare)
  beside('vigia analyze', vigia)
  for (const [label, rounds, command] of [
    ['tsreport -b', ROUNDS, ['tsreport', '-b', path]],
    ['tshark -q -z expert', 1, ['tshark', '-q', '-z', 'expert', '-r', path]],
  ])
    if (installed(command[0]).length > 0) beside(label, race([command], rounds)[0])
    else show(label, "not measured: install Debian's tstools and tshark")
  rmSync(path)
  return vigia.cpuMs / bare.cpuMs
}

function memory() {
  heading('Peak memory, reading a pipe')
  const script = `"$1" "$2" generate --bitrate ${BITRATE} --start ${START} --duration "$3" --output - |
    "$1" --import "$4" "$2" analyze /dev/stdin >/dev/null`
  const [short, long] = [1, 10].map((gigabytes) => {
    const [kibibytes] = bash(script, [NODE, VIGIA, String(gigabytes * GIGABYTE_S), PRINT_PEAK]).figures
    show(`${gigabytes} GB`, `${((kibibytes * 1024) / 1e6).toFixed(0)} MB`)
    return kibibytes
  })
  judge('the longer against the shorter', long / short, 1.1, ' ×', 2)
}

/** With each Node on the PATH, since an old one has to start the one that came with Vigia. */
function start() {
  heading('Start, in elapsed time')
  const [instant, second] = [0.01, 1].map((seconds) =>
    generate(`${seconds}.ts`, seconds, { profile: 'isdb-tb', bitrate: 2e6 }),
  )
  for (const node of new Set([NODE, ...installed('node')].map((each) => realpathSync(each)))) {
    const version = bash('"$@"', [node, '--version']).stdout.trim()
    const commands = [['--version'], ['analyze', instant], ['analyze', second]].map((args) => [node, VIGIA, ...args])
    const [least, short, whole] = race(commands, 21)
    judge(`Node ${version}: --version`, least.elapsedMs, 150, ' ms')
    judge(`Node ${version}: analyze 14 packets`, short.elapsedMs, 150, ' ms')
    show(`Node ${version}: analyze a second of stream`, `${whole.elapsedMs.toFixed(0)} ms`)
  }
}

export function files() {
  judge('vigia against the bare loop', gigabyte('1 GB at 30 Mbit/s', { profile: 'isdb-tb' }), 1.5, ' ×', 1)
  gigabyte("1 GB at 30 Mbit/s, with a network's guide", { profile: 'dvb', faults: [{ kind: networkGuide }] })
  memory()
  start()
}
