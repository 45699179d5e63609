import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { longSection } from '../support/handmade.ts'
import { generate } from '../support/streams.ts'
import { freeUdpPort, ROOT, run, sendStation, serve, tempFolder, until } from '../support/vigia.ts'

function fileOf(bytes, name = 'stream.ts') {
  const path = join(tempFolder(), name)
  writeFileSync(path, bytes)
  return path
}

async function analyze(args, options) {
  const { status, stdout } = await run(['analyze', '--json', ...args], options)
  return { status, report: JSON.parse(stdout) }
}

describe('analyze', () => {
  test('passes a clean stream, and counts every whole packet between junk and a cut end', async () => {
    const stream = generate({ seconds: 10, bitrate: 2_000_000 })
    const path = fileOf(Buffer.concat([Buffer.from('junk before the stream'), stream, stream.subarray(0, 100)]))
    const { status, report } = await analyze([path])
    expect(status).toBe(0)
    expect(report).toMatchObject({ profile: 'isdb-tb', packet_size: 188, packets: stream.length / 188 })
    expect(report.duration_s).toBeCloseTo(10, 1)
    expect(report.bitrate / 2_000_000).toBeCloseTo(1, 3)
  })

  test('takes limits and rule settings from a settings file', async () => {
    const path = fileOf(generate({ seconds: 15, faults: ['table.missing:table=sdt,at=3,for=7'] }))
    const yaml = 'rules: { table.missing: warning }\ninputs: { main: { url: "demo:", limits: { sdt: 9000 } } }\n'
    const config = ['--config', fileOf(yaml, 'vigia.yaml')]
    const general = await analyze([path, ...config])
    expect(general.status).toBe(0)
    expect(general.report.findings).toContainEqual(
      expect.objectContaining({ rule: 'table.missing', severity: 'warning' }),
    )
    expect((await analyze([path, ...config, '--input', 'main'])).report.findings).toEqual([])
    expect(await run(['analyze', path, ...config, '--input', 'other'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no input named "other": give one of main.'),
    })
    expect((await run(['analyze', path, '--config', `${path}.yaml`])).status).toBe(2)
  })

  test('judges the content of bare sections, and measures nothing', async () => {
    const pat = longSection(0x00, 1, [0, 1, 0xe1, 0])
    const sdtOfAnotherStream = longSection(0x42, 2, [0, 1, 0xff])
    const { status, report } = await analyze([fileOf(Buffer.concat([pat, sdtOfAnotherStream]), 'tables.sec')])
    expect(status).toBe(1)
    expect(report).toMatchObject({ packets: 0, packet_size: null, duration_s: null, pids: [] })
    expect(report.findings).toContainEqual(expect.objectContaining({ rule: 'si.id-mismatch', first_s: null }))
    expect(report.unmeasured).toEqual(expect.arrayContaining(['tr101290.1.4', 'table.missing']))
  })

  test('exits 1 for a finding of --fail-on or worse', async () => {
    const stdin = generate({ seconds: 15, faults: ['table.missing:table=sdt,at=3,for=7'] })
    const { status, report } = await analyze(['-'], { stdin })
    expect(status).toBe(1)
    expect(report.findings).toContainEqual(
      expect.objectContaining({ rule: 'table.missing', severity: 'major', table: 'SDT', pid: 17, count: 1 }),
    )
    expect((await analyze(['-', '--fail-on', 'critical'], { stdin })).status).toBe(0)
  })

  test('stops a file at --duration', async () => {
    const { report } = await analyze([fileOf(generate({ seconds: 10 })), '--duration', '3'])
    expect(report.duration_s).toBeGreaterThanOrEqual(3)
    expect(report.duration_s).toBeLessThan(3.2)
  })

  test('reports an outage of a live input', async () => {
    const port = await freeUdpPort()
    const sender = sendStation(port)
    const analysis = analyze([`udp://127.0.0.1:${port}`, '--duration', '8'])
    setTimeout(sender.stop, 5000)
    const { status, report } = await analysis
    expect(status).toBe(1)
    expect(report.findings.filter(({ severity }) => severity !== 'info')).toMatchObject([{ rule: 'input.lost' }])
  })
})

describe('tables', () => {
  test('gives each distinct section once, and the same from a file of those bare sections', async () => {
    const { stdout } = await run(['tables', '--json', fileOf(generate({ seconds: 5 }))])
    const { sections } = JSON.parse(stdout)
    expect(sections.filter(({ table }) => table === 'PAT')).toMatchObject([{ pid: 0, table_id: 0, errors: [] }])
    const bare = fileOf(Buffer.from(sections.map(({ hex }) => hex).join(''), 'hex'), 'all.sec')
    const again = JSON.parse((await run(['tables', '--json', bare])).stdout)
    expect(again.sections).toEqual(sections.map((section) => ({ ...section, pid: null })))
  })

  test('filters by table and by PID', async () => {
    const path = fileOf(generate({ seconds: 3 }))
    const names = async (...filter) =>
      JSON.parse((await run(['tables', '--json', path, ...filter])).stdout).sections.map(({ table }) => table)
    expect(await names('--table', 'sdt')).toEqual(['SDT'])
    expect(await names('--pid', '0x0')).toEqual(['PAT'])
    expect(await names('--pid', '0', '--table', 'sdt')).toEqual([])
  })
})

test('serve warns of a media folder that is not there', async () => {
  const there = tempFolder()
  const vigia = await serve({ args: ['--media', there, '--media', join(there, 'absent')] })
  const { stderr } = await vigia.stop()
  expect(stderr.match(/The media folder .*/g)).toEqual([expect.stringContaining('absent cannot be read (ENOENT)')])
})

describe('bad input gets one sentence and status 2', () => {
  async function refusal(args) {
    const { status, stdout, stderr } = await run(args)
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
    expect(stderr).toMatch(/^vigia: [^\n]+\n$/)
    return stderr
  }

  test.each(['analyze', 'tables'])('%s', async (command) => {
    expect(await refusal([command, fileOf('')])).toMatch(/empty/)
    expect(await refusal([command, join(tempFolder(), 'absent.ts')])).toMatch(/absent\.ts/)
    expect(await refusal([command, tempFolder()])).toMatch(/folder/)
    expect(await refusal([command, fileOf('Good morning.\n'.repeat(5000))])).toMatch(/transport stream/)
    expect(await refusal([command, 'udp://127.0.0.1:99999'])).toMatch(/port/)
    expect(await refusal([command, fileOf(generate()), '--charset', 'klingon'])).toMatch(/klingon/)
  })

  test('an unknown command or option', async () => {
    expect(await refusal(['analyse'])).toMatch(/no command "analyse"/)
    expect(await refusal(['analyze', '-', '--profile', 'dtmb'])).toMatch(/isdb-tb/)
  })

  test('a port in use', async () => {
    const other = createServer().listen(0, '127.0.0.1')
    const udp = createSocket('udp4').bind(0, '127.0.0.1')
    await Promise.all([once(other, 'listening'), once(udp, 'listening')])
    const serving = ['serve', '--data', tempFolder(), '--port']
    expect(await refusal([...serving, String(other.address().port)])).toMatch(/in use.*--port/)
    expect(await refusal([...serving, '0', '--input', `a=udp://127.0.0.1:${udp.address().port}`])).toMatch(/in use/)
    other.close()
    udp.close()
  })

  test('a data folder that cannot be made, or that another Vigia has', async () => {
    expect(await refusal(['serve', '--port', '0', '--data', join(fileOf('x'), 'data')])).toMatch(/folder/)
    const first = await serve()
    expect(await refusal(['serve', '--port', '0', '--data', first.data])).toMatch(/another Vigia/)
    expect(await until(async () => (await first.input('demo')).packets)).toBeGreaterThan(0)
  })

  test('a mistake in the settings, which are left as they are', async () => {
    const data = join(tempFolder(), 'data')
    const text = 'inputs:\n  main:\n    url: "demo:"\n    profile: dtmb\n'
    mkdirSync(data)
    writeFileSync(join(data, 'vigia.yaml'), text)
    expect(await refusal(['serve', '--port', '0', '--data', data])).toMatch(/line 4: inputs\.main\.profile must be/)
    expect(readFileSync(join(data, 'vigia.yaml'), 'utf8')).toBe(text)
  })
})

test.each([['--version'], ['analyze', '--help']])(
  '%s loads none of the analysis, which Node 20 cannot run',
  async (...args) => {
    const command = [
      process.execPath,
      '--import',
      'data:text/javascript,delete Map.groupBy',
      join(ROOT, 'out/main/vigia.js'),
    ]
    expect(await run(args, { command })).toMatchObject({ status: 0, stderr: '' })
  },
)
