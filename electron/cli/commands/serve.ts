/** `vigia serve`: the whole program, with no window. */
import { setFlagsFromString } from 'node:v8'
import { stopOnFault } from '../../last-resort.ts'
import { startService, type ServiceOptions } from '../../service.ts'
import { onStopSignal } from '../signals.ts'
import { note, print } from '../terminal.ts'

export type ServeOptions = ServiceOptions

/** EX_SOFTWARE of sysexits.h. */
const SOFTWARE_FAULT = 70

export async function serve(options: ServeOptions): Promise<void> {
  const { promise: signalled, resolve: stop } = Promise.withResolvers<undefined>()
  onStopSignal(() => stop(undefined))
  const service = await startService({ ...options, echo: process.stderr })
  // Only a worker's young generation can be given a size limit. This thread's would grow by 100 MB, and look like a
  // leak.
  setFlagsFromString('--semi-space-growth-factor=1')
  stopOnFault(service, () => process.exit(SOFTWARE_FAULT))
  // A terminal that has gone away is no reason to stop watching.
  process.stderr.on('error', () => undefined)
  for (const warning of service.warnings) note(warning)
  note(`Vigia is watching, and keeps its history in ${service.dataFolder}. Ctrl-C stops it. Open:`)
  await print(service.link)
  await signalled
  await service.stop()
}
