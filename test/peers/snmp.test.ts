import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { daemon, tool } from '../support/peers.ts'
import { datagrams, serveWith } from '../support/receivers.ts'
import { freeUdpPort, ROOT, sendStation, tempFolder, until } from '../support/vigia.ts'

const MIB = join(ROOT, 'build/snmp/VIGIA-MIB.txt')
/** Debian ships none of the IETF's modules. The net-snmp package has the three that the MIB imports. */
const BASE_MIBS = join(ROOT, 'node_modules/net-snmp/lib/mibs')
const KEYS = { user: 'vigia', auth_password: 'auth phrase', privacy_password: 'privacy phrase' }

function netSnmp() {
  const folder = tempFolder()
  const MIBDIRS = `${BASE_MIBS}:${join(ROOT, 'build/snmp')}`
  return {
    folder,
    env: {
      MIBDIRS,
      MIBS: 'VIGIA-MIB:SNMPv2-MIB',
      SNMPCONFPATH: folder,
      SNMP_PERSISTENT_DIR: folder,
      LC_ALL: 'C.UTF-8',
    },
  }
}

async function snmptrapd(port, configuration) {
  const { folder, env } = netSnmp()
  writeFileSync(join(folder, 'traps.conf'), `${configuration.join('\n')}\n`)
  const args = [
    '-f',
    '-Lo',
    '-n',
    '-X',
    '-C',
    '-c',
    join(folder, 'traps.conf'),
    '-OQs',
    '-F',
    '%P | %v\n',
    `udp:127.0.0.1:${port}`,
  ]
  const running = await daemon('snmptrapd', args, env)
  await until(() => running.output.includes('NET-SNMP version'))
  return (...words) => running.output.split('\n').find((line) => words.every((word) => line.includes(word)))
}

test('the MIB passes smilint at its strictest', () => {
  const lint = (path) => tool('smilint', ['-c', '/dev/null', '-l', '6', path], { env: { SMIPATH: BASE_MIBS } })
  expect(lint(MIB)).toEqual({ status: 0, output: '' })
  const spoilt = join(tempFolder(), 'VIGIA-MIB.txt')
  writeFileSync(spoilt, readFileSync(MIB, 'utf8').replace('SYNTAX      Gauge32', 'SYNTAX      Gauge33'))
  expect(lint(spoilt).output).toContain('Gauge33')
})

test('snmptrapd takes v2c traps, informs and v3 traps, and reads them by the MIB', async () => {
  const [port, feed, data] = [await freeUdpPort(), await freeUdpPort(), tempFolder()]
  const engine = '80001f88050102030405060708'
  writeFileSync(join(data, 'snmp-engine-id'), engine)
  const users = { sha: 'SHA', sha256: 'SHA-256', sha512: 'SHA-512', md5: 'MD5' }
  const trap = await snmptrapd(port, [
    ...['traps', 'informs'].map((community) => `authCommunity log ${community}`),
    ...Object.entries(users).flatMap(([user, protocol]) => [
      `createUser -e 0x${engine} ${user} ${protocol} "auth phrase" AES "privacy phrase"`,
      `authUser log ${user} priv`,
    ]),
  ])
  const to = { host: '127.0.0.1', port, heartbeat_s: 1 }
  const notifications = {
    traps: { type: 'snmp-v2c', ...to, community: 'traps' },
    informs: { type: 'snmp-v2c', ...to, community: 'informs', inform: true },
    wrong: { type: 'snmp-v2c', ...to, community: 'wrong', inform: true },
    ...Object.fromEntries(
      Object.keys(users).map((user) => [user, { type: 'snmp-v3', ...to, ...KEYS, user, auth_protocol: user }]),
    ),
  }
  const vigia = await serveWith(
    { site: 'Pico', inputs: { main: { url: `udp://127.0.0.1:${feed}` } }, notifications },
    { data },
  )
  await until(() => trap('vigiaAlarmRaised', 'input.lost'))
  const { id } = (await vigia.openAlarms()).find(({ rule }) => rule === 'input.lost')
  sendStation(feed)

  for (const from of ['community traps', 'community informs', ...Object.keys(users).map((user) => `user ${user},`)]) {
    const raised = await until(() => trap(from, 'vigiaAlarmRaised', 'input.lost'))
    for (const part of ['vigiaSite.0 = Pico', `vigiaAlarmInput.${id} = main`, `vigiaAlarmSeverity.${id} = critical`])
      expect(raised).toContain(part)
    expect(raised).not.toContain('Wrong Type')
    await until(() => trap(from, 'vigiaAlarmCleared', `vigiaAlarmId.${id} = ${id}`, 'vigiaClearedBy.0 = recovery'))
    await until(() => trap(from, 'vigiaHeartbeat', 'vigiaHealthy.0 = true', 'sysUpTime'))
  }
  const tried = async (name) => (await vigia.send('POST', `/notifications/${name}/test`)).body.state
  expect([await tried('sha'), await tried('informs'), await tried('wrong')]).toEqual(['sent', 'delivered', 'failing'])
  await until(() => trap('user sha,', 'vigiaTest'))
  expect((await vigia.get('/notifications')).snmp_engine_id).toBe(engine)
})

