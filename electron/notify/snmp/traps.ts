/** SNMP traps and informs. */
import type { EventEmitter } from 'node:events'
import snmp, { type Session, type Varbind } from 'net-snmp'
import type { Notice } from '../../../core/api/notice.ts'
import type { SnmpV2cReceiver, SnmpV3Receiver } from '../../../core/api/notifications.ts'
import type { Channel, Sender } from '../channel.ts'
import { resolveHost } from '../resolve.ts'
import { engineClock } from './engine.ts'
import * as mib from './mib.ts'

const INFORM_TIMEOUT_MS = 2000

/** net-snmp stamps every trap with time zero, which a strict manager takes for a replay (RFC 3414 §3.2, step 7b). */
function stampWithEngineClock(session: Session): Session {
  const send = session.send.bind(session)
  session.send = (request, noWait) => {
    const { engineBoots, engineTime } = engineClock()
    const { message } = request as unknown as { message: { msgSecurityParameters: object } }
    Object.assign(message.msgSecurityParameters, {
      msgAuthoritativeEngineBoots: engineBoots,
      msgAuthoritativeEngineTime: engineTime,
    })
    return send(request, noWait)
  }
  return session
}

export function trapChannel(receiver: SnmpV2cReceiver | SnmpV3Receiver, sender: Sender): Channel {
  const { host, port: trapPort = 162, heartbeat_s = 60, language } = receiver
  const informs = receiver.type === 'snmp-v2c' && receiver.inform === true

  async function notify(oid: string, varbinds: Varbind[], signal: AbortSignal): Promise<void> {
    const { address, transport } = await resolveHost(host)
    const options = { transport, trapPort, timeout: INFORM_TIMEOUT_MS }
    const session =
      receiver.type === 'snmp-v2c'
        ? snmp.createSession(address, receiver.community, { ...options, version: snmp.Version2c })
        : stampWithEngineClock(
            snmp.createV3Session(address, mib.usmUser(receiver), { ...options, engineID: sender.engineId }),
          )
    const upTime = mib.upTime()
    await new Promise<void>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason as Error))
      ;(session as unknown as EventEmitter).on('error', reject)
      const done = (error: Error | null): void => (error ? reject(error) : resolve())
      if (informs) session.inform(oid, varbinds, { upTime }, done)
      else session.trap(oid, varbinds, { upTime }, done)
    }).finally(() => session.close())
  }

  const status = (): Varbind[] =>
    mib.statusCells(sender).map((cell, index) => ({ oid: `${mib.STATUS}.${index + 1}.0`, ...cell }))
  const site = (): Varbind[] => status().slice(0, 1)
  const about = ({ event, alarm }: Notice): Varbind[] => [
    ...site(),
    ...mib
      .alarmCells(alarm, language)
      .slice(0, mib.NOTIFIED_COLUMNS)
      .map((cell, index) => ({ oid: `${mib.ALARM_ENTRY}.${index + 2}.${alarm.id}`, ...cell })),
    ...(event === 'cleared' ? [{ oid: mib.CLEARED_BY, ...mib.clearedByCell(alarm) }] : []),
  ]
  const beat = (signal: AbortSignal): Promise<void> => notify(mib.NOTIFICATIONS.heartbeat, status(), signal)

  return {
    capacity: 1,
    confirms: informs,
    send: (notification, signal) =>
      notification.kind === 'notice'
        ? notify(mib.NOTIFICATIONS[notification.notice.event], about(notification.notice), signal)
        : notify(mib.NOTIFICATIONS.test, site(), signal),
    heartbeat: heartbeat_s > 0 ? { everyMs: heartbeat_s * 1000, send: beat } : undefined,
  }
}
