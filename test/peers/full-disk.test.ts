import { rmSync, writeFileSync } from 'node:fs'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { freeUdpPort, ROOT, sendStation, serve, tempFolder, until } from '../support/vigia.ts'

/** A disk of 8 MB, in a mount namespace of the test's own. `outside` is the way to it from here. */
async function smallDisk() {
  const data = tempFolder()
  const holder = spawn('unshare', ['-rm', 'sh', '-c', 'mount -t tmpfs -o size=8m disk "$0" && echo && exec cat', data])
  onTestFinished(() => void holder.kill())
  await Promise.race([
    once(holder.stdout, 'data'),
    once(holder, 'exit').then(() => Promise.reject(new Error('Cannot mount a tmpfs with unshare'))),
  ])
  const enter = ['nsenter', '-t', String(holder.pid), '-U', '-m', '--preserve-credentials']
  return {
    data,
    outside: `/proc/${holder.pid}/root${data}`,
    command: [...enter, process.execPath, join(ROOT, 'out/main/vigia.js')],
  }
}

test('on a full disk monitoring goes on, even after a restart, and writing resumes by itself', async () => {
  const { data, outside, command } = await smallDisk()
  const port = await freeUdpPort()
  const start = () => serve({ data, command, args: ['--input', `main=udp://127.0.0.1:${port}`] })
  const fill = (name) => expect(() => writeFileSync(join(outside, name), Buffer.alloc(9e6))).toThrow(/ENOSPC/)
  const isOpen = async (vigia, rule) => (await vigia.openAlarms()).find((alarm) => alarm.rule === rule)
  const health = async ({ origin }) => (await fetch(`${origin}/healthz`)).status

  sendStation(port, { faults: ['service.rename:at=1,for=1,every=2', 'table.missing:table=pat,at=2,for=1,every=9'] })
  const first = await start()
  await until(async () => (await first.get('/inputs/main/changes')).items.length > 0)
  fill('filler')
  expect((await until(() => isOpen(first, 'storage.failed'))).message).toContain('is full')
  expect(await health(first)).toBe(503)
  await first.stop()
  fill('more')

  const vigia = await start()
  await until(() => isOpen(vigia, 'storage.failed'))
  const fullAt = new Date().toISOString()
  const missed = await until(async () =>
    (await vigia.get('/alarms?rule=table.missing')).items.find(({ raised_at }) => raised_at > fullAt),
  )
  const freedAt = new Date().toISOString()
  rmSync(join(outside, 'filler'))
  await until(async () => !(await isOpen(vigia, 'storage.failed')))
  expect(await health(vigia)).toBe(200)
  await vigia.stop('SIGKILL')

  const after = await start()
  expect(await after.get(`/alarms/${missed.id}`)).toMatchObject({ raised_at: missed.raised_at })
  expect((await after.get(`/inputs/main/tables?at=${freedAt}`)).state).toBe('receiving')
})
