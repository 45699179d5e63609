import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { EvidenceFolder } from '../../../electron/evidence/folder.ts'
import { EvidenceStore } from '../../../electron/evidence/store.ts'
import { StreamRecorder } from '../../../electron/evidence/stream-recorder.ts'
import { dataFolder, T0 } from '../../support/history.ts'
import { isWine } from '../../support/platform.ts'

describe('the stream recorder', () => {
  /** A packet for each 10 ms, which says its own time. Chunks end anywhere. */
  async function recorded({ keepsPast = true, mostBytes = 1e9, path = '' } = {}) {
    if (!path) writeFileSync((path = join(dataFolder(), 'out.ts')), '')
    const stream = Buffer.alloc(188 * 6000)
    for (let n = 0; n < 6000; n++) stream.writeUInt32BE(0x47000000 + n, 188 * n)
    const failures = []
    const recorder = new StreamRecorder(
      keepsPast,
      () => 188,
      (reason) => failures.push(reason),
    )
    for (let at = 0; at < stream.length; at += 1000) {
      if (at === 570_000) recorder.record({ path, from: 20_000, to: 40_000, mostBytes })
      recorder.push(stream.subarray(at, at + 1000), at / 18.8)
    }
    await recorder.close()
    const read = () => {
      const saved = readFileSync(path)
      const first = saved.readUInt32BE(0) - 0x47000000
      expect([saved.length % 188, saved.equals(stream.subarray(188 * first, 188 * first + saved.length))]).toEqual([
        0,
        true,
      ])
      return [first / 100, (first + saved.length / 188) / 100]
    }
    return { read, failures }
  }

  test('saves whole packets, unaltered, from 10 s before to 10 s after', async () => {
    const [from, to] = (await recorded()).read()
    expect([from > 19.7 && from <= 20, to >= 40 && to < 40.1]).toEqual([true, true])
  })

  test('starts at once where it keeps no past, and stops at its size', async () => {
    expect((await recorded({ keepsPast: false, mostBytes: 18_900 })).read()).toEqual([30.32, 31.32])
  })

  test('says when it cannot write', async () => {
    const { failures } = await recorded({ path: dataFolder() })
    // Wine alone has another error for a write to a folder.
    await expect.poll(() => failures).toEqual([isWine() ? 'EBADF' : 'EISDIR'])
  })
})

describe('the evidence store', () => {
  function storeIn(data = dataFolder()) {
    const world = { now: T0, quota: 1000, orders: [], links: [], failures: [] }
    const store = new EvidenceStore(new EvidenceFolder(data), {
      now: () => world.now,
      quotaBytes: () => world.quota,
      order: (_input, order) => world.orders.push(order),
      link: (...link) => world.links.push(link),
      failed: (reason) => world.failures.push(reason),
    })
    return { data, world, store }
  }

  test('gives alarms that overlap one recording, which outlives a restart', async () => {
    const { data, world, store } = storeIn()
    store.saveFor(1, 'main', T0)
    store.saveFor(2, 'main', T0 + 4000)
    store.saveFor(3, 'MAIN', T0)
    const records = await store.list()
    expect(records).toMatchObject([{ alarms: [3] }, { from: T0 - 10_000, to: T0 + 14_000, alarms: [1, 2] }])
    expect(world.links).toEqual([
      [1, '20250301T115950Z-main'],
      [2, '20250301T115950Z-main'],
      [3, '20250301T115950Z-MAIN~2'],
    ])
    expect(await new EvidenceFolder(data).list()).toEqual(expect.arrayContaining(records))
  })

  test('deletes the oldest to stay within the quota, and nothing that is not its own', async () => {
    const { data, world, store } = storeIn()
    mkdirSync(join(data, 'evidence'))
    writeFileSync(join(data, 'evidence', 'mine.ts'), Buffer.alloc(5000))
    for (const alarm of [1, 2, 3]) {
      store.saveFor(alarm, 'main', (world.now += 60_000))
      await store.settled
      writeFileSync(world.orders.at(-1).path, Buffer.alloc(400))
      store.maintain()
      await store.settled
    }
    expect((await store.list()).map(({ alarms }) => alarms[0])).toEqual([3, 2])
    expect(readdirSync(join(data, 'evidence'))).toHaveLength(5)
  })

  test('records by hand once at a time, until it is stopped', async () => {
    const { world, store } = storeIn()
    const { id } = await store.record('main', 60_000, 0)
    await expect(store.record('main', 1000, 0)).rejects.toThrow(/already/)
    world.now += 5000
    expect(await store.stop(id)).toMatchObject({ from: T0, to: T0 + 5000 })
    expect(world.orders.at(-1).to).toBe(T0 + 5000)
    world.quota = 0
    await expect(store.record('main', 1000, 0)).rejects.toThrow(/evidence_megabytes/)
  })

  test('says when its folder cannot be made', async () => {
    const { data, world, store } = storeIn()
    writeFileSync(join(data, 'evidence'), '')
    store.saveFor(1, 'main', T0)
    await expect.poll(() => world.failures).toEqual(['EEXIST'])
    expect(world.links).toEqual([])
  })
})
