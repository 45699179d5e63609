import { statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { decodeText, readSettings, rewriteSettings } from '../../../electron/settings/document.ts'
import { SettingsStore } from '../../../electron/settings/store.ts'
import { PRIVATE_MODE } from '../../support/platform.ts'
import { tempFolder } from '../../support/vigia.ts'

const read = (text) => readSettings(text, 'vigia.yaml')
const input = (line) => read(`inputs:\n  a:\n    url: 'demo:'\n    ${line}`).inputs.a

test.each(['273', '0x111', '0x0111', '0X111', '"0x111"', "'273'", '0273'])('the PID %s is 273', (pid) => {
  expect(input(`ignore_pids: [${pid}]`).ignore_pids).toEqual([273])
  expect(input(`ignore_pids: ${pid}`).ignore_pids).toEqual([273])
  expect(input(`bitrate_limits: [{ pid: ${pid}, min: 1 }]`).bitrate_limits).toEqual([{ pid: 273, min: 1 }])
})

test('a value that could mean two things is refused', () => {
  for (const line of [
    'ignore_pids: [1FF0]',
    'bitrate: 19.000.000',
    'pcr_interval_ms: "40.000"',
    'tolerance_percent: 1,5',
  ])
    expect(() => input(line)).toThrow(/line 4: .* must be a number/)
})

test('takes yes and no, and no-break spaces, but leaves those within a value', () => {
  expect([input('enabled: no').enabled, input('enabled: Yes').enabled]).toEqual([false, true])
  expect(read('snmp_agent:\n\u00a0\u00a0community:\u00a0a\u00a0b')).toEqual({ snmp_agent: { community: 'a\u00a0b' } })
})

test.each(['2027-01-31 02:30-03:00', '2027-01-31T02:30-0300', '2027-01-31 02:30:00 -0300'])(
  'the instant %s',
  (from) => {
    const [window] = read(`maintenance:\n  - from: ${from}\n    to: 2028-01-01T00:00Z`).maintenance
    expect(Date.parse(window.from)).toBe(Date.UTC(2027, 0, 31, 5, 30))
  },
)

test('a stray byte leaves the other letters alone', () => {
  const bytes = Buffer.concat([Buffer.from('site: São ', 'latin1'), Buffer.from('João\n')])
  expect(read(decodeText(bytes)).site).toBe('São João')
})

test('the punctuation of an old Windows editor is kept', () => {
  expect(decodeText(Buffer.from('# A \x96 \x93B\x94', 'latin1'))).toBe('# A – “B”')
})

test('an edit beside a loosely written value keeps its meaning', () => {
  const text = "inputs:\n  a:\n    url: 'demo:'\n    enabled: no\n    ignore_pids: 0x111 # private\n"
  const after = read(text)
  after.inputs.a.ignore_pids.push(274)
  const rewritten = rewriteSettings(text, read(text), after)
  expect(read(rewritten).inputs.a).toMatchObject({ enabled: false, ignore_pids: [273, 274] })
  expect(rewritten).toContain('# private')
})

test('a file that was emptied leaves the last good settings in force, and one with a secret is made private', () => {
  const folder = tempFolder()
  const path = join(folder, 'vigia.yaml')
  const storeOf = (text) => (writeFileSync(path, text, { mode: 0o644 }), new SettingsStore(folder))
  expect(storeOf('').problem).toBeNull()
  storeOf('snmp_agent: { community: reader }')
  expect(statSync(path).mode & 0o777).toBe(PRIVATE_MODE)
  expect(storeOf('')).toMatchObject({ problem: expect.stringContaining('is empty'), current: { snmp_agent: {} } })
  expect(storeOf('{}').current).toEqual({})
})
