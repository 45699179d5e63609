/** Opens an input of any kind. Each kind's code is loaded when it is first needed, so that commands start quickly. */
import { persist, type Connect, type OpenOptions } from './persist.ts'
import type { Source, SourceSink } from './source.ts'
import type { InputAddress } from './url.ts'

/**
 * Rejects with a `UserError` when the first attempt shows a mistake that the user must put right: `problemOf` gives its
 * message. Once it has resolved, the source reconnects for ever, and reports through `sink.problem`.
 */
export async function openSource(address: InputAddress, sink: SourceSink, options?: OpenOptions): Promise<Source> {
  return persist(await connectorOf(address), sink, options)
}

async function connectorOf(address: InputAddress): Promise<Connect> {
  switch (address.kind) {
    case 'file':
      return (await import('./file/play.ts')).playFile(address)
    case 'stdin':
      return (await import('./file/play.ts')).playStdin
    case 'demo':
      return (await import('./demo.ts')).playDemo
    case 'udp':
      return (await import('./udp/receive.ts')).receiveUdp(address)
    case 'http':
      return (await import('./stream/http.ts')).receiveHttp(address.url)
    case 'tcp':
      return (await import('./stream/tcp.ts')).receiveTcp(address.host, address.port)
    case 'srt':
      return (await import('./stream/srt.ts')).receiveSrt(address)
    case 'dvb': {
      const [{ captureTuner }, { linuxKernel }] = await Promise.all([
        import('./dvb/capture.ts'),
        import('./dvb/kernel.ts'),
      ])
      return captureTuner(address, await linuxKernel())
    }
    case 'exec':
      return (await import('./stream/exec.ts')).runProgram(address.command, address.args)
  }
}
