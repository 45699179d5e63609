import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { splitSections } from '../../core/sections/bare.ts'
import { ipv4, pcap, udp } from '../support/pcap.ts'
import { PRIVATE_MODE } from '../support/platform.ts'
import { rtp } from '../support/recorder.ts'
import { generate, START_AT } from '../support/streams.ts'
import { run, serve, tempFolder } from '../support/vigia.ts'

const FAULTS = ['service.rename:at=10,name=Programação', 'table.missing:table=sdt,at=20,for=8']
const at = (seconds) => new Date(START_AT + seconds * 1000).toISOString()

async function imported() {
  const data = tempFolder()
  const file = join(data, 'recording.ts')
  writeFileSync(file, generate({ seconds: 45, faults: FAULTS }))
  const vigia = (...args) => run([...args, '--data', data])
  const json = async (...args) => JSON.parse((await vigia(...args, '--json')).stdout)
  const summary = await json('import', file, '--name', 'rec', '--start', '2025-03-10T13:10:00-03:00')
  return { data, file, vigia, json, summary }
}

test('an imported recording answers what was on air, what changed and what went wrong', async () => {
  const { data, vigia, json, summary } = await imported()
  expect(summary).toMatchObject({ input: 'rec', from: at(0), changes: 1 })
  expect((await run(['history', '--data', data])).stdout).toContain(at(0))

  const { items: changes } = await json('history', 'changes', 'rec', '--search', 'PROGRAMACAO', '--no-routine')
  expect(changes).toMatchObject([{ table: 'SDT', diff: [{ before: 'Vigia Demo SD', after: 'Programação' }] }])
  expect((await vigia('history', 'changes')).stdout).toContain(
    'service 09.02 renamed from Vigia Demo SD to Programação',
  )
  const { items: alarms } = await json('history', 'alarms', 'rec', '--rule', 'table.missing')
  expect(alarms).toMatchObject([{ input: 'rec', table: 'SDT' }])
  expect((Date.parse(alarms[0].cleared_at) - START_AT) / 1000).toBeCloseTo(29, -0.5)

  expect(await json('history', 'tables', 'rec', '--at', at(27))).toMatchObject({
    missing: [{ table: 'SDT' }],
    alarms: [{ rule: 'table.missing' }],
    series: { bitrate: 2e6 },
  })
  expect((await vigia('history', 'tables', 'rec', '--at', at(27))).stdout).toMatch(/MISSING since .* SDT/)
  expect(await vigia('history', 'compare', 'rec', '--from', at(9))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"Vigia Demo SD" → "Programação"'),
  })
  expect((await vigia('history', 'compare', 'rec', '--from', at(35))).status).toBe(0)

  const output = join(data, 'out.sec')
  await vigia('history', 'export', 'rec', '--at', at(15), '--format', 'sections', '-o', output)
  const { sections } = await json('history', 'tables', 'rec', '--at', at(15))
  expect(splitSections(readFileSync(output)).sections.map((bytes) => Buffer.from(bytes).toString('hex'))).toEqual(
    sections.map(({ hex }) => hex),
  )

  const marked = await json('history', 'baseline', 'rec', '--mark', '--at', at(9))
  expect(marked).toMatchObject({ baseline: { at: at(9) }, deviations: [] })
  expect((await json('history', 'baseline', 'rec')).deviations).toMatchObject([{ table: 'SDT' }])
  expect((await json('history', 'baseline', 'rec', '--ignore', 'service_name')).deviations).toEqual([])
  expect((await json('history', 'baseline', 'rec', '--remove')).baseline).toBeNull()
})

