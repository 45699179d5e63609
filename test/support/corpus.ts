import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { splitSections } from '../../core/sections/bare.ts'

export function corpusPath(name) {
  const folder = process.env.VIGIA_CORPUS
  if (!folder || !existsSync(folder)) throw new Error('Set VIGIA_CORPUS to the folder of captures')
  return join(folder, name)
}

export const corpusBytes = (name) => new Uint8Array(readFileSync(corpusPath(name)))

export const corpusSections = (name) => splitSections(corpusBytes(name)).sections
