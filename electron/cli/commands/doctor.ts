/** `vigia doctor`: checks this computer for what would cost packets or history later. */
import { constants, existsSync } from 'node:fs'
import { access, readFile, stat, statfs } from 'node:fs/promises'
import { delimiter, dirname, join, resolve } from 'node:path'
import { say } from '../../../core/messages/index.ts'
import { SYSTEM_NAMES } from '../../../core/tuning/tuners.ts'
import { errorCode, errorText } from '../../errors.ts'
import { dataFolder } from '../../folders.ts'
import { databasePath, openForReading } from '../../history/database.ts'
import { listTuners } from '../../inputs/dvb/list.ts'
import { mistake } from '../../inputs/problem.ts'
import { SRT_PROGRAM } from '../../inputs/stream/srt.ts'
import { batchReceiving, probeBuffer } from '../../inputs/udp/receive.ts'
import { parseInputUrl, type InputAddress } from '../../inputs/url.ts'
import { decodeText, readSettings } from '../../settings/document.ts'
import { columns, print, printJson } from '../terminal.ts'

export interface DoctorOptions {
  readonly data?: string
  readonly config?: string
  readonly json?: boolean
}

/** `note` is for something that is absent, and that no input needs. */
type Status = 'ok' | 'note' | 'warning' | 'failed'

interface Result {
  readonly check: string
  readonly status: Status
  readonly message: string
}

const GB = 1e9
const LEAST_FREE = { failed: 0.5 * GB, warning: 5 * GB }
/** Holds about 0.8 s of a 20 Mbit/s stream. */
const LEAST_BUFFER_BYTES = 2 << 20

export async function doctor({ data, config, json }: DoctorOptions): Promise<void> {
  const folder = dataFolder(data)
  const { result, inputs } = await checkSettings(config ?? join(folder, 'vigia.yaml'), config !== undefined)
  const items = [
    await checkFolder(folder),
    await checkDisk(folder),
    ...checkHistory(folder),
    result,
    await checkBuffer(),
    ...(await checkTuners(inputs)),
    ...(await checkPrograms(inputs)),
  ]
  process.exitCode = items.some(({ status }) => status === 'failed') ? 1 : 0
  const rows = items.map(({ check, status, message }) => [status.toUpperCase(), check, message])
  await (json ? printJson({ items }) : print(columns(['Status', 'Check', 'Finding'], rows)))
}

const resultOf =
  (check: string) =>
  (status: Status, message: string): Result => ({ check, status, message })

/** The folder itself, or else the one in which it would be made. */
function nearest(folder: string): string {
  return existsSync(folder) || dirname(folder) === folder ? folder : nearest(dirname(folder))
}

async function checkFolder(folder: string): Promise<Result> {
  const result = resultOf('data folder')
  const place = nearest(folder)
  if (!(await stat(place)).isDirectory()) return result('failed', `${place} is a file: choose a folder with --data.`)
  return access(place, constants.W_OK).then(
    () => result('ok', `${folder} can be ${place === folder ? 'written' : 'made'}.`),
    () => result('failed', `${place} cannot be written: give this user access, or choose another with --data.`),
  )
}

async function checkDisk(folder: string): Promise<Result> {
  const result = resultOf('disk space')
  const { bavail, bsize } = await statfs(nearest(folder))
  const free = bavail * bsize
  const text = `${(free / GB).toFixed(1)} GB are free for history`
  if (free >= LEAST_FREE.warning) return result('ok', `${text}.`)
  return result(
    free < LEAST_FREE.failed ? 'failed' : 'warning',
    `${text}: make room, or choose another disk with --data.`,
  )
}

/** Only that it opens: reading all of a large one would take minutes. */
function checkHistory(folder: string): Result[] {
  const [result, path] = [resultOf('history'), databasePath(folder)]
  if (!existsSync(path)) return []
  try {
    openForReading(folder).db.close()
    return [result('ok', `${path} opens.`)]
  } catch (error) {
    return [result('failed', errorText(error))]
  }
}

async function checkSettings(path: string, given: boolean): Promise<{ result: Result; inputs: InputAddress[] }> {
  const result = resultOf('settings')
  try {
    const { inputs = {} } = readSettings(decodeText(await readFile(path)), path)
    return {
      result: result('ok', `${path} is valid.`),
      inputs: Object.values(inputs).map(({ url }) => parseInputUrl(url)),
    }
  } catch (error) {
    const absent = !given && ['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '')
    return {
      result: absent ? result('note', `There is no ${path} yet.`) : result('failed', errorText(error)),
      inputs: [],
    }
  }
}

async function checkBuffer(): Promise<Result> {
  const result = resultOf('UDP buffer')
  const { bytes, remedy } = await probeBuffer()
  if (bytes < LEAST_BUFFER_BYTES) return result('warning', say(remedy))
  const way = (await batchReceiving()) ? 'in batches, with exact counts of drops' : 'one datagram at a time'
  return result('ok', `The system grants ${Math.round(bytes / 1000)} kB, which are read ${way}.`)
}

async function checkTuners(inputs: readonly InputAddress[]): Promise<Result[]> {
  const result = resultOf('tuners')
  const { items, problem } = await listTuners()
  const needed = new Set(inputs.flatMap((input) => (input.kind === 'dvb' ? [input.adapter] : [])))
  if (problem) return [result(needed.size > 0 ? 'failed' : 'note', say(problem))]
  const absent = [...needed].filter((adapter) => !items.some((tuner) => tuner.adapter === adapter))
  return [
    ...items.map(({ adapter, name, systems, busy, problem }) => {
      if (problem) return result(busy ? 'note' : 'failed', say(problem))
      const can = systems.map((system) => SYSTEM_NAMES[system]).join(', ')
      return result('ok', `Tuner ${adapter}, ${name ?? ''} (${can}), is ${busy ? 'in use' : 'free'}.`)
    }),
    ...absent.map((adapter) => result('failed', mistake('tuner.absent', { adapter }).message)),
  ]
}

async function checkPrograms(inputs: readonly InputAddress[]): Promise<Result[]> {
  const commands = new Set([SRT_PROGRAM, ...inputs.flatMap((input) => (input.kind === 'exec' ? [input.command] : []))])
  const checks = [...commands].map(async (command) => {
    const result = resultOf('programs')
    const path = await findProgram(command)
    if (path) return result('ok', `${path} can be run.`)
    if (command !== SRT_PROGRAM) return result('failed', mistake('exec.missing', { command }).message)
    return result(inputs.some(({ kind }) => kind === 'srt') ? 'failed' : 'note', mistake('srt.missing').message)
  })
  return Promise.all(checks)
}

async function findProgram(command: string): Promise<string | undefined> {
  const folders = /[/\\]/.test(command) ? [''] : (process.env.PATH ?? '').split(delimiter)
  const endings = process.platform === 'win32' ? ['', '.exe', '.com'] : ['']
  for (const path of folders.flatMap((folder) => endings.map((ending) => resolve(folder, command + ending)))) {
    const [entry, runnable] = await Promise.allSettled([stat(path), access(path, constants.X_OK)])
    if (entry.status === 'fulfilled' && entry.value.isFile() && runnable.status === 'fulfilled') return path
  }
  return undefined
}
