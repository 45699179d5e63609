/** Every fault of the generator, lasting: each offer for its alarms ends them on the same stream. */
import { describe, expect, test } from 'vitest'
import { withoutChanges } from '../../../core/api/normal/changes.ts'
import { FAULTS } from '../../../core/generator/index.ts'
import { generate } from '../../support/streams.ts'
import { accepting, INPUT, watch } from './normal-support.ts'

const SECONDS = { 'tr101290.3.1a': 23, 'tr101290.3.8': 63, 'table.flapping': 12 }
const SLOW = /^tr101290\.3\.\db$|^si\.|^isdb\.(area|partial)|^guide\.(segment|present-time)|^table\.burst/
const BITRATES = { 'table.burst': 4e6, 'tr101290.3.3': 15e6, 'tr101290.3.9': 30e6, 'stream.overload': 8e6 }
const SETTINGS = {
  'service.lost': { bitrate: 1e6 },
  'packet.only-nulls': { bitrate: 1e6 },
  'captions.silent': { captions_silent_after_ms: 3000 },
  'pid.bitrate': { bitrate_limits: [{ pid: 0x111, min: 100_000 }] },
}
/** These show only as a change. */
const STARTING_LATER = ['table.version-unchanged', 'tr101290.2.3b', 'service.lost']
const DVB_ONLY = new Set(FAULTS.filter(({ standard }) => standard === 'dvb').map(({ name }) => name))

const LEGAL = ['service.rename', 'service.remove', 'packet.duplicate', 'packet.strip-nulls', 'input.lost']
const NEVER_NORMAL = [
  'tr101290.1.1',
  'tr101290.1.2',
  'tr101290.2.1',
  'stream.overload',
  'isdb.emergency',
  'service.lost',
]

function streamOf(name) {
  const bitrate = BITRATES[name] ?? 1e6
  const seconds = SECONDS[name] ?? (bitrate > 5e6 ? 3 : SLOW.test(name) ? 32 : 9)
  const fault = STARTING_LATER.includes(name) ? `${name}:at=3` : name
  return generate({ profile: DVB_ONLY.has(name) ? 'dvb' : 'isdb-tb', seconds, bitrate, faults: [fault] })
}

const names = FAULTS.map(({ name }) => name).filter((name) => !LEGAL.includes(name))
const faultKeys = (alarms) => alarms.flatMap(({ faults }) => faults.map(({ rule, cause }) => `${rule} ${cause}`))

describe.each(names.filter((name) => !NEVER_NORMAL.includes(name)))('%s', (name) => {
  test('is ended by each of its offers, which raise no other alarm, and can be taken back', () => {
    const [bytes, input] = [streamOf(name), { role: 'broadcast', ...SETTINGS[name] }]
    const { alarms, offersOf } = watch(bytes, input)
    expect(alarms).not.toEqual([])
    for (const alarm of new Map(alarms.map((each) => [each.cause, each])).values()) {
      const { offers } = offersOf(alarm)
      expect(offers, alarm.cause).not.toEqual([])
      const others = faultKeys(alarms.filter(({ cause }) => cause !== alarm.cause))
      for (const offer of offers) {
        const accepted = accepting(offer, input)
        const left = faultKeys(watch(bytes, accepted).alarms).filter((key) => !others.includes(key))
        expect(left, JSON.stringify(accepted)).toEqual([])
        expect(withoutChanges(accepted, offer.changes)).toEqual({ ...INPUT, ...input })
      }
    }
  })
})

test.each(names.filter((name) => NEVER_NORMAL.includes(name)))('%s is never normal', (name) => {
  const { alarms, offersOf } = watch(streamOf(name), SETTINGS[name])
  const alarm = alarms.find(({ rules }) => rules.includes(name))
  expect(offersOf(alarm)).toEqual({ offers: [], note: { key: 'normal.never' } })
})
