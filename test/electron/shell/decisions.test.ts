import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { UserError } from '../../../electron/errors.ts'
import { addressPath } from '../../../electron/folders.ts'
import { lockFolder } from '../../../electron/history/database.ts'
import { commandLineIn, readArguments } from '../../../electron/shell/arguments.ts'
import { captureName } from '../../../electron/shell/captures.ts'
import { openLocalMonitor } from '../../../electron/shell/local-monitor.ts'
import { autostartItem, runKeyItem } from '../../../electron/shell/login.ts'
import { contextMenu } from '../../../electron/shell/menus.ts'
import { findScreen, place } from '../../../electron/shell/saved-state.ts'
import { withMacFolders } from '../../../electron/shell/search-path.ts'
import { destination, isOwnHost, permits, remoteSite } from '../../../electron/shell/sites.ts'
import { fakeRunKey } from '../../support/fake-run-key.ts'
import { FAR, LOCAL, screen, words } from '../../support/shell.ts'
import { tempFolder } from '../../support/vigia.ts'

describe('the command line', () => {
  test("has serve's options among Chromium's", () => {
    const line = 'electron --inspect=0 /app -- --no-sandbox --data d --port 0 --input a=udp://:1234 --media m x.ts'
    expect(readArguments(line.split(' '), false)).toMatchObject({
      options: { data: 'd', port: 0, input: ['a=udp://:1234'], media: ['m'] },
      captures: [resolve('x.ts')],
      lasting: [`--data=${resolve('d')}`, '--port=0', `--media=${resolve('m')}`],
    })
  })

  test('of an installed Vigia has no folder first, and may have URLs', () => {
    const url = pathToFileURL('/a b.ts').href
    expect(readArguments(['vigia', url, '-psn_0_1'], true).captures).toEqual([resolve('/a b.ts')])
  })

  test.each([
    ['vigia analyze x.ts --json', true, 'analyze x.ts --json'],
    ['vigia --no-sandbox --data d doctor', true, '--data d doctor'],
    ['vigia --data=d serve --port many', true, '--data=d serve --port many'],
    ['vigia --version', true, '--version'],
    ['electron /app history alarms', false, 'history alarms'],
    ['vigia', true, undefined],
    ['vigia --no-sandbox --data backup', true, undefined],
    ['vigia -- --input a=demo: analyze.ts', true, undefined],
  ])('"%s" may be for the `vigia` command', (line, packaged, expected) => {
    expect(commandLineIn(line.split(' '), packaged)?.join(' ')).toBe(expected)
  })

  test('can be mistaken', () => {
    expect(() => readArguments(['vigia', '--port', 'many'], true)).toThrow(UserError)
  })
})

test('when the usual port is taken, the monitor moves and says so', async () => {
  const other = createServer().listen(0, '127.0.0.1')
  await once(other, 'listening')
  onTestFinished(() => void other.close())
  const { port } = other.address()
  const local = await openLocalMonitor({ data: tempFolder() }, words, port)
  onTestFinished(() => local.own.stop())
  expect(local.remarks).toEqual([`Port ${port} is in use, so the console and the API are at ${local.site.origin}.`])
  expect((await fetch(`${local.site.origin}/healthz`)).status).toBe(200)
})

test('a folder that is held by something with no console is not joined, whatever address a crash left', async () => {
  const data = tempFolder()
  writeFileSync(addressPath(data), LOCAL.origin)
  const lock = lockFolder(data)
  onTestFinished(() => lock.release())
  await expect(openLocalMonitor({ data, port: 0 }, words)).rejects.toThrow('in use by another Vigia')
})

test.each([
  ['far.test', 'http://far.test:7150'],
  [' far.test:80 ', 'http://far.test'],
  ['[2001:db8::1]', 'http://[2001:db8::1]:7150'],
  ['https://far.test/?token=t#/alarms', 'https://far.test'],
  ...['', 'two words', 'file:///a', 'javascript:alert(1)', 'http://me:pw@far.test'].map((text) => [text, undefined]),
])('the remote address "%s" is %s', (text, origin) => {
  expect(remoteSite(text)?.origin).toBe(origin)
})

test('two monitors on one computer share no cookies', () => {
  expect(remoteSite('far.test:1').storage).not.toBe(remoteSite('far.test:2').storage)
})

test.each([
  [LOCAL, `${LOCAL.origin}/#/alarms`, 'console'],
  [LOCAL, `${LOCAL.origin}/api/v1/report`, 'file'],
  [LOCAL, `blob:${LOCAL.origin}/0b1c`, 'file'],
  [LOCAL, 'https://docs.test/', 'browser'],
  [FAR, 'https://docs.test/', 'nowhere'],
  [LOCAL, 'http://127.0.0.1:71500/', 'nowhere'],
  [LOCAL, 'http://127.0.0.1:7151/', 'nowhere'],
  [LOCAL, 'file:///a.ts', 'nowhere'],
])('where a link leads, %#', (site, url, to) => {
  expect(destination(site, url)).toBe(to)
})

test("only this program's own address is spared the check of its certificate", () => {
  expect([isOwnHost(LOCAL, '127.0.0.1'), isOwnHost({ ...LOCAL, origin: 'https://[::1]:1' }, '::1')]).toEqual([
    true,
    true,
  ])
  expect([isOwnHost(LOCAL, 'far.test'), isOwnHost(FAR, 'far.test')]).toEqual([false, false])
})

