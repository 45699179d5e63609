import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { onTestFinished } from 'vitest'

/** Another program, for no longer than the test or three minutes. One that is not installed fails the test. */
export async function startPeer(command: string, args: string[]) {
  const child = spawn(command, args, { stdio: 'ignore', timeout: 180_000, killSignal: 'SIGKILL' })
  await once(child, 'spawn')
  const exited = once(child, 'exit')
  const kill = async () => void (child.kill('SIGKILL'), await exited)
  onTestFinished(kill)
  return { kill }
}

/** Runs a script of test/peers/inside behind a wrapper, and gives what each of its scenes saw. */
export async function playScenes(wrapper: string[], script: string, env = {}) {
  const child = spawn(wrapper[0], [...wrapper.slice(1), process.execPath, `test/peers/inside/${script}`], {
    cwd: new URL('../..', import.meta.url),
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  let output = ''
  child.stdout.setEncoding('utf8').on('data', (text) => (output += text))
  const [status] = await once(child, 'close')
  if (status !== 0) throw new Error(`${script} ended with status ${status}, after:\n${output}`)
  const scenes = output.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []))
  return Object.fromEntries(scenes.map(({ name, saw }) => [name, saw]))
}
