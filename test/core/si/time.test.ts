import { expect, test } from 'vitest'
import { fromHex, toHex } from '../../../core/bytes.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { date, dateTime, duration, mjdToEpochMs, timeOffset } from '../../../core/si/time.ts'
import { decode } from '../../../core/syntax/decode.ts'
import { encode } from '../../../core/syntax/encode.ts'

const read = (field, hex, profile = 'dvb') => decode({ field }, fromHex(hex), contextFor(profile))

test.each([
  ['the example of NBR 15603-2 §7.2.8', 'isdb-tb', dateTime, 'c079124500', '1993-10-13T12:45:00-03:00'],
  ['the same digits in DVB', 'dvb', dateTime, 'c079124500', '1993-10-13T12:45:00+00:00'],
  ['the same digits in Japan', 'isdb-jp', dateTime, 'c079124500', '1993-10-13T12:45:00+09:00'],
  ['the example of Annex A', 'dvb', date, 'b0a2', '1982-09-06'],
  ['29 February', 'dvb', dateTime, 'ebd1235959', '2024-02-29T23:59:59+00:00'],
  ['1 March', 'isdb-tb', dateTime, 'ebd2000000', '2024-03-01T00:00:00-03:00'],
  ['the last day of the 16 bits', 'dvb', dateTime, 'ffff235959', '2038-04-22T23:59:59+00:00'],
  ['the day after it', 'isdb-jp', dateTime, '0000000000', '2038-04-23T00:00:00+09:00'],
  ['an undefined time', 'dvb', dateTime, 'ffffffffff', null],
  ['a duration of more than a day', 'dvb', duration, '254530', 25 * 3600 + 45 * 60 + 30],
  ['an undefined duration', 'dvb', duration, 'ffffff', null],
  ['an offset', 'dvb', timeOffset, '0530', 330],
])('%s', (_, profile, field, hex, value) => {
  expect(read(field, hex, profile)).toMatchObject({ fields: { field: value }, problems: [] })
  expect(toHex(encode({ field }, { field: value }, contextFor(profile)))).toBe(hex)
})

test('every day up to 28 February 2100 agrees with the formula of Annex A', () => {
  const wrong = []
  for (let mjd = 0x8000; mjd <= 88_127; mjd++) {
    const years = Math.floor((mjd - 15078.2) / 365.25)
    const months = Math.floor((mjd - 14956.1 - Math.floor(years * 365.25)) / 30.6001)
    const day = mjd - 14956 - Math.floor(years * 365.25) - Math.floor(months * 30.6001)
    if (mjdToEpochMs(mjd & 0xffff) !== Date.UTC(1900 + years, months - 2, day)) wrong.push(mjd)
  }
  expect(wrong).toEqual([])
})

test.each(['c0791a4500', 'c079126000', 'c079250000'])('%s is reported as no time', (hex) => {
  expect(read(dateTime, hex)).toMatchObject({ fields: { field: null }, problems: [{ offset: 0 }] })
})