test("v3 traps carry the engine's boots and a time that runs, as RFC 3414 asks", async () => {
  const { port, taken } = await datagrams()
  await serveWith({ notifications: { nms: { type: 'snmp-v3', host: '127.0.0.1', port, heartbeat_s: 1, ...KEYS } } })
  await until(() => taken.length >= 3)
  // The two integers follow the 13 octets of the engine's id.
  const clocks = taken.map((trap) => {
    const boots = trap.indexOf(Buffer.from('80001f8805', 'hex')) + 13
    const time = boots + 2 + trap[boots + 1]
    return [boots, time].map((at) => trap.readIntBE(at + 2, trap[at + 1]))
  })
  expect(clocks[0][0]).toBeGreaterThan(0)
  expect(clocks.at(-1)[0]).toBe(clocks[0][0])
  expect(clocks.at(-1)[1]).toBeGreaterThan(clocks[0][1])
})

test('snmpwalk reads inputs and alarms, and nobody else reads or writes anything', async () => {
  const [port, feed] = [await freeUdpPort(), await freeUdpPort()]
  const inputs = { Sumaré: { url: 'demo:' }, dark: { url: `udp://127.0.0.1:${feed}` } }
  const vigia = await serveWith({ inputs, snmp_agent: { port, community: 'reader', ...KEYS } })
  const { id } = await until(async () => (await vigia.openAlarms()).find(({ input }) => input === 'dark'))
  await until(async () => (await vigia.input('Sumaré')).bitrate)
  const { env } = netSnmp()
  const ask = (command, who, ...what) =>
    tool(command, [...who, '-OQs', '-r0', '-t2', `127.0.0.1:${port}`, ...what], { env }).output
  const v2c = ['-v2c', '-c', 'reader']
  const v3 = (phrase = KEYS.auth_password) => [
    ...'-v3 -u vigia -l authPriv -a SHA -x AES'.split(' '),
    '-A',
    phrase,
    '-X',
    KEYS.privacy_password,
  ]

  for (const [command, who] of [
    ['snmpwalk', v2c],
    ['snmpwalk', v3()],
    ['snmpbulkwalk', [...v2c, '-Cr5000']],
  ]) {
    const walk = ask(command, who, 'vigiaMIB')
    const row = (name) => new RegExp(`vigiaInputName\\.(\\d+) = ${name}`).exec(walk)?.[1]
    expect(walk).toContain(`vigiaInputState.${row('Sumaré')} = receiving`)
    expect(walk).toContain(`vigiaInputState.${row('dark')} = lost`)
    expect(walk).toContain(`vigiaInputSeverity.${row('dark')} = critical`)
    expect(walk).toContain(`vigiaAlarmRule.${id} = input.lost`)
    expect(walk).toContain(`vigiaAlarmQuiet.${id} = false`)
    expect(walk).not.toMatch(/Wrong Type|not increasing/)
  }
  expect(ask('snmpget', v2c, 'sysDescr.0')).toContain('= Vigia')
  for (const who of [
    ['-v2c', '-c', 'public'],
    v3('wrong phrase'),
    ['-v3', '-u', 'vigia', '-l', 'noAuthNoPriv'],
    ['-v3', '-u', '', '-l', 'noAuthNoPriv'],
  ])
    expect(ask('snmpwalk', who, 'vigiaMIB')).not.toMatch(/dark|vigiaSite\.0 = \w/)
  expect(ask('snmpset', [...v2c, '-Ir'], 'vigiaSite.0', 's', 'changed')).toMatch(/noAccess|notWritable/)

  sendStation(feed)
  await until(() => !ask('snmpwalk', v2c, 'vigiaAlarmRule').includes('input.lost'))
  expect(ask('snmpwalk', v2c, 'vigiaInputState').match(/= receiving/g)).toHaveLength(2)
})
