/** Data folders for the tests of history. */
import { onTestFinished } from 'vitest'
import { History } from '../../electron/history/history.ts'
import { runQuery } from '../../electron/history/queries.ts'
import { HistoryStore } from '../../electron/history/store.ts'
import { tempFolder as dataFolder } from './temp-folder.ts'

export * from './history-data.ts'
export { dataFolder }

/** The database with no threads: `record` and `query` act at once. */
export function openStore(folder = dataFolder()) {
  const store = new HistoryStore(folder)
  onTestFinished(() => store.close())
  store.sql.db.pragma('synchronous = OFF')
  const write = (name, ...args) => {
    const { changes, refused } = store.write([{ name, args }])
    if (refused.length > 0) throw new Error(refused.join())
    return changes
  }
  const record = (observations, input = 'main') => write('observations', input, observations)
  const query = (name, ...args) => runQuery(store.sql, name, ...args)
  return { folder, store, sql: store.sql, write, record, query }
}

export async function openHistory(folder = dataFolder(), storage?) {
  const history = await History.open(folder, storage)
  onTestFinished(() => history.close())
  return history
}
