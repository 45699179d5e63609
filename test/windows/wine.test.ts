/**
 * Runs tests on Node for Windows, under Wine. VIGIA_WINDOWS_NODE names a script that takes Node's arguments and runs it
 * there, in the current folder.
 */
import { execFile } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative, resolve } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { ROOT, until } from '../support/vigia.ts'

const LONGEST_RUN_MS = 1_500_000
/** Every process of this run inherits it in its environment. Wine's processes are not children of what started them. */
const RUN = randomUUID()

let copy

function windowsNode(...args) {
  const env = { ...process.env, VIGIA_WINE_RUN: RUN, NO_COLOR: '1' }
  const options = { cwd: copy, env, timeout: LONGEST_RUN_MS, maxBuffer: 1 << 26 }
  return promisify(execFile)(resolve(process.env.VIGIA_WINDOWS_NODE), args, options)
}

function processesOfRun() {
  return readdirSync('/proc').flatMap((pid) => {
    try {
      const isOurs = /^\d+$/.test(pid) && readFileSync(`/proc/${pid}/environ`, 'utf8').includes(RUN)
      return isOurs ? [{ pid: Number(pid), command: readFileSync(`/proc/${pid}/cmdline`, 'utf8') }] : []
    } catch {
      // It has ended, or is another user's.
      return []
    }
  })
}

// The first run on a machine also sets Wine up.
beforeAll(async () => {
  if (!process.env.VIGIA_WINDOWS_NODE)
    throw new Error('Set VIGIA_WINDOWS_NODE to the script that runs Node for Windows under Wine.')
  copy = mkdtempSync(join(tmpdir(), 'vigia-windows-'))
  const filter = (path) => !['.git', 'dist', 'node_modules'].includes(relative(ROOT, path))
  cpSync(ROOT, copy, { recursive: true, filter })
  const install = 'ci --os=win32 --cpu=x64 --ignore-scripts --prefer-offline --no-audit --no-fund'.split(' ')
  await promisify(execFile)('npm', install, { cwd: copy })
  // The install script of the package `node` would put the launcher's Node here.
  mkdirSync(join(copy, 'node_modules/node/bin'), { recursive: true })
  const place = "fs.copyFileSync(process.execPath, 'node_modules/node/bin/node.exe'), process.platform"
  const { stdout } = await windowsNode('--print', place)
  if (stdout.trim() !== 'win32') throw new Error(`VIGIA_WINDOWS_NODE runs no Node for Windows: ${stdout}`)
}, LONGEST_RUN_MS)

afterAll(async () => {
  // Wine's own services end some seconds after its last program. They stay if another program uses them.
  await until(async () => processesOfRun().length === 0, 15_000).catch(() => undefined)
  const left = processesOfRun().filter(({ command }) => command.includes('node.exe'))
  for (const { pid } of left) process.kill(pid, 'SIGKILL')
  if (copy) rmSync(copy, { recursive: true, force: true })
  if (left.length > 0) throw new Error(`Left running: ${left.map(({ command }) => command).join(', ')}`)
})

/** Runs vitest there, expects it to pass, and gives the counts of its report. */
async function passWithVitest(project, ...args) {
  const report = `${project}.json`
  const reporters = ['--reporter=dot', '--reporter=json', `--outputFile.json=${report}`]
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', project, ...reporters, ...args]
  await windowsNode(...vitest).catch(({ message, stdout }) => expect.fail(`${stdout}\n${message}`))
  const { numPassedTests: passed, numPendingTests: skipped } = JSON.parse(readFileSync(join(copy, report), 'utf8'))
  console.log(`${project} under Wine: ${passed} passed, ${skipped} skipped`)
  return { passed, skipped }
}

test('the built program does its main job', { timeout: LONGEST_RUN_MS + 10_000 }, async () => {
  const { passed, skipped } = await passWithVitest('system', 'test/system/windows.test.ts')
  expect(passed).toBeGreaterThan(0)
  expect(skipped).toBe(0)
})

test("Electron's installer is run, and its failures are told", { timeout: LONGEST_RUN_MS + 10_000 }, async () => {
  const { passed, skipped } = await passWithVitest('realtime', 'test/realtime/fetch-electron.test.ts')
  expect([passed > 0, skipped]).toEqual([true, 0])
})

test('the unit tests pass', { timeout: LONGEST_RUN_MS + 10_000 }, async () => {
  const { passed, skipped } = await passWithVitest('unit', '--project', 'unit-core')
  expect(passed).toBeGreaterThan(skipped)
})
