import { describe, expect, test } from 'vitest'
import { decodeText, readSettings, rewriteSettings } from '../../../electron/settings/document.ts'

const TEXT = `# Master control
inputs:
  # From the transmitter
  07:
    url: udp://239.1.1.1:1234 # the main group
    bitrate: 0x1000
  Estúdio:
    url: 'demo:'
maintenance:
  # Every week
  - { days: [mon], from: '02:00', to: '04:00' }
  # The antenna
  - { from: 2027-01-01T00:00Z, to: 2027-01-02T00:00Z }
`
const read = (text) => readSettings(text, 'vigia.yaml')

function edited(edit, text = TEXT) {
  const after = read(text)
  edit(after)
  const rewritten = rewriteSettings(text, read(text), after)
  expect(read(rewritten)).toEqual(after)
  return rewritten
}

describe('reading', () => {
  test('keeps a name that looks like a number, and takes hexadecimal', () => {
    expect(read(TEXT).inputs['07']).toEqual({ url: 'udp://239.1.1.1:1234', bitrate: 4096 })
  })

  test.each([
    ['a byte order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16LE with no mark', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(TEXT, 'latin1')],
  ])('gives the same with %s', (_name, bytes) => {
    expect(read(decodeText(bytes))).toEqual(read(TEXT))
  })

  test('takes an empty file, and a heading with nothing under it', () => {
    expect([read(''), read('# nothing\n'), read('inputs:\n')]).toEqual([{}, {}, {}])
  })

  test.each([
    [TEXT.replace('bitrate', 'bitrat'), 'line 6: inputs.07.bitrat is not known'],
    [TEXT.replace('0x1000', 'fast'), 'line 6: inputs.07.bitrate must be a number'],
    [TEXT.replace(':1234', ''), 'line 5: inputs.07.url: Cannot use the input'],
    [TEXT.replace("'04:00'", "'25:00'"), 'line 11: maintenance.0.to must be a time of day'],
    [TEXT.replace('Estúdio', '07'), 'line 7: Map keys must be unique'],
    [TEXT.replace('    bitrate', '\tbitrate'), 'line 6: '],
    [TEXT.replace('0x1000', '400.000'), 'line 6: 400.000 can be read two ways'],
    ['maintenance:\n  - from: 2027-02-30T01:00Z\n    to: 2027-03-05T01:00Z', 'line 2: maintenance.0.from must be an'],
    ['rules:\n  table.mising: off\n', 'line 2: rules.table.mising is no rule'],
  ])('gives the line of a mistake (%#)', (text, expected) => {
    expect(() => read(text)).toThrow(expected)
  })
})

describe('rewriting', () => {
  test('writes a number with three decimals so that it can be read only one way', () => {
    const settings = { inputs: { main: { url: 'demo:', tolerance_percent: 12.125 } } }
    expect(read(rewriteSettings('', {}, settings))).toEqual(settings)
  })

  test('changes only the value that changed', () => {
    const rewritten = edited((settings) => (settings.inputs['07'].url = 'udp://239.1.1.2:1234'))
    expect(rewritten.split('\n').slice(0, 8)).toEqual(
      TEXT.replace('1.1.1', '1.1.2').replace('07:', '"07":').split('\n').slice(0, 8),
    )
  })

  test('keeps the comment of a list entry that moves', () => {
    expect(edited((settings) => settings.maintenance.shift())).toContain('# The antenna')
  })

  test('adds to a file that has only a comment, and keeps its line ends', () => {
    const rewritten = edited((settings) => (settings.inputs = { a: { url: 'demo:' } }), '# Mine\r\n')
    expect(rewritten).toMatch(/^# Mine\r\n(\r\n)?inputs:\r\n {2}a:\r\n/)
  })
})
