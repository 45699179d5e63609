/** The folder of recordings. Each is a stream file with a small JSON file beside it, and there is no other index. */
import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import type { EvidenceRecord } from '../../core/history/evidence.ts'
import { removeWhenFree, retryWhileHeld } from '../held-file.ts'

/** Short, since the next recording cannot begin while one of these waits for a file that another program holds. */
const HOLD_TIMEOUT_MS = 500

const instant = z.iso.datetime().transform(Date.parse)
const label = z.object({ input: z.string(), from: instant, to: instant, alarms: z.array(z.number()) })

export class EvidenceFolder {
  readonly path: string

  constructor(dataDir: string) {
    this.path = join(dataDir, 'evidence')
  }

  streamPath(id: string): string {
    return join(this.path, `${id}.ts`)
  }

  /** Oldest first. Files that are not Vigia's own are left alone. */
  async list(): Promise<EvidenceRecord[]> {
    const records: EvidenceRecord[] = []
    for (const name of (await readdir(this.path).catch(() => [])).filter((name) => name.endsWith('.json'))) {
      const id = name.slice(0, -'.json'.length)
      try {
        const { size: bytes } = await stat(this.streamPath(id))
        records.push({ id, ...label.parse(JSON.parse(await readFile(join(this.path, name), 'utf8'))), bytes })
      } catch {
        // Somebody has moved its stream away, or it is not a label at all.
      }
    }
    return records.sort((a, b) => a.from - b.from)
  }

  async create(record: EvidenceRecord): Promise<void> {
    await mkdir(this.path, { recursive: true, mode: 0o700 })
    await writeFile(this.streamPath(record.id), '')
    await this.label(record)
  }

  async label({ id, input, from, to, alarms }: EvidenceRecord): Promise<void> {
    const text = JSON.stringify({ input, from: new Date(from), to: new Date(to), alarms })
    await retryWhileHeld(() => writeFile(join(this.path, `${id}.json`), `${text}\n`), HOLD_TIMEOUT_MS)
  }

  /** Undefined when the file is gone. */
  async sizeOf(id: string): Promise<number | undefined> {
    return (await stat(this.streamPath(id)).catch(() => undefined))?.size
  }

  async remove(id: string): Promise<void> {
    await removeWhenFree(this.streamPath(id), HOLD_TIMEOUT_MS)
    await removeWhenFree(join(this.path, `${id}.json`), HOLD_TIMEOUT_MS)
  }
}
