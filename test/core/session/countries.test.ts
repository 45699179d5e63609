import { describe, expect, it } from 'vitest'
import { contextOf, isTimeBaseInDoubt } from '../../../core/profiles/context.ts'
import { Analyzer } from '../../../core/session/analyzer.ts'
import { sectionTree } from '../../../core/si/section.ts'
import { nit, tot } from '../../../core/si/tables/index.ts'
import { UTF_8_OR_LATIN_TEXT } from '../../../core/si/text/index.ts'
import { analyse, custom, generate, observationsOf, reportOf, START_AT } from '../../support/streams.ts'

const HOUR_MS = 3_600_000
const from = (country) => custom({ station: (station) => void (station.country = country) })
const inTot = (fields) =>
  custom({ tables: (plan) => void Object.assign(plan.sections(tot)[0].descriptors[0].regions[0], fields) })
const station = (seconds, ...faults) => ({ seconds, bitrate: 1_000_000, faults })
const contextAfter = (stream, settings = {}) => analyse(stream, settings).inspection.env.context

it.each([
  ['BRA', -180],
  ['ARG', -180],
  ['VEN', -240],
  ['per', -300],
  ['CRI', -360],
  ['BWA', 120],
  ['LKA', 330],
  ['PHL', 480],
  ['CHL', -180],
])('reads the times of %s as %i minutes from UTC', (country, utcOffsetMinutes) => {
  expect(contextAfter(station(2, from(country)))).toMatchObject({ profile: 'isdb-tb', utcOffsetMinutes })
})

it('takes off the offset that the TOT gives, for a station in Peru that sends Brazil’s time', () => {
  const twoHoursBehind = inTot({ local_time_offset_polarity: 1, local_time_offset: 120 })
  expect(contextAfter(station(2, from('PER'), twoHoursBehind)).utcOffsetMinutes).toBe(-180)
})

it('believes the TOT before the ratings, and the ratings where there is no TOT', () => {
  expect(contextAfter(station(2, inTot({ country_code: 'PER' }))).country).toBe('PER')
  expect(contextAfter(station(2, from('PER'), inTot({ country_code: 'BRA' }))).country).toBeUndefined()
  expect(contextAfter(station(2, from('PER'), 'table.missing:table=tot')).country).toBe('PER')
})

it('leaves the time base in doubt for an unlisted country that both the TOT and the ratings name', () => {
  const decodingOf = (...faults) => analyse(station(2, ...faults)).analyzer.decoding
  expect(decodingOf(from('COL')).locale).toEqual({ country: 'COL' })
  expect(isTimeBaseInDoubt(decodingOf(from('COL')))).toBe(true)
  expect(decodingOf(inTot({ country_code: 'POR' })).locale).toBeUndefined()
  expect(decodingOf(from('POR'), inTot({ country_code: 'BRA' })).locale).toBeUndefined()
})

it('finds the country under a profile that is set, and lets the user’s settings win', () => {
  const stream = station(2, from('PHL'))
  expect(contextAfter(stream, { profile: 'isdb-tb' }).utcOffsetMinutes).toBe(480)
  const context = contextAfter(stream, { utcOffsetMinutes: 0, charset: 'latin1' })
  expect(context).toMatchObject({ utcOffsetMinutes: 0, charset: { name: 'iso-8859-1' } })
})

it('gives history what it needs to read the sections in the same way', () => {
  const { value } = observationsOf(station(2, from('PHL'))).find(({ name }) => name === 'decoding')
  const stored = JSON.parse(JSON.stringify(value))
  expect(contextOf(stored)).toMatchObject({ utcOffsetMinutes: 480, charset: UTF_8_OR_LATIN_TEXT })
})

it.each(['utf8', 'latin1'])('reads %s where the country has UTF-8', (encoding) => {
  expect(UTF_8_OR_LATIN_TEXT.decode(Buffer.from('Santo Niño', encoding))).toBe('Santo Niño')
})

describe('a live input', () => {
  // The generator writes the time of UTC-3, so in Peru those digits are right two hours later.
  const inPeru = START_AT + 2 * HOUR_MS
  const lateTot = station(
    16,
    inTot({ country_code: 'PER' }),
    'table.missing:table=tot,for=7',
    'tr101290.1.4:at=4,for=1',
  )

  it('takes up a country that is named late, and keeps what it had found', () => {
    const { findings, inspection } = analyse(lateTot, {}, inPeru)
    expect(inspection.env.context.utcOffsetMinutes).toBe(-300)
    expect(new Set(findings.map(({ rule }) => rule))).toEqual(new Set(['tr101290.1.4']))
  })

  it('keeps through a loss a country that only its ratings name, and gives it up for another station’s', () => {
    const countries = []
    const analyzer = new Analyzer({}, { decoding: ({ locale }) => countries.push(locale?.country) })
    const peru = generate(station(16, from('PER'), inTot({ country_code: 'XXX' })))
    for (const bytes of [peru, peru, generate(station(6, from('PHL'))), generate(station(16, from('---')))]) {
      analyzer.push(bytes)
      analyzer.gap('lost')
    }
    expect(countries).toEqual(['PER', 'PHL', undefined])
  })

  it('starts from the country of its last run', () => {
    const remembered = { carriedSi: true, locale: { country: 'PER', utcOffsetMinutes: -300 } }
    const { inspection } = analyse({ ...lateTot, seconds: 5 }, { remembered }, inPeru)
    expect(inspection.env.context.utcOffsetMinutes).toBe(-300)
  })

  it.each([
    ['CHL', 1, /UTC-4 seems .* set utc_offset_minutes to -240/],
    ['BRA', -8.5, /UTC\+5:30 seems .* set utc_offset_minutes to 330/],
  ])('names the setting when %s does not settle the time base', (country, hours, words) => {
    const { findings } = analyse(station(7, from(country)), {}, START_AT + hours * HOUR_MS)
    expect(findings).toMatchObject([{ rule: 'time.offset', text: expect.stringMatching(words) }])
  })
})

describe('Brazil’s numbering', () => {
  const renumbered = [
    custom({ station: ({ services }) => services.forEach((service, index) => (service.id = 1 + index)) }),
    custom({
      tables(plan) {
        const [network] = plan.sections(nit)
        network.network_id += 1
        const delivery = network.transport_streams[0].descriptors.find((each) => 'area_code' in each)
        Object.assign(delivery, { area_code: 0, frequencies: [474 * 7] })
      },
    }),
  ]
  const rulesOf = (country) => reportOf(station(25, from(country), ...renumbered)).findings.map(({ rule }) => rule)

  it('binds Brazil alone', () => {
    expect(rulesOf('BRA').sort()).toEqual(['descriptor.invalid', 'isdb.area-code', 'isdb.service-id', 'si.id-mismatch'])
    expect(rulesOf('BWA')).toEqual([])
  })

  it.each([
    ['BRA', true],
    ['ARG', false],
  ])('explains the area and the call sign of %s: %s', (country, explained) => {
    const { context, onAir } = analyse(station(2, from(country))).inspection.env
    const { copy } = [...onAir.slots].find(({ table }) => table.lane.table === 'NIT')
    const tree = JSON.stringify(sectionTree(copy.bytes, context))
    expect([tree.includes('Minas Gerais'), tree.includes('ZYB600')]).toEqual([explained, explained])
  })
})
