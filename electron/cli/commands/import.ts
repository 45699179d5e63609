/** `vigia import`: a recording into history, at full speed, as if it had been watched live. */
import { once } from 'node:events'
import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { iso } from '../../../core/api/monitor.ts'
import type { Observation } from '../../../core/history/observation.ts'
import { say } from '../../../core/messages/index.ts'
import type { LiveSettings } from '../../../core/session/input-status.ts'
import { RecordedSession } from '../../../core/session/recording.ts'
import { UserError } from '../../errors.ts'
import { dataFolder } from '../../folders.ts'
import { History } from '../../history/history.ts'
import { Importer, startByOwnClock } from '../../history/importer.ts'
import { isRecording, readRecording, type RecordingAddress } from '../../inputs/read.ts'
import { parseInputUrl } from '../../inputs/url.ts'
import { inputName } from '../../settings/schema.ts'
import { checkCharset, nameOf, networkSink, notTransportStream } from '../feed.ts'
import { noteTimeBase } from '../decoding.ts'
import { instantOf } from '../instants.ts'
import { judgingSettings, type JudgingOptions } from '../judging.ts'
import { note, print, printJson, ProgressBar } from '../terminal.ts'

export interface ImportOptions extends Omit<JudgingOptions, 'duration'> {
  readonly name: string
  readonly start?: string
  readonly replace?: boolean
  readonly json?: boolean
}

/** A stream tells the time at least every 30 s. */
const CLOCK_WAIT_MS = 35_000
const MOST_HELD = 200_000
/** A capture stamped before this was made by a device whose clock had not been set. */
const EARLIEST_CAPTURE = Date.UTC(2000, 0)

export async function importRecording(file: string, options: ImportOptions): Promise<void> {
  const address = parseInputUrl(file)
  if (!isRecording(address))
    throw new UserError(`${nameOf(file)} is no recording: give a file, or - for standard input.`)
  const mistake = inputName.safeParse(options.name).error?.issues[0]?.message
  if (mistake) throw new UserError(`The name "${options.name}" ${mistake}.`)
  checkCharset(options.charset)
  const start = options.start === undefined ? undefined : instantOf('--start', options.start)
  const settings = await judgingSettings(options)

  const history = await History.open(dataFolder(options.data))
  try {
    if (history.setAside !== null) note(`The history database was damaged, and is kept as ${history.setAside}.`)
    const remembered = options.replace ? undefined : (await history.query('remembered')).get(options.name)
    await run(history, file, address, start, { ...settings, remembered }, options)
  } finally {
    await history.close()
  }
}

async function run(
  history: History,
  file: string,
  address: RecordingAddress,
  start: number | undefined,
  settings: LiveSettings,
  options: ImportOptions,
): Promise<void> {
  const { name } = options
  const held: Observation[] = []
  const session = new RecordedSession(settings, 0, (observation) => held.push(observation))
  const { timeline } = session.analyzer
  const bar = new ProgressBar('Importing')
  let importer: Importer | undefined
  let shareRead = 1
  let capturedAt: number | undefined
  let changes = 0
  history.on('changes', ({ length }) => (changes += length))

  /**
   * Uses the recording's own clock. If it has none, or that is in the future, it is taken to have ended when its file
   * was last written.
   */
  const guessStart = (): number => {
    const lengthMs = Math.ceil(session.endAt / shareRead) + 1
    const own =
      (capturedAt !== undefined && capturedAt > EARLIEST_CAPTURE ? capturedAt : startByOwnClock(held)) ?? Infinity
    const modified = address.kind === 'file' && existsSync(address.path) ? statSync(address.path).mtimeMs : Infinity
    return Math.floor(own + lengthMs <= Date.now() ? own : Math.min(modified, Date.now()) - lengthMs)
  }
  // Nothing is stored until the file has proved to be a stream, and its place in time is known.
  const store = async (): Promise<Importer> => {
    importer ??= await begin(
      history,
      address.kind === 'file' ? resolve(address.path) : '-',
      start ?? guessStart(),
      options,
    )
    importer.add(held.splice(0))
    await written(history)
    return importer
  }

  await readRecording(address, {
    data: (bytes, arrivalMs) => {
      capturedAt ??= arrivalMs
      session.push(bytes, arrivalMs)
    },
    ...networkSink(session.network, timeline.clock),
    health: (series) => session.health(series),
    progress: (done, total) => {
      shareRead = done / total
      bar.update(done, total)
    },
    note: (text) => note(say(text)),
    drain: async () => {
      if (session.endAt > CLOCK_WAIT_MS || held.length > MOST_HELD) await store()
    },
  }).finally(() => bar.clear())
  session.end()
  const packets = timeline.demux.packet
  if (packets === 0) throw notTransportStream(file)
  const { startAt, alarms } = await store()

  if (timeline.measuredMs === 0)
    note('The stream has no PCR, so its times are rough and nothing was timed: --bitrate would time it.')
  noteTimeBase(session.analyzer.decoding)
  const [from, to] = [iso(startAt), iso(startAt + Math.round(session.endAt))]
  if (options.json) return printJson({ input: name, from, to, packets, changes, alarms })
  await print(`Imported "${name}", from ${from} to ${to}. Packets: ${packets}; changes: ${changes}; alarms: ${alarms}.`)
}

/** History only grows forwards, so a recording may follow another of the same name, but not overlap it. */
async function begin(
  history: History,
  url: string,
  startAt: number,
  { name, replace }: ImportOptions,
): Promise<Importer> {
  const { origin, lastAt = null } = (await history.inputs()).find(({ id }) => id === name) ?? {}
  if (lastAt !== null && origin !== 'import')
    throw new UserError(`"${name}" is the name of an input that was watched live: choose another --name.`)
  if (replace) await history.write('forget', name)
  else if (lastAt !== null && startAt < lastAt - 1)
    throw new UserError(
      `"${name}" already has history until ${iso(lastAt)}: give another --name or a later --start, or add --replace.`,
    )
  history.describeInput(name, url, 'import')
  return new Importer(history, name, startAt)
}

/** A live input cannot wait for a slow disk, but a recording can. */
async function written(history: History): Promise<void> {
  await history.flush()
  while (history.problem?.key === 'history.slow') await once(history, 'problem').then(() => history.flush())
  if (history.problem)
    throw new UserError(
      `The import stopped, as ${history.dataDir} cannot be written: free some space, and import again with --replace.`,
    )
}
