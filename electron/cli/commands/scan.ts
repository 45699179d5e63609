/** `vigia scan`: the multiplexes and services that a tuner can receive. */
import { linuxKernel } from '../../inputs/dvb/kernel.ts'
import { scan as scanChannels, type ScanOrder } from '../../inputs/dvb/scan.ts'
import { onStopSignal } from '../signals.ts'
import { note, print, printJson, ProgressBar } from '../terminal.ts'
import { channelText, describeMultiplexes } from './tuners.ts'

export interface ScanOptions extends Omit<ScanOrder, 'waitMs'> {
  /** In seconds. */
  readonly wait?: number
  readonly json?: boolean
}

export async function scan({ wait, json, channels, ...rest }: ScanOptions): Promise<void> {
  const order = { ...rest, waitMs: wait && wait * 1000, channels: channels && (await channelText(channels)) }
  const stop = new AbortController()
  const release = onStopSignal(() => stop.abort())
  const bar = new ProgressBar('Scanning')
  const items = await linuxKernel()
    .then((kernel) => scanChannels(kernel, order, ({ done, total }) => bar.update(done, total), stop.signal))
    .finally(() => {
      bar.clear()
      release()
    })
  if (stop.signal.aborted) note('The scan was stopped before its end.')
  if (json) return printJson({ items })
  return print(
    describeMultiplexes(items) || 'Nothing was found: check the antenna and the plan, or give a longer --wait.',
  )
}
