/** Other people's programs, run on loopback for the length of a test. */
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { tempFolder } from './vigia.ts'

/** Debian keeps daemons in /usr/sbin, which an ordinary user's path lacks. */
const withEnv = (env) => ({ ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, ...env })

/** Runs a program to its end. `output` is all that it printed. */
export function tool(command, args, { env = {}, input = undefined } = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    env: withEnv(env),
    input,
    encoding: 'utf8',
    timeout: 60_000,
  })
  if (error) throw error
  return { status, output: stdout + stderr }
}

export async function daemon(command, args, env = {}) {
  const child = spawn(command, args, { env: withEnv(env) })
  const running = { output: '' }
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (running.output += text))
  await once(child, 'spawn')
  const ended = once(child, 'close')
  onTestFinished(async () => void (child.kill('SIGKILL'), await ended))
  return running
}

/** A certificate that signs itself. */
export function certificate(names = 'DNS:localhost,IP:127.0.0.1') {
  const folder = tempFolder()
  const [certPath, keyPath] = [join(folder, 'cert.pem'), join(folder, 'key.pem')]
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test'.split(' ')
  execFileSync('openssl', [...request, '-addext', `subjectAltName=${names}`, '-out', certPath, '-keyout', keyPath], {
    stdio: 'pipe',
  })
  return { certPath, keyPath, cert: readFileSync(certPath, 'utf8'), key: readFileSync(keyPath, 'utf8') }
}
