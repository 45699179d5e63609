import fc from 'fast-check'
import { expect, it } from 'vitest'
import { say } from '../../../core/messages/index.ts'
import { UserError } from '../../../electron/errors.ts'
import { readChannelFile } from '../../../electron/inputs/dvb/channel-file.ts'
import { parseInputUrl } from '../../../electron/inputs/url.ts'

const FILE = `\ufeff# FREQUENCY = 1
[Farol HD]\r
\tSERVICE_ID = 23584\r
\tVCHANNEL = 7.1
\tDELIVERY_SYSTEM = ISDBT
\tFREQUENCY = 569142857
\tBANDWIDTH_HZ = 6000000
\tISDBT_LAYERA_MODULATION = QAM/AUTO
[Farol Móvel]
\tSERVICE_ID = 23608
\tFREQUENCY = 569142857
\tBANDWIDTH_HZ = 6000000
\tDELIVERY_SYSTEM = ISDBT
[CHANNEL]
\tDELIVERY_SYSTEM = DVBT2
\tFREQUENCY = 474000000
\tMODULATION = QAM/256
\tCODE_RATE_HP = 2/3
\tSTREAM_ID = 1
[CHANNEL]
\tDELIVERY_SYSTEM = DVBS2
\tFREQUENCY = 11362000
\tPOLARIZATION = HORIZONTAL
\tSYMBOL_RATE = 22000000
\tMODULATION = PSK/8
\tINNER_FEC = AUTO
\tSTREAM_ID = 4294967295
\tLNB = UNIVERSAL
\tSAT_NUMBER = 1
[Abroad]
\tDELIVERY_SYSTEM = ATSC
\tFREQUENCY = 57000000
[Blank]
\tDELIVERY_SYSTEM = ISDBT
\tFREQUENCY =
`

it('makes one input of each multiplex, and says what it skipped', () => {
  const { items, skipped } = readChannelFile(FILE, 1)
  expect(items.map(({ url }) => url)).toEqual([
    'dvb://1?system=isdbt&frequency=569142857&bandwidth=6000000',
    'dvb://1?system=dvbt2&frequency=474000000&modulation=256qam&fec=2/3&plp=1',
    'dvb://1?system=dvbs2&frequency=11362000000&symbol_rate=22000000&modulation=8psk&polarization=h&lnb=universal&diseqc=2',
  ])
  expect(items.flatMap(({ services }) => services)).toEqual([
    { service_id: 23584, service_name: 'Farol HD', virtual_channel: '7.1' },
    { service_id: 23608, service_name: 'Farol Móvel', virtual_channel: null },
  ])
  expect(skipped.map((each) => say(each))).toEqual([
    'Skipped [Abroad]: DELIVERY_SYSTEM = ATSC',
    'Skipped [Blank]: FREQUENCY = ',
  ])
})

it('refuses an older format, and names the converter', () => {
  expect(() => readChannelFile('T 474000000 8MHz 2/3 NONE QAM64 8k 1/8 NONE', 0)).toThrow('dvb-format-convert')
})

it('gives only URLs that can be opened, however the file is damaged', () => {
  const changes = fc.array(fc.tuple(fc.nat(FILE.length), fc.string({ maxLength: 3 })), { maxLength: 20 })
  fc.assert(
    fc.property(changes, (list) => {
      const text = list.reduce((text, [at, put]) => text.slice(0, at) + put + text.slice(at + 1), FILE)
      let items = []
      try {
        items = readChannelFile(text, 0).items
      } catch (error) {
        expect(error).toBeInstanceOf(UserError)
      }
      for (const { url } of items) expect(parseInputUrl(url).kind).toBe('dvb')
    }),
    { seed: 1, numRuns: 500 },
  )
})
