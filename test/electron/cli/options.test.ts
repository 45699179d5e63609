import { expect, it } from 'vitest'
import { judgingSettings } from '../../../electron/cli/judging.ts'
import { offsetMinutes } from '../../../electron/cli/options.ts'

it.each([
  ['+08:00', 480],
  ['8', 480],
  ['-3', -180],
  ['-0330', -210],
  ['UTC+5:30', 330],
  ['-00:00', 0],
  ['Z', 0],
])('reads the offset %s', (text, minutes) => {
  expect(offsetMinutes(text)).toBe(minutes)
})

it.each(['', '480', '-180', '+15', '-12:30', '8:60', '5.5', 'Manila'])('refuses the offset "%s"', (text) => {
  expect(() => offsetMinutes(text)).toThrow(/Give hours/)
})

it.each([
  ['dvb://0?system=isdbt&channel=30', true],
  ['udp://127.0.0.1:1234', false],
])('knows whether %s is a tuner', async (url, tuner) => {
  expect(await judgingSettings({}, url)).toMatchObject({ tuner })
})
