/** A built Vigia, used only from outside. It needs no test runner, so the script that records a release uses it too. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

export const TOKEN = 'operator-token-of-the-tests'
const FIXED_CLOCK = new URL('fixed-clock.mjs', import.meta.url).href
const PATIENCE_MS = 60_000

/** Asks until the answer is truthy, and gives it. */
export async function waitFor(what, ask) {
  for (const end = performance.now() + PATIENCE_MS; performance.now() < end; await sleep(200)) {
    const answer = await ask()
    if (answer) return answer
  }
  throw new Error(`Waited in vain for ${what}`)
}

export class Program {
  /** A temporary folder, in which the commands run. */
  folder = mkdtempSync(join(tmpdir(), 'vigia-test-'))
  #children = []
  #shiftMs

  /** `root` is a built checkout. The program's clock reads `startAt` now, and runs on from there. */
  constructor(root, startAt) {
    this.root = root
    this.#shiftMs = startAt - Date.now()
  }

  now() {
    return Date.now() + this.#shiftMs
  }

  /** Runs a command to its end. `args` is split at spaces. */
  run(args, stdin = undefined) {
    const { child, ended } = this.#start(args)
    child.stdin.end(stdin)
    return ended
  }

  /** What a command prints. It throws unless the command could do its work. */
  async output(args, stdin = undefined) {
    const { status, stdout, stderr } = await this.run(args, stdin)
    if (status !== 0 && status !== 1) throw new Error(`vigia ${args} exited with ${status}: ${stderr}`)
    return stdout
  }

  async serve(args) {
    const { child, ended, printed } = this.#start(`serve --port 0 ${args}`)
    const link = await waitFor('the link', () => {
      if (child.exitCode !== null) throw new Error(`vigia serve ended: ${printed.stderr}`)
      return /^http:.*\n/m.exec(printed.stdout)?.[0]
    })
    const { origin } = new URL(link)
    /** `request` is a method and a path. A path with no slash before it is under /api/v1. */
    const send = async (request, body = undefined, token = TOKEN) => {
      const [method, path] = request.split(' ')
      const isBytes = body instanceof Uint8Array
      const type = isBytes ? 'application/octet-stream' : 'application/json'
      const response = await fetch(new URL(path, `${origin}/api/v1/`), {
        method,
        headers: { authorization: `Bearer ${token}`, ...(body && { 'content-type': type }) },
        body: isBytes ? body : body && JSON.stringify(body),
      })
      const bytes = Buffer.from(await response.arrayBuffer())
      const mediaType = response.headers.get('content-type')?.split(';')[0]
      const json = mediaType === 'application/json' ? JSON.parse(bytes) : undefined
      return { status: response.status, mediaType, bytes, json }
    }
    const json = async (request, body = undefined) => {
      const answer = await send(request, body)
      if (answer.status >= 300) throw new Error(`${request} gave ${answer.status}: ${answer.bytes}`)
      return answer.json
    }
    return { origin, send, json, stop: () => (child.kill('SIGTERM'), ended) }
  }

  async close() {
    for (const { child } of this.#children) child.kill('SIGKILL')
    await Promise.all(this.#children.map(({ ended }) => ended))
    rmSync(this.folder, { recursive: true, force: true })
  }

  #start(args) {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('VIGIA_'))
    const command = ['--import', FIXED_CLOCK, join(this.root, 'out/main/vigia.js'), ...args.split(' ').filter(Boolean)]
    const child = spawn(process.execPath, command, {
      cwd: this.folder,
      env: {
        ...Object.fromEntries(inherited),
        TZ: 'UTC',
        VIGIA_DATA: 'data',
        VIGIA_TOKEN: TOKEN,
        VIGIA_VIEWER_TOKEN: 'viewer-token-of-the-tests',
        VIGIA_TEST_CLOCK_SHIFT_MS: String(this.#shiftMs),
      },
    })
    const printed = { stdout: '', stderr: '' }
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text))
    child.stdin.on('error', () => {})
    const ended = once(child, 'close').then(([status]) => ({ status, ...printed }))
    this.#children.push({ child, ended })
    return { child, ended, printed }
  }
}
