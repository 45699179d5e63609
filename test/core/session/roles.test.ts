import { describe, expect, it } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { Session } from '../../../core/session/session.ts'
import { pat, pmt, sdt } from '../../../core/si/tables/index.ts'
import { longSection, packSections } from '../../support/handmade.ts'
import { rawDescriptor } from '../../support/sections.ts'
import { alarmsOf, custom, findingsOf, generate, observationsOf, packetsOf, reportOf } from '../../support/streams.ts'

const stopped = (names, times = {}) =>
  custom(
    { tables: (plan) => names.flatMap((name) => plan.named(name)).forEach((each) => (each.everyMs = Infinity)) },
    times,
  )
const unnamedNit = custom({ tables: (plan) => void plan.sections(pat)[0].programs.shift() })
const SI = ['nit', 'eit', 'schedule', 'tdt', 'tot']
/** As ffmpeg sends: a PAT, PMTs and an SDT. */
const ENCODER = [unnamedNit, stopped(SI)]

const dvb = (seconds, faults) => generate({ profile: 'dvb', bitrate: 1_000_000, seconds, faults })
const missing = (findings) =>
  findings
    .filter(({ rule }) => rule === 'table.missing')
    .map(({ table }) => table)
    .sort()
const verdicts = (findings) => findings.map(({ severity, rule }) => `${severity} ${rule}`)
const rolesIn = (observations) => observations.filter(({ name }) => name === 'role').map(({ value }) => value)

/** The last state of each alarm of a run that is still going on. */
function watch(bytes, settings, resume = []) {
  const alarms = new Map()
  const emit = (seen) => seen.kind === 'alarm' && alarms.set(`${seen.alarm.cause} ${seen.alarm.raisedAt}`, seen.alarm)
  const { analyzer } = new Session({ settings, startAt: 0, stampOf: (ms) => ms, resume, emit })
  analyzer.push(bytes)
  analyzer.flush()
  return [...alarms.values()]
}
const open = (alarms) => alarms.filter(({ clearedAt }) => clearedAt === null)

describe('auto', () => {
  const encoder = dvb(25, ENCODER)

  it.each([
    ['an SDT', encoder],
    ['no SI', dvb(25, [...ENCODER, stopped(['sdt'])])],
  ])('takes a feed with %s for a contribution, and says so once', (_, bytes) => {
    const report = reportOf(bytes)
    expect(report).toMatchObject({ role: 'contribution' })
    expect(verdicts(report.findings)).toEqual(['info input.contribution'])
    expect(verdicts(alarmsOf(bytes))).toEqual(['info input.contribution'])
    expect(rolesIn(observationsOf(bytes))).toEqual([{ role: 'contribution', automatic: true, carriedSi: false }])
  })

  it.each([
    ['is a tuner', { tuner: true }],
    ['is set to a profile', { profile: 'dvb' }],
    ['has carried SI before', { remembered: { carriedSi: true } }],
  ])('asks for SI of an input that %s', (_, settings) => {
    const { role, findings } = reportOf(encoder, settings)
    expect(role).toBe('broadcast')
    expect(missing(findings)).toEqual(['EIT', 'NIT'])
    expect(verdicts(findings)).not.toContain('info input.contribution')
  })

  it('asks for SI of a stream whose PAT names a NIT', () => {
    expect(missing(reportOf(dvb(25, [stopped(SI)])).findings)).toEqual(['EIT', 'NIT'])
  })

  it('alarms when a station loses its SI, and the NIT’s entry in its PAT too', () => {
    const lost = [{ ...unnamedNit, atMs: 2000 }, stopped(SI, { atMs: 2000 })]
    expect(missing(reportOf(dvb(25, lost)).findings)).toEqual(['EIT', 'NIT'])
  })

  it.each(['nit', 'eit', 'tdt', 'tot'])('knows a broadcast by its %s alone', (name) => {
    const others = SI.filter((each) => each !== name)
    expect(reportOf(dvb(6, [unnamedNit, stopped(others)])).role).toBe('broadcast')
  })

  it('says nothing of a broadcast whose SI takes 8 s to come', () => {
    const bytes = dvb(15, [unnamedNit, stopped(SI, { forMs: 8000 })])
    expect(watch(bytes, {}).map(({ rule }) => rule)).not.toContain('input.contribution')
  })

  it('makes a broadcast of a contribution that begins to send SI', () => {
    const bytes = dvb(40, [unnamedNit, stopped(SI, { forMs: 33_000 })])
    expect(rolesIn(observationsOf(bytes)).map(({ role }) => role)).toEqual(['contribution', 'broadcast'])
    expect(alarmsOf(bytes)).toMatchObject([{ rule: 'input.contribution', clearedBy: 'recovery' }])
    expect(reportOf(bytes)).toMatchObject({ role: 'broadcast', findings: [] })
  })

  it('has one alarm for a feed with no PAT', () => {
    expect(alarmsOf(dvb(25, [...ENCODER, stopped(['pat'])]))).toMatchObject([{ table: 'PAT', severity: 'critical' }])
  })
})

