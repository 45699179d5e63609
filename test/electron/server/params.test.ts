import { expect, test } from 'vitest'
import { parseInstant } from '../../../core/api/instant.ts'

const MIDNIGHT = Date.UTC(2027, 0, 31)

test.each([
  ['2027-01-31', 0],
  ['2027-01-31T00:00', 0],
  ['2027-01-30T21:00:00-03:00', 0],
  ['2027-01-31T05:30+0530', 0],
  ['2027-01-31T09:00:00 09:00', 0],
  ['2027-01-30 21:00:01-03', 1000],
  ['2027-01-31 00:00:00.250000+00:00', 250],
  ['2027-01-31T00:00:00,500000000+00:00', 500],
  ['2027-01-31t00:00:02z', 2000],
])('the instant %s', (text, ms) => expect(parseInstant(text)).toBe(MIDNIGHT + ms))

test.each([
  '',
  '1',
  'today',
  '2027-02-30',
  '2027-13-01',
  '2027-01-31T25:00',
  '2027-01-31T02',
  '2027-01-31T02:30+25:00',
  '31/01/2027',
])('%j is no instant', (text) => expect(parseInstant(text)).toBeNaN())
