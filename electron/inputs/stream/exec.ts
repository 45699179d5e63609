/** Reads the standard output of a program, which is started with no shell. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { basename } from 'node:path'
import { finished } from 'node:stream/promises'
import { errorCode } from '../../errors.ts'
import type { Connect } from '../persist.ts'
import { hangUp, mistake, outage, type InputError } from '../problem.ts'
import { redactOutput } from '../redact.ts'
import { trackProcess, signalProcess } from '../thread-resources.ts'
import { pump, type PumpOptions } from './pump.ts'

/** For a program that Vigia knows. */
export interface ProgramOptions extends Partial<Pick<PumpOptions, 'peer' | 'allowSilence'>> {
  readonly missing?: InputError
  /** Why it ended, by what it printed. */
  readonly explain?: (output: string) => InputError
}

/** How long a program has to end by itself, and then again once it has been asked to. */
const GRACE_MS = 1000
/** A program that is still running after this has started well, although it has given nothing yet. */
const STARTED_MS = 1000
const KEPT_CHARACTERS = 4000
const SHOWN_CHARACTERS = 300

export function runProgram(program: string, args: readonly string[], options: ProgramOptions = {}): Connect {
  const command = basename(program)
  return async (sink, signal, ready) => {
    // In a process group of its own, it can be ended along with whatever it starts.
    const detached = process.platform !== 'win32'
    const { VIGIA_TOKEN, ...env } = process.env
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], detached, windowsHide: true, env })
    const { pid } = child
    if (pid === undefined) {
      const [error] = (await once(child, 'error')) as unknown[]
      if (errorCode(error) === 'ENOENT') throw options.missing ?? mistake('exec.missing', { command: program })
      throw errorCode(error) === 'EACCES' ? mistake('exec.denied', { command: program }) : error
    }
    const untrack = trackProcess(pid)
    const exited = once(child, 'exit')
    let output = ''
    child.stderr.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-KEPT_CHARACTERS)))
    const started = setTimeout(ready, STARTED_MS)
    const data = (bytes: Uint8Array): void => {
      ready()
      sink.data(bytes)
    }

    try {
      await pump(child.stdout, data, { peer: options.peer ?? command, signal, allowSilence: options.allowSilence })
      if (!signal.aborted) await withinGrace(Promise.all([exited, finished(child.stderr)]))
    } finally {
      clearTimeout(started)
      // Windows gives a process's id out again at once, and has no groups to keep it.
      const end = (how: NodeJS.Signals): unknown => (detached ? signalProcess(pid, how) : child.kill(how))
      end('SIGTERM')
      await withinGrace(exited)
      end('SIGKILL')
      untrack()
      child.stderr.destroy()
    }

    const said = redactOutput(output, args)
    if (options.explain) throw options.explain(said)
    const status = child.signalCode ?? child.exitCode ?? 'SIGKILL'
    const lastLine = said.split(/[\r\n]/).findLast((line) => line.trim() !== '')
    const ending = status === 0 ? hangUp : outage
    if (lastLine === undefined) throw ending('exec.ended', { command, status })
    throw ending('exec.said', { command, status, output: lastLine.trim().slice(0, SHOWN_CHARACTERS) })
  }
}

function withinGrace(event: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, GRACE_MS)
    void event.then(resolve, resolve).finally(() => clearTimeout(timer))
  })
}