describe('auto, after a restart,', () => {
  it('ends the alarms of a release with no roles for SI that an encoder never had, also before it is missing', () => {
    const before = open(watch(dvb(40, [stopped(['tdt', 'tot'])]), {}))
    expect(before.map(({ rule }) => rule)).toContain('tr101290.3.8')
    expect(open(watch(dvb(2, ENCODER), { remembered: { carriedSi: false } }, before))).toEqual([])
  })

  it('keeps the alarm for a NIT that the PAT names and that has never come', () => {
    const before = open(watch(dvb(25, [stopped(SI)]), {})).filter(({ rule }) => rule === 'table.missing')
    expect(before).not.toEqual([])
    const remembered = { role: 'broadcast', carriedSi: false }
    expect(watch(dvb(25, [stopped(SI)]), { remembered }, before).filter(({ clearedBy }) => clearedBy)).toEqual([])
  })
})

describe('contribution', () => {
  const role = 'contribution'

  it('has no finding when the user has chosen it, whatever the profile', () => {
    const faults = [stopped(['nit', 'eit', 'schedule', 'tot', 'bit'])]
    const unannounced = custom({
      tables: (plan) => plan.sections(sdt)[0].services.forEach((each) => (each.eit_present_following_flag = 0)),
    })
    expect(findingsOf({ seconds: 25, faults: [...faults, unannounced] }, undefined, { role })).toEqual([])
  })

  it('needs every PMT', () => {
    expect(missing(findingsOf(dvb(5, [...ENCODER, stopped(['pmt/sd'])]), undefined, { role }))).toEqual(['PMT'])
  })

  it.each([
    ['sdt', 'SDT', []],
    ['nit', 'NIT', []],
    ['eit/hd', 'EIT', []],
    ['eit/hd', 'EIT', ['sdt']],
  ])('watches the %s once seen', (name, table, absent) => {
    const bytes = dvb(25, [stopped(absent), stopped([name], { atMs: 2000 })])
    expect(findingsOf(bytes, 'table.missing', { role })).toMatchObject([{ table, severity: 'major' }])
  })
})

describe('partial', () => {
  const role = 'partial'
  const pidOf = (packet) => ((packet[1] & 0x1f) << 8) | packet[2]
  const filtered = (bytes, pids) => concat(packetsOf(bytes).filter((packet) => pids.includes(pidOf(packet))))
  const HD = [0x00, 0x101, 0x111, 0x112, 0x116]

  it.each([
    ['its own PIDs', HD],
    ['all the SI', [...HD, 0x10, 0x11, 0x12, 0x14]],
  ])('is quiet on one service with %s', (_, pids) => {
    expect(findingsOf(filtered(dvb(25, []), pids), undefined, { role })).toEqual([])
  })

  it('is quiet when a tuner server cuts the PAT down to one service, and passes the SDT whole', () => {
    const cut = custom({ tables: (plan) => void plan.sections(pat)[0].programs.splice(2) })
    const bytes = filtered(dvb(25, [cut]), [...HD, 0x10, 0x11, 0x12, 0x14])
    expect(findingsOf(bytes, 'si.service-mismatch')).toHaveLength(2)
    expect(findingsOf(bytes, undefined, { role })).toEqual([])
  })

  it('judges what the SDT says of a service from when that comes', () => {
    const nameless = custom({ tables: (plan) => void (plan.sections(sdt)[0].services[1].descriptors = []) })
    const bytes = dvb(8, [nameless, stopped(['pmt/sd'], { forMs: 4000 })])
    const [finding] = findingsOf(bytes, 'descriptor.missing', { role })
    expect(finding.ms).toBeGreaterThanOrEqual(4000)
  })

  const dying = filtered(dvb(8, [stopped(['pmt/hd'], { atMs: 3000 })]), HD)
  const dead = filtered(dvb(80, [stopped(['pmt/hd'])]), HD)

  it('alarms for a service that came and stops, through two restarts', () => {
    let alarms = open(watch(dying, { role }))
    expect(alarms).toMatchObject([{ table: 'PMT', severity: 'critical' }])
    const { raisedAt } = alarms[0]
    for (let restarts = 0; restarts < 2; restarts++)
      alarms = open(watch(dead, { role, remembered: { role, carriedSi: false } }, alarms))
    expect(alarms).toMatchObject([{ table: 'PMT', raisedAt }])
  })

  it('ends the alarms that the role broadcast had for services that never came', () => {
    const bytes = filtered(dvb(6, []), HD)
    const before = open(watch(bytes, {}))
    expect(before.map(({ table }) => table)).toContain('PMT')
    expect(open(watch(bytes, { role, remembered: { role: 'broadcast', carriedSi: false } }, before))).toEqual([])
  })
})

