import { describe, expect, it } from 'vitest'
import { HEALTH_CRITERIA } from '../../../core/rules/content/index.ts'
import { Session } from '../../../core/session/session.ts'
import { emergencyInformation } from '../../../core/si/descriptors/isdb/index.ts'
import { custom, generate } from '../../support/streams.ts'
import { edit } from '../rules/content/support.ts'

const stream = (seconds, faults = []) => generate({ seconds, bitrate: 1_000_000, faults })
const CLEAN = stream(25)

/** Each state of each alarm, with times in milliseconds of the stream. */
function watch(bytes, resume = [], settings = {}) {
  const alarms = []
  const emit = (seen) => seen.kind === 'alarm' && alarms.push(seen.alarm)
  new Session({ settings, startAt: 0, stampOf: (ms) => ms, resume, emit }).analyzer.push(bytes)
  return alarms
}

function leftOpen(bytes, rule) {
  const alarm = watch(bytes).findLast((each) => each.rule === rule)
  expect(alarm).toMatchObject({ clearedAt: null })
  return { ...alarm, raisedAt: -1 }
}

const clearings = (bytes, open, settings = {}) =>
  watch(bytes, [open], settings).filter(({ raisedAt, clearedAt }) => raisedAt === open.raisedAt && clearedAt !== null)

/** These may be in the schedule, of which nothing says when it is whole. */
const IN_SCHEDULE = ['guide.overlap', 'guide.segment']

const LASTING = [...HEALTH_CRITERIA].filter(([rule]) => rule !== 'table.version-unchanged')

describe.each(LASTING)('a resumed %s', (rule, { intermittent }) => {
  it('stays while its fault is on air, and clears when the tables are without it', () => {
    const faulty = stream(25, [rule])
    const open = leftOpen(faulty, rule)
    expect(clearings(faulty, open)).toEqual([])
    const cleared = clearings(CLEAN, open)
    expect(cleared).toMatchObject(IN_SCHEDULE.includes(rule) ? [] : [{ clearedBy: 'recovery' }])
    expect(cleared[0]?.clearedAt ?? 0).toBeLessThan(intermittent ? 22_000 : 7000)
  })
})

it('clears a resumed table.version-unchanged when its table has been steady', () => {
  const open = leftOpen(stream(6, ['table.version-unchanged:at=3']), 'table.version-unchanged')
  expect(clearings(CLEAN, open)).toMatchObject([{ clearedBy: 'recovery' }])
})

describe('a resumed alarm is not cleared', () => {
  const emergency = leftOpen(stream(3, ['isdb.emergency']), 'isdb.emergency')

  it.each(['pat', 'pmt/sd', 'nit'])('while the %s, which may have its fault, is away', (table) => {
    const [{ clearedAt }] = clearings(stream(16, [`table.missing:table=${table},for=12`]), emergency)
    expect(clearedAt).toBeGreaterThan(12_000)
  })

  it('when its fault has moved to a slower table', () => {
    const alerts = [{ service_id: 1, start_end_flag: 1, signal_level: 0, areas: [] }]
    const { name: descriptor, tag: descriptor_tag } = emergencyInformation
    const inNit = edit(({ nit }) => nit.descriptors.push({ descriptor, descriptor_tag, alerts }))
    expect(clearings(stream(10, [inNit, 'table.missing:table=nit,for=6']), emergency)).toEqual([])
  })

  it('by a table that lacks a section', () => {
    const lacking = custom({ tables: (plan) => (plan.named('nit')[0].sections[0].last_section_number = 1) })
    expect(clearings(stream(8, [lacking]), emergency)).toEqual([])
  })

  it('while a table flaps too slowly to have been found again', () => {
    const open = leftOpen(stream(10, ['table.flapping']), 'table.flapping')
    expect(clearings(stream(24, ['service.rename:at=8,for=8,every=16']), open)).toEqual([])
  })
})

describe('a resumed alarm whose fault is no longer looked for', () => {
  it.each([
    ['isdb.remote-key', 'isdb.remote-key', { rules: { 'isdb.remote-key': 'off' } }],
    ['isdb.remote-key', 'isdb.remote-key', { ignorePids: [0x10] }],
    ['table.missing', 'table.missing:table=sdt', { rules: { 'table.missing': 'off', 'table.late': 'off' } }],
    ['table.missing', 'table.missing:table=sdt', { ignorePids: [0x11] }],
  ])('closes at once, and not as a recovery: %s, %s, %j', (rule, fault, settings) => {
    const faulty = stream(8, [fault])
    const open = leftOpen(faulty, rule)
    expect(watch(faulty, [open], settings)).toMatchObject([{ rule, clearedAt: 0, clearedBy: 'stopped' }])
    expect(clearings(faulty, open, { rules: { 'isdb.area-code': 'off' }, ignorePids: [0x777] })).toEqual([])
  })

  it.each([
    ['pid.bitrate', { bitrateLimits: [{ min: 1 }] }],
    ['captions.silent', { captionsSilentAfterMs: 60_000 }],
  ])('closes when the setting that %s needs is gone', (rule, settings) => {
    const open = { rule, rules: [rule], cause: 'old', table: null, pid: null, raisedAt: -1, clearedAt: null }
    expect(clearings(stream(2), open)).toMatchObject([{ clearedAt: 0, clearedBy: 'stopped' }])
    expect(clearings(stream(2), open, settings)).toEqual([])
  })
})

it('keeps the alarm for one service’s EIT while the others’ come', () => {
  const faulty = stream(12, ['table.missing:table=eit/sd'])
  const open = leftOpen(faulty, 'table.missing')
  expect(clearings(faulty, open)).toEqual([])
  expect(clearings(CLEAN, open)).toMatchObject([{ clearedBy: 'recovery' }])
  expect(clearings(CLEAN, open)[0].clearedAt).toBeLessThan(3000)
})
