/** SQLite's binding crashes an old Node. There, Vigia runs itself again on the Node that was installed with it. */
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { askToStop, onStopSignal } from './signals.ts'

const RELAUNCHED = 'VIGIA_RELAUNCHED'
/** Tells the desktop shell that somebody reads its standard error, so that a failure to start needs no dialog. */
export const FROM_TERMINAL = 'VIGIA_FROM_TERMINAL'

export function isSupportedNode(version: string): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number)
  return major > 22 || (major === 22 && minor >= 14)
}

/** Any Node can give the help or the version, and sooner than it can start another. */
export function onlyAsks(args: readonly string[]): boolean {
  return ['-h', '--help', '-V', '--version'].includes(args.find((arg) => arg.startsWith('-')) ?? '')
}

/** The folder of an installed package, found without running any of its code. */
export function packageFolder(name: string): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))
  } catch {
    return undefined
  }
}

function bundledNode(): string | undefined {
  const folder = packageFolder('node')
  const binary = folder && join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
  return binary && existsSync(binary) ? binary : undefined
}

function refuse(why: string): void {
  process.stderr.write(`vigia: Node ${process.versions.node} is too old, and ${why}: install Node 22.14 or later.\n`)
  process.exitCode = 2
}

export function relaunch(): void {
  const node = process.env[RELAUNCHED] ? undefined : bundledNode()
  if (!node) return refuse('no newer one was installed with Vigia')
  runOn(node, process.argv.slice(1)).catch((error: unknown) =>
    refuse(`the one installed with Vigia does not start (${String(error)})`),
  )
}

/** Runs the command line on another Node, passes stops on to it, and ends as it does. Rejects if it cannot start. */
export function runOn(node: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): Promise<never> {
  const child = spawn(node, args, {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, ...env, [RELAUNCHED]: '1' },
  })
  onStopSignal((signal) => askToStop(child, signal))
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code)
    process.removeAllListeners(signal)
    process.kill(process.pid, signal)
  })
  return new Promise((_resolve, reject) => child.on('error', reject))
}

/**
 * SIGKILL cannot be passed on, but it closes the IPC channel. Without this the child would keep the ports and the data
 * folder.
 */
export function stopWithLauncher(): void {
  if (!process.env[RELAUNCHED]) return
  Reflect.deleteProperty(process.env, RELAUNCHED)
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
  process.channel?.unref()
}
