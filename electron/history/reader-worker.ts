/** The thread that answers queries, on a connection that cannot write. */
import { workerData } from 'node:worker_threads'
import { openForReading } from './database.ts'
import { runQuery, type QueryArguments, type QueryName } from './queries.ts'
import type { Sql } from './sql.ts'
import { answer } from './worker-client.ts'

let sql: Sql | undefined

const methods = {
  query: (name: QueryName, args: unknown[]): unknown =>
    runQuery((sql ??= openForReading(workerData as string)), name, ...(args as QueryArguments<QueryName>)),
}

export type ReaderMethods = typeof methods

answer(methods)
