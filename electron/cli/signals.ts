/** The ways in which a command is asked to stop, and how a launcher passes them on. */
import type { ChildProcess } from 'node:child_process'

/** SIGHUP comes when the terminal or the console window closes. SIGBREAK is Ctrl-Break, on Windows. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const
/** Windows ends a process at once on any signal that another sends. There, a parent sends this over IPC. */
const STOP_MESSAGE = 'stop'
/** One Ctrl-C comes twice under a launcher: from the terminal, and passed on. The copy comes within this time. */
const COPY_MS = 1000

/** Calls `stop` at each request to stop, until the returned function is called. */
export function onStopSignal(stop: (signal: NodeJS.Signals) => void): () => void {
  let asked = false
  const onSignal = (signal: NodeJS.Signals): void => {
    asked = true
    stop(signal)
  }
  const onMessage = (message: unknown): void => {
    if (message === STOP_MESSAGE) onSignal('SIGINT')
  }
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal)
  process.on('message', onMessage).channel?.unref()
  const release = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal)
    process.off('message', onMessage)
  }
  return () => (asked ? void setTimeout(release, COPY_MS).unref() : release())
}

/** Asks a child to stop cleanly. On Windows it must have been started with an IPC channel. */
export function askToStop(child: ChildProcess, signal: NodeJS.Signals): void {
  if (process.platform !== 'win32') child.kill(signal)
  // The send fails only if the child is ending already.
  else if (child.connected) child.send(STOP_MESSAGE, () => undefined)
}