it('lets program 0 point to the SIT, but not in a stream that has a NIT', () => {
  const toSit = custom({ tables: (plan) => void (plan.sections(pat)[0].programs[0].network_pid = 0x1f) })
  expect(findingsOf(dvb(5, [toSit, stopped(SI)]), 'si.id-mismatch')).toEqual([])
  expect(findingsOf(dvb(5, [toSit]), 'si.id-mismatch')).toMatchObject([{ text: expect.stringContaining('0x001F') }])
})

describe('ATSC', () => {
  const registered = (name) =>
    custom({
      tables: (plan) => plan.sections(pmt)[0].descriptors.push(rawDescriptor(5, Buffer.from(name).toString('hex'))),
    })
  const ATSC = [...ENCODER, registered('GA94')]

  it('is told by its registration, and not asked for SI', () => {
    const { indicators, ...report } = reportOf(dvb(25, ATSC))
    expect(report).toMatchObject({ profile: 'atsc', profile_basis: 'detected', role: 'broadcast', findings: [] })
    const states = Object.fromEntries(indicators.map(({ rule, state }) => [rule.slice(9), state]))
    expect(states).toMatchObject({ '1.3a': 'ok', '3.2': 'not-measured', '3.5a': 'not-measured', '3.7': 'not-measured' })
  })

  it('is told by its PSIP', () => {
    const mgt = longSection(0xc7, 0, [0, 0, 0, 0xf0, 0])
    expect(reportOf(concat([dvb(2, ENCODER), ...packSections(0x1ffb, [mgt])])).profile).toBe('atsc')
  })

  it('is not told by AC-3', () => {
    expect(reportOf(dvb(2, [...ENCODER, registered('AC-3')])).profile).toBe('dvb')
  })

  it.each([
    ['has its SI', [], {}],
    ['has lost its SI, and names its NIT', [stopped(SI)], {}],
    ['had SI in an earlier run', ENCODER, { remembered: { carriedSi: true } }],
  ])('does not take over a DVB station that %s', (_, faults, settings) => {
    expect(reportOf(dvb(3, [...faults, registered('GA94')]), settings).profile).toBe('dvb')
  })

  it('keeps MPEG’s rules, and drops those of an SDT that it carries', () => {
    const bytes = dvb(12, [...ATSC, stopped(['pmt/sd', 'sdt'], { atMs: 3000 })])
    expect(alarmsOf(bytes)).toMatchObject([{ table: 'PMT', severity: 'critical' }])
  })

  it('may have a program on the PIDs that DVB keeps for SI', () => {
    const low = custom({
      station({ services: [service] }) {
        Object.assign(service, { pmtPid: 0x10, pcrPid: 0x11 })
        service.components[0].pid = 0x11
        service.components[1].pid = 0x14
      },
    })
    expect(verdicts(findingsOf(dvb(12, [...ATSC, stopped(['sdt']), low])))).toEqual([])
  })
})

it('calls a profile detected only on evidence', () => {
  const decodingOf = (...args) => observationsOf(...args).findLast(({ name }) => name === 'decoding').value
  const bare = dvb(2, [...ENCODER, stopped(['sdt'])])
  expect(decodingOf(bare)).toMatchObject({ profile: 'dvb', detected: false, guessed: true })
  const german = custom({
    station(station) {
      station.language = 'deu'
      // Subtitles would be DVB's own.
      station.services[0].components.pop()
    },
  })
  expect(decodingOf(dvb(2, [...ENCODER, german]))).toMatchObject({ profile: 'dvb', detected: false, guessed: true })
  expect(decodingOf(dvb(2, []))).toEqual({ profile: 'dvb', detected: true })
  expect(decodingOf(bare, { profile: 'dvb' })).toEqual({ profile: 'dvb', detected: false })
})
