import { expect, test } from 'vitest'
import { onlyAsks } from '../../../electron/cli/launcher.ts'

test.each([
  ['--version', true],
  ['history alarms -h', true],
  ['', false],
  ['analyze capture.ts', false],
  ['serve --data --help', false],
])('"vigia %s" can do without a newer Node: %s', (line, expected) => {
  expect(onlyAsks(line.split(' '))).toBe(expected)
})
