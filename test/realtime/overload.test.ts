import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { longSection, packet, packSections } from '../support/handmade.ts'
import { custom } from '../support/streams.ts'
import { freeUdpPort, sendStation, serve, TOKEN, until } from '../support/vigia.ts'

const WATCHED_MS = 6000
const FLOODED_PID = 0x11

const inSection = (make) => (n) => packSections(FLOODED_PID, [make(n)], n)[0]
const FLOODS = {
  'all 8192 PIDs': (n) => packet(n % 8192, n >> 13),
  'a new table in each packet': inSection((n) => longSection(0x46, n & 0xffff, [0, n >> 16, 0xff])),
  'a new version in each packet': inSection((n) => longSection(0x46, 9, [0, 9, 0xff], { version: n % 32 })),
}

/** The flood takes the place of the null packets. One on a PID that is in use keeps that PID's counter in step. */
function flooding(make) {
  const counters = new Uint8Array(8192)
  return custom({
    packet(bytes, spell) {
      if (bytes[1] === 0x1f && bytes[2] === 0xff) bytes.set(make(spell.count++))
      const pid = ((bytes[1] & 0x1f) << 8) | bytes[2]
      if (bytes[3] & 0x10) counters[pid]++
      bytes[3] = (bytes[3] & 0xf0) | (counters[pid] & 15)
    },
  })
}

const databaseBytes = (folder) =>
  readdirSync(folder)
    .filter((name) => name.includes('.db'))
    .reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)

async function residentBytes({ origin }) {
  const response = await fetch(`${origin}/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } })
  return Number(/^\w*resident_memory_bytes\S* (\d+)/m.exec(await response.text())[1])
}

test.each(Object.keys(FLOODS))('%s is one overload alarm, and harms nothing else', async (name) => {
  const [good, bad] = [await freeUdpPort(), await freeUdpPort()]
  const vigia = await serve({
    args: ['--input', `good=udp://127.0.0.1:${good}`, '--input', `bad=udp://127.0.0.1:${bad}`],
  })
  sendStation(good, { profile: 'dvb' })
  sendStation(bad, { profile: 'dvb', bitrate: 12e6, faults: [flooding(FLOODS[name])] })
  await until(async () => (await vigia.openAlarms()).some(({ rule }) => rule === 'stream.overload'))
  await sleep(WATCHED_MS / 2)

  const before = { at: Date.now(), disk: databaseBytes(vigia.data), memory: await residentBytes(vigia) }
  let slowestMs = 0
  while (Date.now() < before.at + WATCHED_MS) {
    const askedMs = performance.now()
    expect(await vigia.input('good')).toMatchObject({ state: 'receiving', local_drops: 0 })
    slowestMs = Math.max(slowestMs, performance.now() - askedMs)
    await sleep(100)
  }
  // The flood's spacing is found before its size is, and that alarm has to run out.
  await until(async () => (await vigia.openAlarms()).length === 1)
  expect(await vigia.openAlarms()).toMatchObject([{ input: 'bad', rule: 'stream.overload' }])
  expect(slowestMs).toBeLessThan(2000)
  expect(databaseBytes(vigia.data) - before.disk).toBeLessThan(8e6)
  expect((await residentBytes(vigia)) - before.memory).toBeLessThan(100e6)
})
