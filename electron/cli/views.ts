/** The derived views of `vigia tables`, as they stand at the end of the input. */
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { fromHex } from '../../core/bytes.ts'
import { guide } from '../../core/multiplex/guide.ts'
import { logos } from '../../core/multiplex/logos.ts'
import { mosaics } from '../../core/multiplex/mosaic.ts'
import { Multiplex } from '../../core/multiplex/multiplex.ts'
import { programmeIndex } from '../../core/multiplex/programme-index.ts'
import { services } from '../../core/multiplex/services.ts'
import { readHeader } from '../../core/sections/identity.ts'
import type { RawSection } from '../../core/si/section.ts'
import type { Context } from '../../core/syntax/types.ts'
import { errorText, UserError } from '../errors.ts'
import { note } from './terminal.ts'

export const VIEWS = { services, guide, index: programmeIndex, mosaics, logos }

/** The last copy of each section that is not announced as next. `sections` are in order of their last arrival. */
export function lastOnAir(sections: readonly RawSection[], context: Context): Multiplex {
  const last = new Map<string, RawSection>()
  for (const section of sections) {
    const { key, version, current } = readHeader(section.pid ?? 0, section.bytes)
    if (version !== null && current) last.set(key, section)
  }
  return Multiplex.of([...last.values()], context)
}

export async function saveLogos(multiplex: Multiplex, folder: string): Promise<void> {
  const found = logos(multiplex)
  try {
    await mkdir(folder, { recursive: true })
    for (const { original_network_id, logo_id, logo_type, png } of found)
      await writeFile(join(folder, `logo-${original_network_id}-${logo_id}-${logo_type}.png`), fromHex(png))
  } catch (error) {
    throw new UserError(`The logos cannot be saved (${errorText(error)}): give a folder that you may write in.`)
  }
  note(`${found.length} logo(s) saved in ${folder}.`)
}
