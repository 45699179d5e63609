import * as fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { SettingsStore } from '../../../electron/settings/store.ts'
import { hold, holdFor } from '../../support/hold.ts'
import { tempFolder, until } from '../../support/vigia.ts'
import { WINDOWS } from '../../support/platform.ts'

vi.mock('node:fs', async (original) => {
  const real = await original()
  return { ...real, renameSync: vi.fn(real.renameSync), writeSync: vi.fn(real.writeSync) }
})
afterEach(() => vi.resetAllMocks())

const TEXT = '# The transmitter\nsite: A long name for a site\n'

function watchedStore() {
  const folder = tempFolder()
  const path = join(folder, 'vigia.yaml')
  fs.writeFileSync(path, TEXT)
  const store = new SettingsStore(folder)
  const told = []
  store.on('change', ({ site }, by) => told.push([by, site])).on('problem', (problem) => told.push(problem))
  store.watch()
  onTestFinished(() => store.close())
  const name = (site) => store.update((draft) => (draft.site = site))
  const drafts = () => fs.readdirSync(folder).filter((file) => file.endsWith('.tmp'))
  return { folder, path, store, told, name, drafts, text: () => fs.readFileSync(path, 'utf8') }
}

const failWith = (code) => () => {
  throw Object.assign(new Error(code), { code })
}

test('saves keep their order, and one that is refused stops no other', async () => {
  const { store, told, name, text } = watchedStore()
  const saves = await Promise.allSettled([name('B'), name(['no name']), store.update((draft) => (draft.site += 'C'))])
  expect(saves.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled'])
  expect(told).toEqual([
    ['api', 'B'],
    ['api', 'BC'],
  ])
  expect(text()).toBe('# The transmitter\nsite: BC\n')
})

test('a write in place that runs out of space puts the old text back', async () => {
  const { store, name, text, drafts } = watchedStore()
  const { writeSync } = await vi.importActual('node:fs')
  fs.renameSync.mockImplementation(failWith('EBUSY'))
  fs.writeSync
    .mockImplementationOnce((file, bytes) => writeSync(file, bytes, 0, 26, 0))
    .mockImplementationOnce(failWith('ENOSPC'))
  await expect(name('Another name')).rejects.toThrow(/ENOSPC.*free some space/)
  expect([text(), store.current.site, drafts()]).toEqual([TEXT, 'A long name for a site', []])
})

describe.runIf(WINDOWS)('while another program has the file open', () => {
  test.each(['reading', 'nothing'])('saves wait out a hold that shares %s, and block nothing', async (shares) => {
    const { path, told, name, text, drafts } = watchedStore()
    const release = hold(path, shares)
    const saves = Promise.all([name('B'), name('C')])
    // Only a thread that is not blocked gets to let go of the file in time.
    await sleep(2500)
    expect(told).toEqual([])
    release()
    await saves
    await sleep(1200)
    expect(told).toEqual([
      ['api', 'B'],
      ['api', 'C'],
    ])
    expect([text(), drafts()]).toEqual(['# The transmitter\nsite: C\n', []])
  })

  test('an editor that shares writing stops no save', async () => {
    const { path, name, text, drafts } = watchedStore()
    hold(path, 'writing')
    await name('B')
    expect([text(), drafts()]).toEqual(['# The transmitter\nsite: B\n', []])
  })

  test('what the editor writes during the wait is kept', async () => {
    const { path, told, name, text } = watchedStore()
    hold(path, 'writing')
    const saved = name('B')
    await sleep(100)
    fs.appendFileSync(path, 'evidence: true\n')
    await saved
    expect(text()).toBe('# The transmitter\nsite: B\nevidence: true\n')
    expect(told.map(([by]) => by)).toEqual(['file', 'api'])
  })

  test('a scanner that holds the fresh draft stops no save, and the draft is deleted afterwards', async () => {
    const { name, text, drafts } = watchedStore()
    let release
    fs.renameSync.mockImplementationOnce((draft, target) => {
      release = hold(draft, 'reading')
      fs.renameSync(draft, target)
    })
    await name('B')
    expect([text(), drafts().length]).toEqual(['# The transmitter\nsite: B\n', 1])
    release()
    await until(() => drafts().length === 0)
  })

  test('a hold that lasts fails all the waiting saves at once, names the cause and changes nothing', async () => {
    const { path, store, told, name, text, drafts } = watchedStore()
    const release = hold(path, 'reading')
    const began = performance.now()
    for (const { reason } of await Promise.allSettled([name('B'), name('C'), name('D')]))
      expect(reason.message).toMatch(/^Cannot write .*vigia\.yaml \(EBUSY\): another program.* has it open/)
    expect(performance.now() - began).toBeLessThan(9000)
    expect([text(), store.current.site, told, drafts()]).toEqual([TEXT, 'A long name for a site', [], []])
    release()
    await name('E')
    expect(store.current.site).toBe('E')
  })

  test('a file that stays unreadable is a problem only after some seconds, and until it is free', async () => {
    const { path, told } = watchedStore()
    const release = hold(path, 'nothing')
    await sleep(4000)
    expect(told).toEqual([])
    await until(() => told.length > 0)
    release()
    await until(() => told.length > 1)
    expect(told).toEqual([expect.stringMatching(/^Cannot read .*another program/), null])
  })

  test('a start waits for the file', async () => {
    const folder = tempFolder()
    fs.writeFileSync(join(folder, 'vigia.yaml'), TEXT)
    await holdFor(1000, join(folder, 'vigia.yaml'), 'nothing')
    expect(new SettingsStore(folder)).toMatchObject({ problem: null, current: { site: 'A long name for a site' } })
  })

  test('the copy of the last good settings catches up', async () => {
    const { folder, name } = watchedStore()
    const copy = join(
      folder,
      fs.readdirSync(folder).find((file) => file.startsWith('last-good')),
    )
    const release = hold(copy, 'reading')
    await Promise.all([name('B'), name('C')])
    release()
    await sleep(500)
    expect(fs.readFileSync(copy, 'utf8')).toContain('site: C')
  })
})