test('history, report and backup work beside a running Vigia, which keeps an old import', async () => {
  const { data, file, vigia, json } = await imported()
  const server = await serve({ data })
  expect((await server.get(`/inputs/rec/tables?at=${at(15)}`)).sections.length).toBeGreaterThan(5)
  expect((await server.get(`/inputs/rec/compare?from=${at(9)}&to=${at(15)}&guide=false`)).items).toMatchObject([
    { table: 'SDT', before: 'on-air', after: 'on-air' },
  ])
  expect((await server.send('GET', `/inputs/rec/compare?from=${at(9)}`)).body.error).toMatch(
    /No tables of "rec" are known/,
  )
  expect((await server.get(`/inputs/rec/export?at=${at(27)}`)).missing).toMatchObject([{ table: 'SDT' }])
  expect(await server.get(`/report?from=${at(0)}&to=${at(45)}&language=pt&input=rec`)).toContain(
    '<h3>Disponibilidade</h3>',
  )
  expect((await server.send('GET', `/report?from=${at(0)}&to=${at(45)}&time_zone=Mars`)).status).toBe(400)

  const csv = (await vigia('report', '--input', 'rec', '--format', 'csv', '--time-zone', 'America/Sao_Paulo')).stdout
  expect(csv).toMatch(/^\uFEFFVigia report;From 2025-03-10 13:10:00 to/)
  expect(csv).toMatch(/\r\nrec;100,000;45,0;0,0;/)
  expect((await json('history', 'baseline', 'rec', '--mark', '--at', at(9))).baseline.at).toBe(at(9))
  expect((await server.get('/inputs/rec/baseline')).baseline.at).toBe(at(9))

  const restored = tempFolder()
  const copy = join(restored, 'history.db')
  expect((await vigia('backup', copy)).status).toBe(0)
  expect(statSync(copy).mode & 0o777).toBe(PRIVATE_MODE)
  expect(await vigia('backup', copy)).toMatchObject({ status: 2, stderr: expect.stringContaining('exists already') })
  expect(await (await serve({ data: restored })).get('/inputs/rec/changes')).toEqual(
    await server.get('/inputs/rec/changes'),
  )
  expect(await vigia('import', file, '--name', 'other')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('in use by another Vigia'),
  })
})

test('an import finds its own start, and never mixes with history that it overlaps', async () => {
  const { data, file, vigia, json } = await imported()
  expect(await vigia('import', file, '--name', 'rec')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--replace'),
  })
  const byClock = await json('import', file, '--name', 'rec', '--replace')
  expect(Math.abs(Date.parse(byClock.from) - START_AT)).toBeLessThan(1500)
  expect((await json('history', 'changes')).items).toHaveLength(1)

  const timeless = join(data, 'timeless.ts')
  writeFileSync(timeless, generate({ seconds: 5, faults: ['table.missing:table=tot'] }))
  utimesSync(timeless, new Date(at(3600)), new Date(at(3600)))
  expect(
    Math.abs(Date.parse((await json('import', timeless, '--name', 'rec')).to) - Date.parse(at(3600))),
  ).toBeLessThan(5)
})

test('a packet capture is imported at its own time, with the faults and figures of its network', async () => {
  const data = tempFolder()
  const stream = generate({ seconds: 4 })
  const frames = Array.from({ length: 700 }, (_, n) => ipv4(udp(rtp(n, stream.subarray(n * 1316, (n + 1) * 1316)))))
  const [file, startAt] = [join(data, 'a.pcap'), Date.UTC(2025, 5, 1)]
  writeFileSync(file, pcap(frames.toSpliced(300, 1), { startAt, everyMs: 1316 / 250 }))
  const json = async (...args) => JSON.parse((await run([...args, '--data', data, '--json'])).stdout)
  const { from } = await json('import', file, '--name', 'rec')
  expect(Math.abs(Date.parse(from) - startAt)).toBeLessThan(20)
  expect((await json('history', 'alarms')).items).toMatchObject([{ rule: 'rtp.loss', count: 1 }])
  const { series } = await json('history', 'tables', 'rec', '--at', new Date(startAt + 3200).toISOString())
  expect(series['ip.gap']).toBeCloseTo(1316 / 250, 1)
})

