/** `vigia history evidence` and `vigia history record`: the recordings that there are, and one more. */
import { setTimeout as sleep } from 'node:timers/promises'
import { apiEvidence, type ApiEvidence } from '../../../core/api/history.ts'
import { EvidenceFolder } from '../../evidence/folder.ts'
import { dataFolder } from '../../folders.ts'
import { HistoryReader, type HistoryOptions } from '../history-reader.ts'
import { askRunning } from '../running.ts'
import { onStopSignal } from '../signals.ts'
import { columns, note, print, printJson } from '../terminal.ts'

export interface RecordOptions extends HistoryOptions {
  readonly duration: number
}

/** For the capture thread to close the file. */
const CLOSING_MS = 1000

export async function evidence(input: string | undefined, options: HistoryOptions): Promise<void> {
  const reader = new HistoryReader(options)
  if (input !== undefined) reader.input(input)
  const folder = new EvidenceFolder(reader.folder)
  const items = (await folder.list())
    .filter((record) => record.input === (input ?? record.input))
    .map((record) => ({ ...apiEvidence(record, Date.now()), path: folder.streamPath(record.id) }))
    .reverse()
  if (options.json) return printJson({ items })
  if (items.length === 0) return print('There are no recordings.')
  const rows = items.map((item) => [
    item.input,
    item.from,
    item.to,
    (item.bytes / 1e6).toFixed(1),
    item.alarms.join(' ') || 'by hand',
    item.path,
  ])
  await print(columns(['Input', 'From', 'To', '>MB', 'Alarms', 'File'], rows))
}

export async function record(input: string, { data, duration: seconds, json }: RecordOptions): Promise<void> {
  const folder = dataFolder(data)
  const { id } = await askRunning<ApiEvidence>(folder, 'POST', `inputs/${encodeURIComponent(input)}/evidence`, {
    seconds,
  })
  note(`Recording "${input}" for ${seconds} s. Ctrl-C stops sooner.`)
  const stopping = new AbortController()
  const release = onStopSignal(() => stopping.abort())
  await sleep(seconds * 1000, undefined, { signal: stopping.signal }).catch(() => undefined)
  release()
  const route = `evidence/${encodeURIComponent(id)}`
  await askRunning(folder, 'POST', `${route}/stop`)
  await sleep(CLOSING_MS)
  const path = new EvidenceFolder(folder).streamPath(id)
  const saved = await askRunning<ApiEvidence>(folder, 'GET', route)
  if (saved.bytes === 0) note('Nothing arrived in that time, so the file is empty.')
  await (json ? printJson({ ...saved, path }) : print(path))
}
