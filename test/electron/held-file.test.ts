import * as fs from 'node:fs'
import { basename, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { backup } from '../../electron/cli/commands/backup.ts'
import { isHeld, retryWhileHeld, retryWhileHeldSync } from '../../electron/held-file.ts'
import { databasePath, openForWriting, setAside } from '../../electron/history/database.ts'
import { RotatingFile } from '../../electron/log/rotating-file.ts'
import { writePrivateFile } from '../../electron/private-file.ts'
import { hold, holdFor } from '../support/hold.ts'
import { tempFolder } from '../support/vigia.ts'
import { WINDOWS } from '../support/platform.ts'

vi.mock('node:fs', async (original) => {
  const real = await original()
  return { ...real, renameSync: vi.fn(real.renameSync) }
})
vi.mock('../../electron/cli/terminal.ts', () => ({ print: async () => {} }))
afterEach(() => vi.resetAllMocks())

const failure = (code) => Object.assign(new Error(code), { code })

function folderWith(files) {
  const folder = tempFolder()
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text)
  const read = () =>
    Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]))
  return { at: (name) => join(folder, name), read }
}

test('EPERM can be a hold only on Windows', () => {
  expect(['EBUSY', 'EPERM', 'ENOSPC'].map((code) => isHeld(failure(code)))).toEqual([true, WINDOWS, false])
})

test.each([retryWhileHeld, retryWhileHeldSync])('$name repeats only for a hold, and not for ever', async (retry) => {
  const failing = (...codes) =>
    vi.fn(() => {
      if (codes.length > 0) throw failure(codes.shift())
      return 'done'
    })
  expect(await retry(failing('EBUSY', 'EBUSY'))).toBe('done')
  await expect(async () => retry(failing('EBUSY', 'ENOSPC'))).rejects.toThrow('ENOSPC')
  await expect(async () => retry(failing(...Array(100).fill('EBUSY')), 100)).rejects.toThrow('EBUSY')
})

describe.runIf(WINDOWS)('while another program has it open', () => {
  test('a private file is written in place, or else refused within a moment', () => {
    const { at, read } = folderWith({ edited: 'the old text', scanned: 'the old text' })
    hold(at('edited'), 'writing')
    hold(at('scanned'), 'reading')
    writePrivateFile(at('edited'), 'new')
    const began = performance.now()
    expect(() => writePrivateFile(at('scanned'), 'new')).toThrow(/another program/)
    expect(performance.now() - began).toBeLessThan(1500)
    expect(read()).toEqual({ edited: 'new', scanned: 'the old text' })
  })

  const LOGS = { log: 'full, newest\n', 'log.1': 'one\n', 'log.2': 'two\n', 'log.3': 'three\n' }
  async function write(file, ...lines) {
    for (const line of lines) await (file.write(line), file.flush())
  }

  test('a log that a viewer follows is rotated all the same', async () => {
    const { at, read } = folderWith(LOGS)
    hold(at('log'), 'writing')
    await write(new RotatingFile(at('log'), 10, 3), 'a\n', 'b\n')
    expect(read()).toEqual({ log: 'a\nb\n', 'log.1': 'full, newest\n', 'log.2': 'one\n', 'log.3': 'two\n' })
  })

  test('a rotation that fails again and again costs no older log, and lines wait for the file', async () => {
    const { at, read } = folderWith(LOGS)
    const file = new RotatingFile(at('log'), 10, 3)
    for (const line of ['a\n', 'b\n', 'c\n']) {
      const release = hold(at('log'), 'reading')
      await Promise.all([write(file, line), sleep(500).then(release)])
    }
    await write(file, 'd\n')
    expect(read()).toEqual({ log: 'd\n', 'log.1': 'full, newest\na\nb\nc\n', 'log.2': 'one\n', 'log.3': 'two\n' })
  })

  test('an older log puts the rotation off, and none is overwritten', async () => {
    const { at, read } = folderWith(LOGS)
    const file = new RotatingFile(at('log'), 10, 3)
    const release = hold(at('log.2'), 'reading')
    await write(file, 'a\n', 'b\n')
    expect(read()).toEqual({ ...LOGS, log: 'full, newest\na\nb\n' })
    release()
    await write(file, 'c\n')
    expect(read()).toEqual({ log: 'c\n', 'log.1': 'full, newest\na\nb\n', 'log.2': 'one\n', 'log.3': 'two\n' })
  })

  const DATABASE = { 'history.db': 'pages', 'history.db-wal': 'log' }

  test('a damaged database is set aside once it is free', async () => {
    const { at, read } = folderWith(DATABASE)
    await holdFor(1000, at('history.db'), 'reading')
    const aside = basename(setAside(at('history.db')))
    expect(read()).toEqual({ [aside]: 'pages', [`${aside}-wal`]: 'log' })
  })

  test('a damaged database that stays held is not parted from its log', () => {
    const { at, read } = folderWith(DATABASE)
    hold(at('history.db'), 'reading')
    expect(() => setAside(at('history.db'))).toThrow(/cannot be set aside \(EBUSY\): another program/)
    expect(read()).toEqual(DATABASE)
  })

  test('a backup gets its name once the scanner has let go of it', async () => {
    const [data, copies] = [tempFolder(), tempFolder()]
    openForWriting(databasePath(data)).db.close()
    fs.renameSync.mockImplementationOnce((draft, path) => {
      setTimeout(hold(draft, 'reading'), 500)
      fs.renameSync(draft, path)
    })
    await backup(join(copies, 'copy.db'), { data })
    expect(fs.renameSync.mock.calls.length).toBeGreaterThan(2)
    expect(fs.readdirSync(copies)).toEqual(['copy.db'])
  })
})