test('an import is judged by the settings of the input that it is given', async () => {
  const data = tempFolder()
  const stream = generate({ seconds: 4 })
  const frames = Array.from({ length: 700 }, (_, n) => ipv4(udp(stream.subarray(n * 1316, (n + 1) * 1316))))
  const [file, startAt, everyMs] = [join(data, 'a.pcap'), Date.UTC(2025, 5, 1), 1316 / 250]
  // The sender pauses for 2 s. The second part is joined on without its file header.
  const afterPause = pcap(frames.slice(350), { startAt: startAt + 350 * everyMs + 2000, everyMs }).subarray(24)
  writeFileSync(file, Buffer.concat([pcap(frames.slice(0, 350), { startAt, everyMs }), afterPause]))
  writeFileSync(join(data, 'vigia.yaml'), 'inputs:\n  link: { url: "udp://127.0.0.1:5000", lost_after_ms: 3000 }\n')
  const vigia = (...args) => run([...args, '--data', data, '--json'])
  const rulesOf = async (name, ...flags) => {
    expect((await vigia('import', file, '--name', name, ...flags)).status).toBe(0)
    return JSON.parse((await vigia('history', 'alarms', name)).stdout).items.map(({ rule }) => rule)
  }
  expect(await rulesOf('usual')).toEqual(['input.lost'])
  expect(await rulesOf('patient', '--input', 'link')).toEqual([])
  expect(await vigia('import', file, '--name', 'x', '--input', 'other')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no input named "other"'),
  })
})

test('a report with no period passes over a recording that is dated ahead', async () => {
  const { file, vigia } = await imported()
  await vigia('import', file, '--name', 'ahead', '--start', '2099-01-01')
  expect((await vigia('report', '--format', 'csv')).stdout).toContain('\r\nrec;100,000;45,0;')
})

test('an option before the command counts for it, or is refused', async () => {
  const { data } = await imported()
  const env = { VIGIA_DATA: tempFolder() }
  expect((await run(['--data', data, 'history', 'changes'], { env })).stdout).toContain('renamed')
  expect((await run(['--data', data, 'report', '--format', 'csv'], { env })).stdout).toContain('\r\nrec;')
  expect(await run(['--input', 'a=demo:', 'report'], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--input does not go before "report"'),
  })
})

test('bad input gets one sentence and status 2, and stores nothing', async () => {
  const { data, file, vigia, json } = await imported()
  const junk = join(data, 'junk.ts')
  writeFileSync(junk, 'no stream at all\n'.repeat(1000))
  const refusals = [
    [['import', junk, '--name', 'rec', '--replace'], 'not a transport stream'],
    [['import', join(data, 'none.ts'), '--name', 'x'], 'none.ts'],
    [['import', file, '--name', 'x', '--start', '2025-02-30'], 'is no instant'],
    [['import', file, '--name', '../x'], 'The name'],
    [['history', 'changes', 'nobody'], 'it has "rec"'],
    [['history', 'changes', '--cursor', 'x'], 'cursor is not valid'],
    [['history', 'export', 'rec', '--at', '2001-01-01'], 'No tables'],
    [['history', 'record', 'rec'], 'No Vigia is running'],
    [['report', '--from', at(9), '--to', at(1)], 'swap them'],
    [['backup', join(data, 'no/such/folder.db')], 'Cannot write'],
    [['backup', join(data, 'unmounted/')], 'There is no folder'],
  ]
  for (const [args, cause] of refusals) {
    const { status, stderr } = await vigia(...args)
    expect({ args, status, lines: stderr.trim().split('\n') }).toEqual({
      args,
      status: 2,
      lines: [expect.stringContaining(cause)],
    })
  }
  expect((await run(['history', '--data', tempFolder()])).stderr).toContain('There is no history')
  expect((await json('history')).items).toMatchObject([{ id: 'rec', first_at: at(0) }])
})
