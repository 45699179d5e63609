/** What history knows of each input that a new run must not forget. */
import type { Decoding } from '../../core/profiles/context.ts'
import { isBroadcastSi } from '../../core/profiles/role-evidence.ts'
import type { RoleInForce } from '../../core/profiles/roles.ts'
import type { Remembered } from '../../core/session/remembered.ts'
import { factAt, type InputRow } from './inputs.ts'
import type { Sql } from './sql.ts'

export function rememberedOfAll(sql: Sql): Map<string, Remembered> {
  return new Map(sql.all<InputRow>('SELECT * FROM inputs').map(({ id, name }) => [name, rememberedOf(sql, id)]))
}

/** The last value of a fact is never pruned. Its sections tell of an input that was recorded with no role. */
function rememberedOf(sql: Sql, input: number): Remembered {
  const last = (name: string): unknown => JSON.parse(factAt(sql, input, name, Number.MAX_SAFE_INTEGER)?.value ?? 'null')
  const role = last('role') as RoleInForce | null
  const decoding = last('decoding') as Decoding | null
  const carriedSi = role?.carriedSi === true || hasBroadcastSi(sql, input)
  return { carriedSi, role: role?.role, locale: decoding?.locale }
}

function hasBroadcastSi(sql: Sql, input: number): boolean {
  // A slot's key begins with its PID and its table_id.
  const tables = sql.all<{ pid: number; tableId: number }>(
    "SELECT DISTINCT pid, CAST(substr(key, instr(key, '.') + 1) AS INTEGER) AS tableId FROM slots WHERE input = ?",
    input,
  )
  return tables.some(({ pid, tableId }) => isBroadcastSi(pid, tableId))
}
