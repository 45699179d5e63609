/** Faults in the video, audio, captions and PCRs of a service. */
import { Pid } from '../../profiles/pids.ts'
import { ca } from '../../si/descriptors/mpeg/index.ts'
import { pat, pmt } from '../../si/tables/index.ts'
import { make } from '../../syntax/kit.ts'
import { fault, serviceIn } from '../fault.ts'
import { component, type Station, type StationComponent } from '../station.ts'

function componentIn(station: Station, { service, kind }: { service: string; kind: string }): StationComponent {
  const { components } = serviceIn(station, service)
  const found = components.find((each) => each.kind === kind)
  if (found) return found
  throw new RangeError(
    `The ${service} service has no "${kind}". Use one of: ${components.map((each) => each.kind).join(', ')}`,
  )
}

export const STREAM_FAULTS = [
  fault({
    name: 'tr101290.1.6',
    summary: 'Silences the video or the audio of a service.',
    options: { service: 'hd', kind: 'audio' },
    station(station, options) {
      componentIn(station, options).bitrate = 0
    },
  }),
  fault({
    name: 'service.lost',
    summary: 'Stops every service, and empties the pat, the pmt of each, or none of the tables.',
    options: { table: 'pat' },
    station({ services }) {
      for (const service of services) {
        service.pcrEveryMs = Infinity
        for (const each of service.components) each.bitrate = 0
      }
    },
    tables(plan, { table }) {
      if (!['pat', 'pmt', 'none'].includes(table)) throw new RangeError('Give service.lost a table: pat, pmt or none.')
      if (table === 'none') return
      for (const each of plan.sections(pmt)) Object.assign(each, { pcr_pid: Pid.NULL, streams: [] })
      if (table === 'pat')
        for (const each of plan.sections(pat)) each.programs = each.programs.filter((one) => one.program_number === 0)
    },
  }),
  fault({
    name: 'captions.silent',
    summary: 'Silences the captions.',
    station(station) {
      componentIn(station, { service: 'hd', kind: 'captions' }).bitrate = 0
    },
  }),
  fault({
    name: 'pid.bitrate',
    summary: 'Sends the video or the audio of a service at a percentage of its bitrate.',
    options: { service: 'hd', kind: 'video', percent: 10 },
    station(station, options) {
      componentIn(station, options).bitrate *= options.percent / 100
    },
  }),
  fault({
    name: 'tr101290.2.3a',
    summary: "Spaces a service's PCRs. With ms=0, they stop.",
    options: { service: 'sd', ms: 150 },
    station(station, { service, ms }) {
      serviceIn(station, service).pcrEveryMs = ms > 0 ? ms : Infinity
    },
  }),
  fault({
    name: 'tr101290.2.5',
    summary: 'Leaves the PTS out of the video or the audio of a service.',
    options: { service: 'hd', kind: 'video' },
    station(station, options) {
      componentIn(station, options).hasPts = false
    },
  }),
  fault({
    name: 'pts.late',
    summary: 'Sends the video or the audio of a service after its time.',
    options: { service: 'hd', kind: 'audio', ms: 500 },
    station(station, options) {
      componentIn(station, options).delayMs = -options.ms
    },
  }),
  fault({
    name: 'tr101290.2.6',
    summary: "Marks a service's packets as scrambled, and sends no CAT.",
    options: { service: 'sd' },
    station(station, { service }) {
      for (const each of serviceIn(station, service).components) each.scrambled = true
    },
    tables(plan, { service }) {
      for (const { descriptors } of plan.sections(pmt, `pmt/${service}`))
        descriptors.push(make(ca, { ca_system_id: 0xffff, ca_pid: 0x1fff, private_data: '' }))
    },
  }),
  fault({
    name: 'tr101290.3.3',
    summary: 'Sends the packets of the HD audio back to back.',
    bitrate: 15_000_000,
    station(station) {
      componentIn(station, { service: 'hd', kind: 'audio' }).bursty = true
    },
  }),
  fault({
    name: 'tr101290.3.4a',
    summary: 'Adds a PID that no table names.',
    options: { pid: 0x0777 },
    station(station, { pid }) {
      if (!Number.isInteger(pid) || pid < 0 || pid > 0x1ffe)
        throw new RangeError('Give tr101290.3.4a a pid from 0 to 0x1FFE.')
      serviceIn(station, 'hd').components.push({ ...component('audio', pid, 0x1f, 48_000), listed: false })
    },
  }),
  fault({
    name: 'tr101290.3.9',
    summary: 'Sends the HD audio faster than its buffer drains.',
    bitrate: 30_000_000,
    options: { bitrate: 6_000_000 },
    station(station, { bitrate }) {
      componentIn(station, { service: 'hd', kind: 'audio' }).bitrate = bitrate
    },
  }),
  fault({
    name: 'tr101290.3.10',
    summary: "Sends a service's audio long before its time.",
    options: { service: 'hd', ms: 1500 },
    station(station, { service, ms }) {
      componentIn(station, { service, kind: 'audio' }).delayMs = ms
    },
  }),
]
