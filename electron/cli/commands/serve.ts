/** `vigia serve`: the whole program, with no window. */
import { startService, type ServiceOptions } from '../../service.ts'
import { onStopSignal } from '../signals.ts'
import { note, print } from '../terminal.ts'

export type ServeOptions = ServiceOptions

export async function serve(options: ServeOptions): Promise<void> {
  const { promise: signalled, resolve: stop } = Promise.withResolvers<undefined>()
  onStopSignal(() => stop(undefined))
  const service = await startService(options)
  for (const warning of service.warnings) note(warning)
  note(`Vigia is watching, and keeps its history in ${service.dataFolder}. Ctrl-C stops it. Open:`)
  await print(service.link)
  await signalled
  await service.stop()
}
