/** `vigia history baseline`: shows, marks or removes an input's baseline. */
import { apiBaseline, type ApiBaseline } from '../../../core/api/history.ts'
import { iso } from '../../../core/api/monitor.ts'
import { UserError } from '../../errors.ts'
import { History } from '../../history/history.ts'
import { Baselines } from '../../monitor/baselines.ts'
import { HistoryReader } from '../history-reader.ts'
import { askRunning, isRunning } from '../running.ts'
import { print, printJson } from '../terminal.ts'
import { printDifferences, type InstantOptions } from './history.ts'

export interface BaselineOptions extends InstantOptions {
  readonly mark?: boolean
  readonly remove?: boolean
  readonly ignore?: string[]
}

export async function baseline(input: string, options: BaselineOptions): Promise<void> {
  const reader = new HistoryReader(options)
  const moment = reader.moment(input, '--at', options.at)
  const { mark, remove, ignore: given } = options
  const ignore = given?.filter((pattern) => pattern.trim() !== '')

  if (isRunning(reader.folder)) {
    const route = `inputs/${encodeURIComponent(input)}/baseline`
    if (remove) await askRunning(reader.folder, 'DELETE', route)
    else if (mark) await askRunning(reader.folder, 'PUT', route, { at: iso(moment.at), ignore })
    else if (ignore) await askRunning(reader.folder, 'PATCH', route, { ignore })
  } else if (mark ?? remove ?? ignore) {
    const history = await History.open(reader.folder)
    try {
      const baselines = await Baselines.open(history)
      const [current, now] = [baselines.of(input), Date.now()]
      if (mark) await baselines.mark(input, moment, now, ignore)
      else if (!current && !remove) throw new UserError(`The input "${input}" has no baseline: add --mark.`)
      else await baselines.set(input, current && ignore && { ...current, ignore }, now)
      if (!history.healthy)
        throw new UserError(`The baseline cannot be written in ${reader.folder}: check its free space.`)
    } finally {
      await history.close()
    }
  }

  const past =
    options.at === undefined || (mark ?? remove ?? ignore) ? null : reader.query('baseline', input, moment.at)
  await show(apiBaseline(input, past ?? reader.query('baseline', input), moment), options)
}

async function show(answer: ApiBaseline, { json }: BaselineOptions): Promise<void> {
  const { input, baseline, at, deviations } = answer
  if (json) return printJson(answer)
  if (!baseline) return print(`"${input}" has no baseline. Add --mark to take one.`)
  await print(`Baseline of "${input}": its tables at ${baseline.at}`)
  if (baseline.ignore.length > 0) await print(`It ignores: ${baseline.ignore.join(', ')}`)
  await print(`At ${at}:`)
  await (deviations ? printDifferences(deviations) : print('  The input was not being received.'))
}
