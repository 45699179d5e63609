/** The cases about roles and profiles, through the built program. Their right results are in the cases' README. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { corpusPath } from '../support/corpus.ts'
import { run, tempFolder } from '../support/vigia.ts'

function casePath(name) {
  const path = join(process.env.VIGIA_CASES ?? '', 'alarms', name)
  if (!existsSync(path)) throw new Error(`Set VIGIA_CASES to the folder that has alarms/${name}`)
  return path
}

async function json(...args) {
  const { status, stdout } = await run([...args, '--json'])
  return { status, ...JSON.parse(stdout) }
}

const timeOf = ({ sections }) => sections.find(({ table }) => table === 'TOT').fields.utc_time
const nameOf = ({ sections }) =>
  sections.find(({ table }) => table === 'SDT').fields.services[0].descriptors[0].service_name

it('takes a plain encoder for a contribution, unless it is told otherwise', async () => {
  const path = casePath('encoder.ts')
  const findings = [{ rule: 'input.contribution', severity: 'info' }]
  expect(await json('analyze', path)).toMatchObject({ status: 0, role: 'contribution', findings })
  expect(await json('analyze', path, '--role', 'contribution')).toMatchObject({ status: 0, findings: [] })
  expect(await json('analyze', path, '--role', 'broadcast')).toMatchObject({ status: 1, role: 'broadcast' })
  expect((await run(['analyze', path])).stdout).toMatch(/^Profile dvb \(a guess/)
})

it('judges an import by what its input has carried before', async () => {
  const args = ['--name', 'main', '--data', tempFolder()]
  const encoder = (start, ...more) => json('import', casePath('encoder.ts'), '--start', start, ...args, ...more)
  const rules = async () => (await json('history', 'alarms', ...args.slice(2))).items.map(({ rule }) => rule)
  await json('import', corpusPath('dvb/cz-mux.ts'), '--start', '2025-01-01T00:00Z', '--role', 'partial', ...args)
  expect(await rules()).not.toContain('table.missing')
  await encoder('2025-01-02T00:00Z')
  expect(await rules()).toContain('table.missing')
  await encoder('2025-01-03T00:00Z', '--replace')
  expect(await rules()).toEqual(['input.contribution'])
})

it('finds only the slow guide of a capture of one service', async () => {
  const { status, findings } = await json('analyze', corpusPath('dvb/cz-mux.ts'), '--role', 'partial')
  expect(status).toBe(0)
  expect(new Set(findings.map(({ table }) => table))).toEqual(new Set(['EIT']))
})

it('names ATSC', async () => {
  expect(await json('analyze', casePath('atsc.ts'))).toMatchObject({ status: 0, profile: 'atsc', findings: [] })
  expect(await json('tables', casePath('atsc.ts'))).toMatchObject({ profile: 'atsc' })
})

it('names the PIDs of ATSC’s own tables', async () => {
  const { stdout } = await run(['analyze', casePath('atsc.ts')])
  const pids = stdout.matchAll(/^ +(0x\w+) .* PSIP$/gm).map(([, pid]) => pid)
  expect([...pids]).toEqual(['0x1D00', '0x1D01', '0x1D02', '0x1D03', '0x1FFB'])
})

it('names the PIDs of a Japanese station’s ECMs', async () => {
  const { stdout } = await run(['analyze', casePath('japan-cycles.ts')])
  expect(stdout).toMatch(/0x0901 .* ECM\n +0x0902 .* ECM\n/)
  expect(stdout).not.toContain('unreferenced')
})

it('reads the Philippines’ time and alphabet, in a file and in history', async () => {
  const [path, data] = [casePath('philippines.ts'), tempFolder()]
  await run(['import', path, '--name', 'main', '--data', data])
  for (const args of [
    ['tables', path],
    ['history', 'tables', 'main', '--data', data],
  ]) {
    const tables = await json(...args)
    expect(timeOf(tables)).toMatch(/^2026-03-01T20:10:0\d\+08:00$/)
    expect(nameOf(tables)).toBe('Santo Niño')
    expect(timeOf(await json(...args, '--utc-offset', '-5'))).toMatch(/^2026-03-01T20:10:0\d-05:00$/)
  }
  const { services } = await json('analyze', path, '--utc-offset', '+09:00')
  expect(services[0]).toMatchObject({
    service_name: 'Santo Niño',
    present: { start_time: '2026-03-01T20:00:00+09:00' },
  })
})

it('lets a partial stream’s PAT point to its SIT', async () => {
  const { findings } = await json('analyze', casePath('partial-stream.ts'))
  expect(findings.filter(({ severity }) => severity !== 'info')).toEqual([])
})

it('reads a PID that the user names', async () => {
  expect((await json('tables', casePath('unlisted-pid.ts'), '--pid', '0xfa2')).sections).toHaveLength(9)
})

it('names a private stream_type in the tree by its registration', async () => {
  const { stdout } = await run(['tables', casePath('partial-stream.ts')])
  expect(stdout).toMatch(/stream_type = 0x86 .*DTS-HD audio/)
})
