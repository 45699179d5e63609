import { expect, test } from 'vitest'
import { findAlarms } from '../../../electron/server/routes/alarms.ts'
import { alarmOf, openStore, T0 } from '../../support/history.ts'

/** 5000 alarms, a second apart. Their message is "Check the sender and the path from it." */
function longHistory() {
  const { store, query } = openStore()
  const special = {
    3: { note: 'Queda de energia na estação' },
    2500: { input: 'Serra relay' },
    3001: { rules: ['table.missing', 'tr101290.3.5a'] },
  }
  store.write(
    Array.from({ length: 5000 }, (_, index) => index + 1).map((id) => ({
      name: 'alarm',
      args: [alarmOf(id, T0 + id * 1000, T0 + id * 1000 + 500, { note: id % 700 ? null : 'Rain', ...special[id] })],
    })),
  )
  const history = { healthy: true, query: async (name, asked) => query(name, asked) }
  const alarmStore = { open: new Map(), cleared: new Map() }
  async function find(asked) {
    const { items, next } = await findAlarms({ history, monitor: { alarmStore } }, { limit: 200, ...asked })
    return { ids: items.map(({ id }) => id), next }
  }
  return { query, history, alarmStore, find }
}

test.each([
  [{ search: ' ESTACAO ' }, [3]],
  [{ search: 'serra' }, [2500]],
  [{ search: 'tr101290.3.5' }, [3001]],
  [{ search: 'rain', to: T0 + 1_500_000 }, [1400, 700]],
  [{ search: 'rain', severity: 'critical' }, []],
  [{ search: 'caminho ate aqui', language: 'pt', input: 'Serra relay' }, [2500]],
  [{ search: 'caminho' }, []],
])('a search for %j covers all of history', async (asked, ids) => {
  expect(await longHistory().find(asked)).toEqual({ ids, next: null })
})

test('the pages of a search lose and repeat nothing', async () => {
  const { find } = longHistory()
  const pages = []
  for (let cursor; cursor !== null;) {
    const { ids, next } = await find({ search: 'rain', limit: 3, cursor })
    pages.push(ids)
    cursor = next
  }
  expect(pages).toEqual([[4900, 4200, 3500], [2800, 2100, 1400], [700]])
})

test('one query reads only a part of history, and says where to go on', () => {
  expect(longHistory().query('alarms', { search: 'estacao', limit: 200 })).toEqual({
    items: [],
    next: expect.any(String),
  })
})

test('alarms that could not be saved are searched too', async () => {
  const { history, alarmStore, find } = longHistory()
  history.healthy = false
  alarmStore.open.set(5001, alarmOf(5001, T0 + 6e6, null, { note: 'Outra estação' })).set(5002, alarmOf(5002, T0 + 6e6))
  expect(await find({ search: 'estacao' })).toEqual({ ids: [5001, 3], next: null })
})
