/** The thread that writes and prunes. */
import { workerData } from 'node:worker_threads'
import { databasePath, setAside, withReserve } from './database.ts'
import { prune, type Steps } from './prune.ts'
import type { StorageSettings } from './storage.ts'
import { previousRunOf, HistoryStore, type PreviousRun, type Written } from './store.ts'
import { answer } from './worker-client.ts'
import type { Write } from './writes.ts'

const PRUNE_SLICE_MS = 15

const dataDir = workerData as string
let store: HistoryStore | undefined
let pruning: Steps | undefined

const opened = (): HistoryStore => (store ??= withReserve(dataDir, () => new HistoryStore(dataDir)))

const methods = {
  open: (): PreviousRun => previousRunOf(opened().sql),

  write: (writes: readonly Write[]): Written => opened().write(writes),

  /** Prunes for a moment. Returns whether there is more to do. */
  prune(storage: Required<StorageSettings>, afresh: boolean): boolean {
    const { sql } = opened()
    const steps = (pruning = (afresh ? undefined : pruning) ?? prune(sql, storage, Date.now()))
    const until = performance.now() + PRUNE_SLICE_MS
    const more = sql.transaction(() => {
      while (!steps.next().done) if (performance.now() > until) return true
      return false
    })
    // The file shrinks only when the log is folded into it.
    if (!more) sql.db.pragma('wal_checkpoint(PASSIVE)')
    return more
  },

  close(): void {
    store?.close()
    store = pruning = undefined
  },

  setAside(): string {
    methods.close()
    return setAside(databasePath(dataDir))
  },
}

export type WriterMethods = typeof methods

answer(methods)
