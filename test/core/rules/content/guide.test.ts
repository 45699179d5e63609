import { describe, expect, it } from 'vitest'
import { formatSpan } from '../../../../core/rules/content/span.ts'
import { rawDescriptor } from '../../../support/sections.ts'
import { START_AT } from '../../../support/streams.ts'
import { edit, judge, verdicts } from './support.ts'

const HOUR_MS = 3_600_000
const shift = (event, ms) => (event.start_time = new Date(Date.parse(event.start_time) + ms).toISOString())

describe('present and following', () => {
  it('accepts a gap between programmes, with an empty section', () => {
    expect(judge(edit(({ present }) => (present.events = [])))).toEqual([])
  })

  it('accepts several events for an NVOD reference', () => {
    const reference = edit(({ sdt, present, following }) => {
      sdt.services[0].descriptors.push(rawDescriptor(0x4b, '06400640c801'))
      present.events.push(following.events[0])
      for (const event of present.events) event.start_time = null
    })
    expect(judge(reference)).toEqual([])
  })

  it('finds one event as both, but not for the moment that a change takes', () => {
    const same = (times) =>
      edit(({ present, following }) => (following.events = [{ ...present.events[0], running_status: 1 }]), times)
    expect(verdicts(judge(same({ atMs: 3000 })))).toEqual(['warning guide.present-following'])
    expect(judge(same({ atMs: 3000, forMs: 3000 }))).toEqual([])
  })

  it('lets a paused event be overlapped', () => {
    expect(judge(['guide.overlap', 'guide.following-running:status=3'])).toEqual([])
  })

  it('finds events out of order', () => {
    expect(judge(edit(({ schedule }) => schedule[9].events.reverse()))).toMatchObject([
      { rule: 'guide.overlap', text: expect.stringContaining('listed after it') },
    ])
  })
})

describe('guide.present-time', () => {
  it('grows from info to a warning, as one finding, while the guide stays stuck', () => {
    const stuck = 'guide.present-time:minutes=29.7'
    expect(verdicts(judge(stuck, { seconds: 15 }))).toEqual(['info guide.present-time'])
    expect(verdicts(judge(stuck, { seconds: 35 }))).toEqual(['warning guide.present-time'])
  })

  it('finds a guide in UTC beside a clock in UTC-3', () => {
    const utc = edit(({ present, following }) =>
      [present, following].forEach(({ events }) => shift(events[0], 3 * HOUR_MS)),
    )
    expect(judge(utc)).toMatchObject([{ severity: 'warning', text: expect.stringContaining('starts in more than') }])
  })

  it('lets an event of no set length run on', () => {
    const open = edit(({ present }) => {
      shift(present.events[0], -9 * HOUR_MS)
      present.events[0].duration = null
    })
    expect(judge(open)).toEqual([])
  })

  it('needs the stream’s clock', () => {
    expect(judge(['guide.present-time', 'table.missing:table=tot'])).toEqual([])
  })
})

describe('guide.segment', () => {
  it('finds a schedule that is a day out', () => {
    expect(verdicts(judge('guide.segment:hours=24', { seconds: 25 }))).toEqual(['info guide.segment'])
  })

  it('lets ISDB, and not DVB, count from the first of the month', () => {
    // The tenth is the second day of the third table.
    const monthly = edit(({ schedule }) => {
      for (const section of schedule) {
        const number = section.section_number + 64
        Object.assign(section, { table_id: 0x52, last_table_id: 0x52, last_section_number: 184 })
        Object.assign(section, { section_number: number, segment_last_section_number: number })
      }
    })
    expect(judge(monthly, { seconds: 25 })).toEqual([])
    expect(verdicts(judge(monthly, { seconds: 25, profile: 'dvb' }))).toEqual(['info guide.segment'])
  })

  it('accepts in the first segment the programme that runs through midnight', () => {
    const lateFilm = (duration) =>
      edit(({ schedule }) =>
        schedule[0].events.push({
          ...schedule[9].events[0],
          event_id: 1,
          start_time: '2025-03-09T23:00:00-03:00',
          duration,
        }),
      )
    expect(judge(lateFilm(7200))).toEqual([])
    expect(verdicts(judge(lateFilm(3600)))).toEqual(['info guide.segment'])
  })
})

it.each([
  ['segment_last_section_number', edit(({ schedule }) => (schedule[1].segment_last_section_number = 16))],
  ['last_section_number', edit(({ following }) => (following.last_section_number = 0))],
  ['table_id', edit(({ plan }) => (plan.named('schedule/hd')[0].pid = 0x27))],
])('finds a wrong %s', (field, fault) => {
  const findings = judge(fault, { seconds: 9 }).filter(({ rule }) => rule === 'guide.numbering')
  expect(findings).toMatchObject([{ text: expect.stringContaining(` has ${field} `) }])
})

describe('time.offset', () => {
  const live = { liveAt: START_AT }

  it('says that UTC is sent in place of UTC-3, and does not blame the guide as well', () => {
    expect(judge('time.offset', live)).toMatchObject([
      { rule: 'time.offset', table: 'TOT', text: expect.stringContaining('UTC seems to be sent in place of UTC-3') },
    ])
  })

  it('names the zone that a DVB station sends', () => {
    const [{ text }] = judge('time.offset:seconds=3600', { ...live, profile: 'dvb' })
    expect(text).toContain('UTC+1 seems to be sent in place of UTC.')
  })

  it('waits for a second reading of a small error, and offers no zone for it', () => {
    const [{ ms, text }] = judge('time.offset:seconds=-20', live)
    expect(ms).toBeCloseTo(5100, -2.5)
    expect(text).toMatch(/2[01] s behind .* limit is 10 s\. Check the time source/)
    expect(judge('time.offset:seconds=-20,at=4,for=4', live)).toEqual([])
  })

  it('takes its limit from the settings', () => {
    expect(verdicts(judge('time.offset:seconds=5', { ...live, settings: { timeToleranceMs: 2000 } }))).toEqual([
      'warning time.offset',
    ])
  })

  it('says nothing of a file', () => {
    expect(judge('time.offset:seconds=120')).toEqual([])
  })
})

it.each([
  [400, '0 s'],
  [20_400, '20 s'],
  [130_000, '2 min 10 s'],
  [3 * HOUR_MS - 700, '3 h'],
  [50 * HOUR_MS, '2 d 2 h'],
])('writes %i ms as %s', (ms, text) => {
  expect(formatSpan(ms)).toBe(text)
})
