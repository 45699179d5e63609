import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { join, resolve } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { UserError } from '../../../electron/errors.ts'
import { addressPath } from '../../../electron/folders.ts'
import { lockFolder } from '../../../electron/history/database.ts'
import { readArguments } from '../../../electron/shell/arguments.ts'
import { captureName } from '../../../electron/shell/captures.ts'
import { openHome } from '../../../electron/shell/home.ts'
import { autostartItem, windowsArgument } from '../../../electron/shell/login.ts'
import { findScreen, place } from '../../../electron/shell/memory.ts'
import { destination, isOwnHost, permits, remoteSite } from '../../../electron/shell/sites.ts'
import { FAR, HOME, screen, words } from '../../support/shell.ts'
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
    expect(readArguments(['vigia', 'file:///a%20b.ts', '-psn_0_1'], true).captures).toEqual(['/a b.ts'])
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
  const home = await openHome({ data: tempFolder() }, words, port)
  onTestFinished(() => home.own.stop())
  expect(home.remarks).toEqual([`Port ${port} is in use, so the console and the API are at ${home.site.origin}.`])
  expect((await fetch(`${home.site.origin}/healthz`)).status).toBe(200)
})

test('a folder that is held by something with no console is not joined, whatever address a crash left', async () => {
  const data = tempFolder()
  writeFileSync(addressPath(data), HOME.origin)
  const lock = lockFolder(data)
  onTestFinished(() => lock.release())
  await expect(openHome({ data, port: 0 }, words)).rejects.toThrow('in use by another Vigia')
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
  [HOME, `${HOME.origin}/#/alarms`, 'console'],
  [HOME, `${HOME.origin}/api/v1/report`, 'file'],
  [HOME, `blob:${HOME.origin}/0b1c`, 'file'],
  [HOME, 'https://docs.test/', 'browser'],
  [FAR, 'https://docs.test/', 'nowhere'],
  [HOME, 'http://127.0.0.1:71500/', 'nowhere'],
  [HOME, 'http://127.0.0.1:7151/', 'nowhere'],
  [HOME, 'file:///a.ts', 'nowhere'],
])('where a link leads, %#', (site, url, to) => {
  expect(destination(site, url)).toBe(to)
})

test("only this program's own address is spared the check of its certificate", () => {
  expect([isOwnHost(HOME, '127.0.0.1'), isOwnHost({ ...HOME, origin: 'https://[::1]:1' }, '::1')]).toEqual([true, true])
  expect([isOwnHost(HOME, 'far.test'), isOwnHost(FAR, 'far.test')]).toEqual([false, false])
})

test('a page may write the clipboard but not read it, and only from its own site', () => {
  expect(permits(HOME, 'clipboard-sanitized-write', `${HOME.origin}/`)).toBe(true)
  expect(permits(HOME, 'clipboard-read', `${HOME.origin}/`)).toBe(false)
  expect(permits(HOME, 'clipboard-sanitized-write', FAR.origin)).toBe(false)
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

  test('on Windows quotes what has a space', () => {
    expect(['--port=1', 'C:\\My Data\\'].map(windowsArgument)).toEqual(['--port=1', '"C:\\My Data\\\\"'])
  })
})
