import { expect, test } from 'vitest'
import { say } from '../../core/messages/index.ts'
import { corpusBytes } from '../support/corpus.ts'
import { openHistory } from '../support/history.ts'
import { observationsOf } from '../support/streams.ts'

async function changesIn(name) {
  const history = await openHistory()
  history.record('file', observationsOf(corpusBytes(name)))
  return (await history.changes({ input: 'file', limit: 1000 })).items.toReversed()
}

test('version-changes.ts gives the changes that its reference decode shows', async () => {
  const reference = new TextDecoder().decode(corpusBytes('dvb/version-changes.txt'))
  const versions = new Map()
  const expected = []
  for (const [, table, pid, version] of reference.matchAll(/^\* (\w+).*PID (0x\w+).*\n\s+Version: (\d+)/gm)) {
    const last = versions.get(pid)
    // TSDuck shows a version again only for a table that had left.
    if (last !== undefined) expected.push([table, Number(pid), last === +version ? null : last, +version])
    versions.set(pid, +version)
  }
  expect(expected).toHaveLength(9)

  const changes = await changesIn('dvb/version-changes.ts')
  const shown = changes.filter(({ toVersion }) => toVersion !== null)
  expect(shown.map(({ table, pid, fromVersion, toVersion }) => [table, pid, fromVersion, toVersion])).toEqual(expected)
  const list = 'transport_streams[transport_stream_id=1,original_network_id=1].descriptors[service_list].services'
  const entries = changes
    .filter(({ table }) => table !== 'PMT')
    .map(({ diff }) => diff.map(({ path, after }) => (after === null ? '-' : '+') + path))
  expect(entries).toEqual([
    ['-programs[program_number=2]'],
    [`-${list}[service_id=2]`],
    ['-services[service_id=2]'],
    [],
    ['+programs[program_number=2]'],
    [`+${list}[service_id=2]`],
    ['+services[service_id=2]'],
    [],
  ])
  expect(changes.slice(0, 2).map(({ summary }) => say(summary))).toEqual([
    'PAT v18 → v19: service 0x0002 removed',
    'PMT of 0x0002 was withdrawn',
  ])
})

test.each([
  'dvb/cz-mux.ts',
  'dvb/cz-bad-reception.ts',
  'dvb/ru-full-mux.ts',
  'dvb/taiwan.ts',
  'dvb/fr-epg.ts',
  'isdb-tb/one-seg-lab.ts',
])('the first sight of a table is no change: %s', async (name) => {
  const changes = await changesIn(name)
  expect(changes.filter(({ routine }) => !routine)).toEqual([])
})
