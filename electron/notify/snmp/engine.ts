/** Vigia as an SNMPv3 engine: its identity and its clock (RFC 3411 §5, RFC 3414 §2.2). */
import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { retryWhileHeldSync } from '../../held-file.ts'
import { writePrivateFile } from '../../private-file.ts'

/** Enterprise 8072, as in the MIB, and the format whose octets are assigned locally. */
const PREFIX = '80001f8805'

/** In hexadecimal. Managers file their keys under it, so it is made once and kept. */
export function loadEngineId(dataFolder: string): string {
  const path = join(dataFolder, 'snmp-engine-id')
  const stored = existsSync(path) ? retryWhileHeldSync(() => readFileSync(path, 'utf8')).trim() : ''
  if (/^([\da-f]{2}){5,32}$/i.test(stored)) return stored
  const id = PREFIX + randomBytes(8).toString('hex')
  try {
    writePrivateFile(path, `${id}\n`)
  } catch {
    // A full disk has an alarm of its own, and must not keep Vigia from watching.
  }
  return id
}

/** The count of boots need only grow from one start to the next, so the time of the start serves. */
const BOOTS = Math.max(1, Math.floor((performance.timeOrigin - Date.UTC(2020, 0)) / 1000))

export function engineClock(): { engineBoots: number; engineTime: number } {
  return { engineBoots: BOOTS, engineTime: Math.floor(process.uptime()) }
}
