import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { windowsFolder } from '../../electron/folders.ts'
import { tempFolder } from '../support/vigia.ts'

test.each([
  ['a new one is local', {}, 'LOCALAPPDATA'],
  ['one in the roaming profile stays in use', { APPDATA: ['vigia.yaml'] }, 'APPDATA'],
  ['an empty local one does not displace it', { APPDATA: ['vigia.yaml'], LOCALAPPDATA: [] }, 'APPDATA'],
  ['one that roams in displaces no local one', { APPDATA: ['vigia.yaml'], LOCALAPPDATA: ['token'] }, 'LOCALAPPDATA'],
])('data folders on Windows: %s', (_name, present, expected) => {
  const env = { APPDATA: tempFolder(), LOCALAPPDATA: tempFolder() }
  for (const [place, files] of Object.entries(present)) {
    mkdirSync(join(env[place], 'Vigia', 'data'), { recursive: true })
    for (const file of files) writeFileSync(join(env[place], 'Vigia', 'data', file), '')
  }
  expect(windowsFolder('data', env)).toBe(join(env[expected], 'Vigia', 'data'))
})
