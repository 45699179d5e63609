import { describe, expect, test } from 'vitest'
import { fromText } from '../../renderer/lib/draft.ts'
import { momentLoader } from '../../renderer/lib/moment-loader.ts'
import { inputTone, lampTone } from '../../renderer/lib/tone.ts'
import { histogram, stack } from '../../renderer/plots/lines.ts'
import { schedule } from '../../renderer/views/guide/blocks.ts'
import { layOut } from '../../renderer/views/wall/layout.ts'

test('only an input that is receiving, with nothing above info, is green', () => {
  const [info, major] = [{ severity: 'info' }, { severity: 'major' }]
  expect([inputTone('receiving', [info]), inputTone('receiving', [info, major]), inputTone('lost', [])]).toEqual([
    'ok',
    'major',
    'critical',
  ])
  expect(['starting', 'ended', 'unknown'].map((state) => inputTone(state, []))).toEqual([
    'unknown',
    'unknown',
    'unknown',
  ])
})

test('a file whose timing cannot be checked is not green', () => {
  expect(inputTone('receiving', [{ rule: 'input.unpaced', severity: 'info' }])).toBe('info')
  const alarms = [{ rule: 'input.unpaced', severity: 'info' }]
  expect(['ok', 'major', 'absent'].map((state) => lampTone(state, alarms))).toEqual(['info', 'major', 'unknown'])
})

test('stacking keeps a gap where nothing was measured', () => {
  expect(
    stack([
      [1, null, null],
      [2, 5, null],
    ]),
  ).toEqual([
    [1, null, null],
    [3, 5, null],
  ])
})

test('an interval right at a limit is counted below it', () => {
  expect(histogram([100, 101, null], 100, 3)).toEqual({ step: 50, counts: [0, 1, 1] })
})

test('the guide finds gaps and overlaps, also behind a long event', () => {
  const event = (minute, minutes) => ({
    start_time: new Date(minute * 60_000).toISOString(),
    duration: minutes && minutes * 60,
  })
  const { flaws } = schedule([event(0, 60), event(10, 10), event(60, 30), event(100, null), event(130, 5)])
  expect(flaws.map(({ kind, from, to }) => [kind, from / 60_000, to / 60_000])).toEqual([
    ['overlap', 10, 20],
    ['gap', 90, 100],
  ])
})

test.each([1, 2, 7, 12, 30, 50])('%i tiles fit a wall of 1280×720', (count) => {
  const { columns, heightRem } = layOut(count, 90, 46)
  const rows = Math.ceil(count / columns)
  expect(rows * heightRem + (rows - 1) * 0.6).toBeLessThanOrEqual(46.001)
})

test('a typed number may have a decimal comma or be hexadecimal, but not be one of two', () => {
  expect(['12,5', '0x1FFF', '1.500', '1,500', ''].map((text) => fromText(text, 'number'))).toEqual([
    12.5,
    8191,
    '1.500',
    '1,500',
    undefined,
  ])
})

describe('loading moments', () => {
  const iso = (seconds) => new Date(seconds * 1000).toISOString()
  const TDT = (second) => `707005c0791245${second}`

  /** A monitor whose one section changed at 100 s. */
  function loader() {
    const sent = []
    const load = momentLoader(async (url) => {
      const { at, have = '' } = Object.fromEntries(new URL(url, 'http://localhost').searchParams)
      const [since, hex] = at < iso(100) ? [iso(0), TDT('00')] : [iso(100), TDT('01')]
      sent.push(since >= have)
      return {
        at,
        facts: { state: 'receiving' },
        series: null,
        sections: [{ key: 'a', pid: 20, state: 'on-air', since, hex: since >= have ? hex : undefined }],
      }
    })
    return { sent, at: (seconds) => load(`/moment?schedule=false&at=${iso(seconds)}`) }
  }

  test('does not fetch or decode again what it has', async () => {
    const { sent, at } = loader()
    const [first, second] = [await at(50), await at(51)]
    expect(sent).toEqual([true, false])
    expect(second.tables).toBe(first.tables)
  })

  test('going back in time gets the section of that time', async () => {
    const { at } = loader()
    await at(200)
    expect((await at(50)).tables.sections[0].bytes.at(-1)).toBe(0)
  })
})
