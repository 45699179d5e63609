/** Records each fault of the generator alone, from its start until after its alarms have cleared. */
import { test } from 'vitest'
import { FAULTS, reportOf } from './internals.ts'
import { chunksOf, play } from './live.ts'
import { expectRecorded } from './recorded.ts'
import { reportLines } from './report-lines.ts'

const AT = 4
/** In seconds: how long a fault lasts, and how long the run goes on after it. */
const USUAL = [8, 8]
const LENGTHS = {
  'table.burst': [12, 12],
  'table.flapping': [12, 36],
  'table.version-unchanged': [8, 16],
  'tr101290.2.1': [6, 30],
  'tr101290.3.1a': [24, 26],
  'tr101290.3.1b': [32, 20],
  'tr101290.3.5b': [32, 20],
  'tr101290.3.6b': [32, 20],
  'tr101290.3.8': [64, 62],
  'tr101290.3.3': [2, 7],
  'tr101290.3.9': [2, 7],
  'stream.overload': [2, 33],
  'guide.segment': [14, 16],
  'table.misplaced': [4, 32],
  'isdb.area-code': [14, 6],
  'isdb.partial-reception': [14, 6],
  'si.id-mismatch': [14, 6],
  'si.service-mismatch': [14, 6],
  'time.offset': [24, 24],
}

/** These faults raise an alarm only on an input that has their setting. */
export const SETTINGS = {
  'captions.silent': { captionsSilentAfterMs: 3000 },
  'pid.bitrate': { bitrateLimits: [{ pid: 0x111, min: 100_000 }] },
}

export const faultsOf = (profile) =>
  FAULTS.filter(({ standard }) => !standard || profile.startsWith(standard)).map(({ name }) => name)

export function testEachFault(profile) {
  test.each(['none', ...faultsOf(profile)])(`${profile}: %s`, (name) => {
    const [lasts, after] = LENGTHS[name] ?? USUAL
    const faults = name === 'none' ? [] : [`${name}:at=${AT},for=${lasts}`]
    const scenario = { profile, faults, seconds: AT + lasts + after, settings: SETTINGS[name] ?? {} }
    const chunks = chunksOf(scenario)
    return expectRecorded(`faults/${profile}/${name}`, {
      [`analyze ${faults[0] ?? 'a clean station'}`]: reportLines(reportOf(chunks, scenario.settings)),
      live: play(scenario, chunks).lines,
    })
  })
}
