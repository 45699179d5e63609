/** Receives SRT, as caller or listener, through the SRT project's own srt-live-transmit. */
import type { Connect } from '../persist.ts'
import { mistake, outage, type InputError } from '../problem.ts'
import type { SrtAddress } from '../url.ts'
import { runProgram } from './exec.ts'

export const SRT_PROGRAM = 'srt-live-transmit'

export function receiveSrt({ url, port, listener }: SrtAddress): Connect {
  const peer = url.slice('srt://'.length).replace(/[/?].*/s, '')
  const explain = (output: string): InputError => {
    if (/BADSECRET|UNSECURE|Incorrect passphrase|Password required/i.test(output))
      return mistake('srt.passphrase', { peer })
    if (/srt_bind/.test(output)) return mistake('udp.port-in-use', { port })
    return outage('srt.no-connection', { peer })
  }
  // It is not left to reconnect by itself, since that would hide the break.
  const args = ['-autoreconnect:no', '-loglevel:warn', url, 'file://con']
  return runProgram(SRT_PROGRAM, args, {
    allowSilence: listener ? 'at first' : undefined,
    peer,
    missing: mistake('srt.missing'),
    explain,
  })
}
