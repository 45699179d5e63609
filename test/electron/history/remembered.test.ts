import { expect, it } from 'vitest'
import { openStore } from '../../support/history.ts'
import { custom, observationsOf } from '../../support/streams.ts'

const withoutRole = (observations) => observations.filter(({ name }) => name !== 'role')

it('knows from the sections of a history that has no roles which inputs have carried SI', () => {
  const { record, query } = openStore()
  const station = withoutRole(observationsOf({ seconds: 2, profile: 'dvb' }))
  record(station, 'station')
  record(
    station.filter(({ kind, pid }) => kind !== 'section' || ![0x10, 0x12, 0x14].includes(pid)),
    'encoder',
  )
  expect(Object.fromEntries(query('remembered'))).toEqual({
    station: { carriedSi: true },
    encoder: { carriedSi: false },
  })
})

it('knows the role, the SI and the country when no section is left', () => {
  const { record, query } = openStore()
  const faults = [custom({ station: (station) => void (station.country = 'PHL') })]
  record(observationsOf({ seconds: 2, faults }, { role: 'partial' }).filter(({ kind }) => kind !== 'section'))
  const locale = { country: 'PHL', utcOffsetMinutes: 480 }
  expect(query('remembered').get('main')).toEqual({ carriedSi: true, role: 'partial', locale })
})
