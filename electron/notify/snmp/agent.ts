/** The read-only agent: input states and open alarms, for a manager that polls. */
import { createSocket, type RemoteInfo, type Socket } from 'node:dgram'
import { once } from 'node:events'
import { isIPv6 } from 'node:net'
import snmp, { type User } from 'net-snmp'
import type { ApiInput } from '../../../core/api/monitor.ts'
import type { SnmpAgentSettings } from '../../../core/api/notifications.ts'
import type { AlarmRecord } from '../../../core/history/records.ts'
import { worstOf } from '../../../core/rules/rule.ts'
import { VERSION } from '../../version.ts'
import type { Sender } from '../channel.ts'
import { engineClock } from './engine.ts'
import * as mib from './mib.ts'

export interface AgentView {
  readonly sender: Sender
  inputs(): readonly ApiInput[]
  alarms(): readonly AlarmRecord[]
}

/** As much of net-snmp's agent as is used here. Its own declarations leave it untyped. */
interface Agent {
  readonly engine: object
  getAuthorizer(): { addCommunity(community: string): void; addUser(user: User): void }
  setMib(mib: Mib): void
  onMsg(socket: Socket, datagram: Buffer, from: RemoteInfo): void
  getBulkRequest: (socket: Socket, request: { pdu: { maxRepetitions: number } }, from: RemoteInfo) => void
}

interface Mib {
  registerProvider(provider: object): void
  setScalarValue(name: string, value: mib.Cell['value']): void
  addTableRow(name: string, row: mib.Cell['value'][]): void
}

const SYSTEM = '1.3.6.1.2.1.1'
const SNAPSHOT_MS = 1000
const MOST_ALARM_ROWS = 2000
/** Keeps an answer within one datagram, however many were asked for. */
const MOST_REPETITIONS = 100

function snapshot(view: AgentView): Mib {
  const tree = snmp.createMib() as Mib
  const maxAccess = snmp.MaxAccess['read-only']
  const scalar = (oid: string, { type, value }: mib.Cell): void => {
    tree.registerProvider({ name: oid, oid, type: snmp.MibProviderType.Scalar, scalarType: type, maxAccess })
    tree.setScalarValue(oid, value)
  }
  const table = (oid: string, rows: (readonly [index: number, cells: mib.Cell[]])[]): void => {
    const index = { number: 1, name: 'index', type: snmp.ObjectType.Gauge, maxAccess: snmp.MaxAccess['not-accessible'] }
    const columns = (rows[0]?.[1] ?? []).map(({ type }, at) => ({ number: at + 2, name: `${at}`, type, maxAccess }))
    tree.registerProvider({ name: oid, oid, type: snmp.MibProviderType.Table, tableColumns: [index, ...columns] })
    for (const [at, cells] of rows) tree.addTableRow(oid, [at, ...cells.map(({ value }) => value)])
  }

  // Managers discover a device by sysDescr, sysObjectID, sysUpTime and sysName.
  scalar(`${SYSTEM}.1`, { type: snmp.ObjectType.OctetString, value: `Vigia ${VERSION}` })
  scalar(`${SYSTEM}.2`, { type: snmp.ObjectType.OID, value: mib.ROOT })
  scalar(`${SYSTEM}.3`, { type: snmp.ObjectType.TimeTicks, value: mib.upTime() })
  scalar(`${SYSTEM}.5`, { type: snmp.ObjectType.OctetString, value: view.sender.site })
  for (const [at, cell] of mib.statusCells(view.sender).entries()) scalar(`${mib.STATUS}.${at + 1}`, cell)
  const alarms = view.alarms()
  const byInput = Map.groupBy(alarms, ({ input }) => input)
  table(
    mib.INPUT_ENTRY,
    view
      .inputs()
      .map((input) => [mib.inputIndex(input.id), mib.inputCells(input, worstOf(byInput.get(input.id) ?? []))]),
  )
  table(
    mib.ALARM_ENTRY,
    alarms.slice(-MOST_ALARM_ROWS).map((alarm) => [alarm.id, mib.alarmCells(alarm)]),
  )
  return tree
}

/** Resolves with a function that stops it, or rejects when it cannot listen. */
export async function startAgent(
  settings: SnmpAgentSettings & { host: string; port: number },
  view: AgentView,
  onError: (error: unknown) => void,
): Promise<() => Promise<void>> {
  const { host: address, port, community, user, auth_password } = settings
  const socket = createSocket(isIPv6(address) ? 'udp6' : 'udp4')
  const agent = snmp.createAgent(
    {
      ...{ address, port, engineID: view.sender.engineId, dgramModule: { createSocket: () => socket } },
      // Without a model of access, the nameless user of SNMPv3 discovery could read everything.
      accessControlModelType: snmp.AccessControlModelType.Simple,
    },
    (error: unknown) => error && onError(error),
  ) as Agent
  if (community !== undefined) agent.getAuthorizer().addCommunity(community)
  if (user !== undefined && auth_password !== undefined)
    agent.getAuthorizer().addUser(mib.usmUser({ ...settings, user, auth_password }))

  const getBulk = agent.getBulkRequest.bind(agent)
  agent.getBulkRequest = (via, request, from) => {
    request.pdu.maxRepetitions = Math.min(request.pdu.maxRepetitions, MOST_REPETITIONS)
    getBulk(via, request, from)
  }
  let takenAt = -Infinity
  socket.removeAllListeners('message').on('message', (datagram, from) => {
    try {
      if (performance.now() - takenAt > SNAPSHOT_MS) {
        agent.setMib(snapshot(view))
        takenAt = performance.now()
      }
      Object.assign(agent.engine, engineClock())
      agent.onMsg(socket, datagram, from)
    } catch (error) {
      onError(error)
    }
  })
  const stop = (): Promise<void> => new Promise((resolve) => socket.close(resolve))
  await once(socket, 'listening').catch(async (error: unknown) => {
    await stop()
    throw error
  })
  return stop
}
