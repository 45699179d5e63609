/** What electron-builder packs for Linux, around a stand-in for Electron's binary, and run as its users would. */
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fakeBinary, launch } from '../support/desktop.ts'
import { ROOT, run, serve, tempFolder, until } from '../support/vigia.ts'

/** electron-builder finds the fuses by this mark. A version and a count follow it, and then one character for each. */
const FUSES = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09'

/** As Electron does, it runs as Node only when asked to, and when its first fuse allows that. */
const BINARY = `${fakeBinary(`
export SELF="$0" FAKE_INSTALLED_APP="$(dirname "$0")/resources/app"
export NODE_OPTIONS="--require=$(dirname "$0")/identity.cjs"
if [ -n "$ELECTRON_RUN_AS_NODE" ] && grep -qa 'tsX..1' "$0"; then exec "${process.execPath}" "$@"; fi`)}# ${FUSES}111111111\n`

function pack() {
  const [dist, output] = [tempFolder(), tempFolder()]
  mkdirSync(join(dist, 'resources'))
  writeFileSync(join(dist, 'electron'), BINARY, { mode: 0o755 })
  writeFileSync(join(dist, 'identity.cjs'), "process.versions.electron = '45'; process.execPath = process.env.SELF")
  const config = [
    '--config',
    'build/electron-builder.yml',
    `-c.electronDist=${dist}`,
    `-c.directories.output=${output}`,
  ]
  execFileSync(join(ROOT, 'node_modules/.bin/electron-builder'), ['--dir', '--linux', ...config], {
    cwd: ROOT,
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  })
  return join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`)
}

test('the installed application has the window and the whole command line', { timeout: 600_000 }, async () => {
  const [app, folder] = [pack(), tempFolder()]
  for (const unwanted of ['electron', 'node'])
    expect(existsSync(join(app, 'resources/app/node_modules', unwanted))).toBe(false)
  expect(readFileSync(join(ROOT, 'build/deb/vigia'), 'utf8')).toContain('/opt/Vigia/resources/bin/vigia')
  symlinkSync(join(app, 'resources/bin/vigia'), join(folder, 'vigia'))
  const vigia = { command: [join(folder, 'vigia')], cwd: folder, env: { DISPLAY: '' } }

  const fault = ['--fault', 'table.missing:table=pat,at=1', '--duration', '4']
  expect(await run(['generate', ...fault, '--output', 'a b.ts'], vigia)).toMatchObject({ status: 0 })
  const verdict = { status: 1, stdout: expect.stringContaining('table.missing') }
  expect(await run(['analyze', '-'], { ...vigia, stdin: readFileSync(join(folder, 'a b.ts')) })).toMatchObject(verdict)
  // As an AppImage starts it.
  const appImage = { ...vigia, command: [join(app, 'vigia-desktop'), '--no-sandbox'] }
  expect(await run(['analyze', 'a b.ts'], appImage)).toMatchObject(verdict)

  const served = await serve(appImage)
  await until(async () => (await served.input('demo')).bitrate)
  expect(await run(['backup', 'copy.db', '--data', served.data], vigia)).toMatchObject({ status: 0 })
  expect((await run(['doctor', '--data', served.data], vigia)).stdout).toMatch(/OK +history/)
  expect(await served.stop()).toMatchObject({ status: 0 })

  const shell = launch({ ...vigia, env: { DISPLAY: ':0' } })
  expect(await shell.seen('loaded')).toMatchObject({ status: 200 })
  await until(async () => (await shell.get('/inputs')).items[0]?.bitrate)
  expect([shell.all('dialog'), (await shell.stop()).status]).toEqual([[], 0])
})