test('a page may write the clipboard but not read it, and only from its own site', () => {
  expect(permits(LOCAL, 'clipboard-sanitized-write', `${LOCAL.origin}/`)).toBe(true)
  expect(permits(LOCAL, 'clipboard-read', `${LOCAL.origin}/`)).toBe(false)
  expect(permits(LOCAL, 'clipboard-sanitized-write', FAR.origin)).toBe(false)
})

test.each([
  ['/x/Integrac\u0327a\u0303o.ts', [], 'Integração'],
  ['/x/_rec 12:30.m2ts', [], 'rec 12-30'],
  ['/x/a.ts', ['a', 'a (2)'], 'a (3)'],
  ['/x/###.ts', [], 'capture'],
  ['/x/constructor.ts', [], 'capture'],
  [`/x/${'a'.repeat(200)}.ts`, [], 'a'.repeat(56)],
])('the name of a capture, %#', (path, taken, name) => {
  expect(captureName(path, new Set(taken))).toBe(name)
})

describe('a window', () => {
  const at = (x, y, width, height) => ({ bounds: { x, y, width, height }, maximized: false, fullScreen: false })
  const screens = [screen(1, 0), screen(2, -1920)]

  test.each([
    ['starts in the middle', undefined, at(160, 45, 1600, 950)],
    ['stays on a screen to the left', at(-1800, 20, 1000, 700), at(-1800, 20, 1000, 700)],
    ['comes back from a screen that has gone', at(2500, 0, 1000, 700), at(460, 170, 1000, 700)],
    ['is pulled in from an edge', at(1800, -300, 1000, 700), at(920, 0, 1000, 700)],
    ['shrinks to fit', at(0, 0, 3840, 2160), at(0, 0, 1920, 1040)],
  ])('%s', (_name, last, placed) => {
    expect(place(last, screens)).toEqual(placed)
  })

  test('is not put on one of two screens of the same name by guess', () => {
    expect(findScreen({ id: 9, label: 'Twin' }, [screen(1, 0, 'Twin'), screen(2, 1920, 'Twin')])).toBeUndefined()
  })
})

describe('starting at login', () => {
  test('on Linux is a desktop entry, quoted as its specification says', () => {
    const file = join(tempFolder(), 'autostart', 'vigia.desktop')
    const item = autostartItem(file, ['/opt/My Apps/vigia', '--data=/a$b\\c 100%'])
    item.set(true)
    expect(readFileSync(file, 'utf8')).toContain(String.raw`Exec="/opt/My Apps/vigia" "--data=/a\\$b\\\\c 100%%"`)
    expect(item.enabled).toBe(true)
    appendFileSync(file, 'Hidden=true\n')
    expect(item.enabled).toBe(false)
    item.set(true)
    item.set(false)
    expect(item.enabled).toBe(false)
  })

  const PROGRAM = 'C:\\Program Files\\Vigia\\Vigia.exe'

  test('on Windows is quoted once, and has an entry for each data folder', () => {
    const key = fakeRunKey(PROGRAM, 'org.vigia.Vigia')
    const first = runKeyItem(key, 'vigia-1', PROGRAM, ['--data=D:\\My Data\\', '--port=1'])
    const second = runKeyItem(key, 'vigia-2', PROGRAM, [])
    first.set(true)
    expect([first.enabled, second.enabled]).toEqual([true, false])
    second.set(true)
    expect([...key.entries.values()]).toEqual([`"${PROGRAM}" "--data=D:\\My Data\\\\" --port=1`, `"${PROGRAM}"`])
    first.set(false)
    expect([first.enabled, second.enabled]).toEqual([false, true])
    key.switchedOff.add('vigia-2')
    expect(second.enabled).toBe(false)
  })

  test("on Windows takes over an earlier release's shared entry, if it is for this data folder", () => {
    const shared = String.raw`"${PROGRAM}" "\"--data=D:\My Data\""`
    const key = fakeRunKey(PROGRAM, 'org.vigia.Vigia', new Map([['org.vigia.Vigia', shared]]))
    expect(runKeyItem(key, 'vigia-2', PROGRAM, []).enabled).toBe(false)
    expect(runKeyItem(key, 'vigia-1', PROGRAM, ['--data=D:\\My Data']).enabled).toBe(true)
    expect([...key.entries]).toEqual([['vigia-1', `"${PROGRAM}" "--data=D:\\My Data"`]])
  })
})

test('a right click offers what can be done there, and nothing where there is nothing to do', () => {
  const offered = (isEditable, editFlags) =>
    contextMenu({ isEditable, editFlags }, words).flatMap(({ label, enabled }) => (enabled ? [label] : []))
  expect(offered(true, { canPaste: true, canSelectAll: true })).toEqual(['Paste', 'Select all'])
  expect(offered(true, { canCut: true, canCopy: true })).toEqual(['Cut', 'Copy'])
  expect(offered(false, { canCopy: true, canPaste: true })).toEqual(['Copy'])
  expect(contextMenu({ isEditable: false, editFlags: { canSelectAll: true } }, words)).toEqual([])
})

test("on macOS, Homebrew's folders follow those that the PATH has", () => {
  expect(withMacFolders('/usr/local/bin:/usr/bin')).toBe('/usr/local/bin:/usr/bin:/opt/homebrew/bin:/opt/local/bin')
})
