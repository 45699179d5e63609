import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { openLog } from '../../../electron/log/log.ts'
import { RotatingFile } from '../../../electron/log/rotating-file.ts'
import { PRIVATE_MODE } from '../../support/platform.ts'
import { tempFolder } from '../../support/vigia.ts'

test('keeps whole lines in a fixed number of files, and lets the oldest go', async () => {
  const folder = tempFolder()
  const file = new RotatingFile(join(folder, 'a.log'), 10, 2)
  for (let line = 0; line < 9; line++) await (file.write(`line ${line}\n`), file.flush())
  expect(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])).toEqual([
    ['a.log', 'line 8\n'],
    ['a.log.1', 'line 6\nline 7\n'],
    ['a.log.2', 'line 4\nline 5\n'],
  ])
})

test('a log that cannot be written costs its lines, and is taken up again', async () => {
  const blocked = join(tempFolder(), 'logs')
  writeFileSync(blocked, '')
  const file = new RotatingFile(join(blocked, 'a.log'))
  await (file.write('lost\n'), file.flush())
  rmSync(blocked)
  await (file.write('kept\n'), file.flush())
  expect([file.dropped, readFileSync(file.path, 'utf8')]).toEqual([1, 'kept\n'])
})

test('is private JSON, without what a library hung on an error, and echoes only warnings', async () => {
  const echoed = []
  const { log, file } = openLog(tempFolder(), { write: (line) => echoed.push(JSON.parse(line).msg) })
  log.info('quiet')
  log.error({ err: Object.assign(new Error('refused'), { password: 'HUSH' }) }, 'loud')
  await file.flush()
  const text = readFileSync(file.path, 'utf8')
  expect(
    text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { level: 'info', msg: 'quiet' },
    { level: 'error', err: { message: 'refused' } },
  ])
  expect(text).not.toContain('HUSH')
  expect(echoed).toEqual(['loud'])
  expect(statSync(file.path).mode & 0o777).toBe(PRIVATE_MODE)
})
