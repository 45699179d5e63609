/** Opens an input of any kind. Each kind's code is loaded when it is first needed, so that commands start quickly. */
import { UserError } from '../errors.ts'
import { persist, type Connect } from './persist.ts'
import type { Source, SourceSink } from './source.ts'
import type { InputAddress } from './url.ts'

/**
 * Rejects with a `UserError` when the first attempt shows a mistake that the user must put right: `problemOf` gives its
 * message. Once it has resolved, the source reconnects for ever, and reports through `sink.problem`.
 */
export async function openSource(address: InputAddress, sink: SourceSink): Promise<Source> {
  return persist(await connectorOf(address), sink)
}

async function connectorOf(address: InputAddress): Promise<Connect> {
  switch (address.kind) {
    case 'file':
      return (await import('./file/play.ts')).playFile(address)
    case 'udp':
      return (await import('./udp/receive.ts')).receiveUdp(address)
    default:
      throw new UserError(`Inputs of the kind ${address.kind} cannot be opened yet.`)
  }
}
