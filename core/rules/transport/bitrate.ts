/** The user's own limits on the bitrate of a PID, a service or the multiplex. */
import type { StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import { PACKET_BITS } from '../../packets/packet.ts'
import { Check } from '../check.ts'
import { namePid, nameServices } from '../naming.ts'
import { rule } from '../rule.ts'
import type { BitrateLimit } from '../settings.ts'
import { leastIsWorst, WorstValues } from './worst.ts'

export const pidBitrate = rule({
  id: 'pid.bitrate',
  severity: 'major',
  clause: 'Set by the user',
  summary: 'Over one second, the bitrate of a PID, a service or the multiplex is outside the bounds in bitrate_limits.',
  showsWithinMs: ({ bitrateLimits = [] }) => (bitrateLimits.length > 0 ? 0 : null),
})

/** The last part of a stream may be too short to give a rate. */
const SHORTEST_MS = 500

export function bitrateCause({ pid, service, ...bounds }: BitrateLimit, side: 'min' | 'max'): string {
  const target = pid === undefined ? (service === undefined ? 'multiplex' : `service:${service}`) : `pid:${pid}`
  return `bitrate:${target}:${side}:${bounds[side] ?? ''}`
}

export class Bitrates extends Check {
  /** A second with a gap in it lacks packets through no fault of the stream. */
  #incomplete = false
  readonly #worst = { min: new WorstValues(leastIsWorst), max: new WorstValues() }

  handle(event: StreamEvent): void {
    if (event.kind === 'gap') this.#incomplete = true
    if (event.kind !== 'traffic') return
    if (!this.#incomplete && event.basis !== 'nominal' && event.durationMs >= SHORTEST_MS)
      for (const limit of this.env.settings.bitrateLimits ?? []) this.#judge(limit, event)
    this.#incomplete = false
  }

  #judge(limit: BitrateLimit, event: TrafficEvent): void {
    const { findings } = this.env
    const { pid, min = 0, max = Infinity } = limit
    const packets = this.#packetsOf(limit, event)
    if (packets === undefined) return
    const stepBps = (PACKET_BITS * 1000) / event.durationMs
    const bitrate = packets * stepBps
    // A second holds a packet more or fewer by chance, but none at all is below any bound.
    const sides = [
      ['bitrate.low', 'min', limit.min, bitrate + (packets > 0 ? stepBps : 0) < min],
      ['bitrate.high', 'max', limit.max, bitrate - stepBps > max],
    ] as const
    for (const [key, side, bound, outside] of sides) {
      if (bound === undefined) continue
      const cause = bitrateCause(limit, side)
      if (!outside) findings.release(pidBitrate, cause, event.ms)
      else {
        const worst = this.#worst[side].add(cause, bitrate, event.ms)
        const text = message(key, { subject: this.#subject(limit), bitrate: worst, limit: bound })
        findings.hold(pidBitrate, { cause, pid, degree: Math.abs(worst - bound), message: text }, event.ms)
      }
    }
  }

  /** Undefined for a service whose PMT may be yet to come. */
  #packetsOf({ pid, service }: BitrateLimit, { packets, pids }: TrafficEvent): number | undefined {
    if (pid === undefined && service === undefined) return packets
    const { programs, complete } = this.env.lineup.current
    const program = programs.find(({ id }) => id === service)
    if (pid === undefined && !program && !complete) return undefined
    const own = pid === undefined ? [program?.pcrPid, ...(program?.streams ?? []).map((stream) => stream.pid)] : [pid]
    return pids.reduce((sum, traffic) => sum + (own.includes(traffic.pid) ? traffic.packets : 0), 0)
  }

  #subject({ pid, service }: BitrateLimit): Message | string {
    const { current } = this.env.lineup
    if (pid !== undefined) return namePid(current, pid)
    return service === undefined ? message('subject.multiplex') : nameServices(current.known, [service])
  }
}
