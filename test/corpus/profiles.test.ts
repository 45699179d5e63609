import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { contextFor } from '../../core/profiles/context.ts'
import { detectProfile, ProfileDetector } from '../../core/profiles/detect.ts'
import { declarationOf } from '../../core/si/section.ts'
import { rawSections } from '../support/corpus-packets.ts'
import { corpusPath } from '../support/corpus.ts'

const FILES = Object.entries({ dvb: 'dvb', 'isdb-tb': 'isdb-tb', isdb: 'isdb-jp' }).flatMap(([folder, profile]) =>
  readdirSync(corpusPath(folder))
    .filter((name) => /\.(ts|sec)$/.test(name))
    .map((name) => [`${folder}/${name}`, profile]),
)

/** Tables whose bytes would be just as valid under the profile that they are taken for. */
const UNTELLING = {
  'isdb-tb/integracao.sec': { CAT: 'dvb' },
  // The laboratory's ids do not follow Annex H, and its one-seg PMT is not on a one-seg PID.
  'isdb-tb/one-seg-lab.ts': { PAT: 'dvb' },
  'isdb-tb/one-seg-lab-rs204.ts': { PAT: 'dvb' },
  // Made-up values, with no language, country or network that exists.
  'isdb/download-vectors.sec': { CAT: 'dvb', private: 'dvb' },
  'isdb/vectors.sec': Object.fromEntries(
    ['BIT', 'NBIT', 'LDT', 'PCAT', 'ITT', 'LIT', 'ERT', 'CDT', 'SDTT'].map((table) => [table, 'isdb-tb']),
  ),
}

test.each(FILES)('%s is %s, and at no moment decided otherwise', (name, profile) => {
  const detector = new ProfileDetector()
  const decisions = new Set([profile])
  for (const section of rawSections(name)) {
    detector.add(section)
    if (detector.decided) decisions.add(detector.profile)
  }
  expect(detector.profile).toBe(profile)
  expect([...decisions]).toEqual([profile])
})

test.each(FILES)('each table of %s, alone and without its PID, is %s', (name, profile) => {
  const bare = rawSections(name).map(({ bytes }) => ({ pid: null, bytes }))
  const tables = Map.groupBy(bare, ({ bytes }) => declarationOf(bytes, contextFor(profile)).name)
  const found = [...tables].map(([table, sections]) => [table, detectProfile(sections)])
  expect(Object.fromEntries(found.filter(([, guess]) => guess !== profile))).toEqual(UNTELLING[name] ?? {})
})

test.each(FILES.filter(([, profile]) => profile === 'dvb'))('no single section of %s passes for ISDB', (name) => {
  expect(new Set(rawSections(name).map((section) => detectProfile([section])))).toEqual(new Set(['dvb']))
})
