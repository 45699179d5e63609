import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { createGenerator } from '../../../core/generator/index.ts'
import { say } from '../../../core/messages/index.ts'
import { DVB } from '../../../electron/inputs/dvb/abi.ts'
import { captureTuner } from '../../../electron/inputs/dvb/capture.ts'
import { Frontend } from '../../../electron/inputs/dvb/frontend.ts'
import { listTuners } from '../../../electron/inputs/dvb/list.ts'
import { Scans } from '../../../electron/inputs/dvb/scans.ts'
import { SignalWatch } from '../../../electron/inputs/dvb/signal.ts'
import { persist } from '../../../electron/inputs/persist.ts'
import { parseInputUrl } from '../../../electron/inputs/url.ts'
import { FakeTuner } from '../../support/fake-tuner.ts'
import { Recorder, until } from '../../support/recorder.ts'

async function capture(tuner, query = 'system=isdbt&channel=30') {
  const got = new Recorder()
  const source = await persist(captureTuner(parseInputUrl(`dvb://0?${query}`), tuner), got)
  onTestFinished(() => source.close())
  return Object.assign(got, { close: () => source.close() })
}

async function tuned(query) {
  const tuner = Object.assign(new FakeTuner(), { systems: Object.keys(DVB).filter((name) => name.startsWith('SYS_')) })
  await (await capture(tuner, query)).close()
  return tuner
}

describe('a channel number', () => {
  // As in the scan tables of the Linux TV project, and the centres of the European rasters.
  it.each([
    ['isdbt&channel=7', 177_142_857, 6e6],
    ['isdbt&channel=14', 473_142_857, 6e6],
    ['isdbt&channel=28', 557_142_857, 6e6],
    ['isdbt&plan=jp&channel=27', 557_142_857, 6e6],
    ['dvbt&channel=5', 177_500_000, 7e6],
    ['dvbt2&channel=21', 474_000_000, 8e6],
    ['dvbt&channel=69', 858_000_000, 8e6],
  ])('%s is %i Hz', (query, frequency, bandwidth) => {
    expect(parseInputUrl(`dvb://0?system=${query}`).tuning).toMatchObject({ frequency, bandwidth })
  })

  it.each([
    ['channel=30', /add system=/],
    ['system=isdbt', /add channel= or frequency=/],
    ['system=isdbt&channel=2', /plan br has no channel 2/],
    ['system=isdbt&channel=30&frequency=569142857', /not both/],
    ['system=dvbt&frequency=474000', /frequency in hertz/],
    ['system=dvbt&channel=21&plp=1', /no option "plp"/],
    ['system=dvbc&frequency=346e6', /add symbol_rate=/],
    ['system=dvbs&frequency=11362e6&symbol_rate=22e6', /add polarization=/],
    ['system=dvbs&frequency=3900e6&symbol_rate=22e6&polarization=h', /give lnb=/],
  ])('is refused in %s', (query, remedy) => expect(() => parseInputUrl(`dvb://0?${query}`)).toThrow(remedy))
})

describe('tuning', () => {
  it('asks for every layer of ISDB-T, and then for every PID', async () => {
    const { properties, calls, openDevices } = await tuned('system=isdbt&channel=30')
    expect(properties).toEqual({
      DTV_DELIVERY_SYSTEM: DVB.SYS_ISDBT,
      DTV_FREQUENCY: 569_142_857,
      DTV_BANDWIDTH_HZ: 6_000_000,
      DTV_INVERSION: DVB.INVERSION_AUTO,
      DTV_ISDBT_LAYER_ENABLED: 7,
      DTV_ISDBT_PARTIAL_RECEPTION: 0,
      DTV_ISDBT_SOUND_BROADCASTING: 0,
    })
    expect(calls.at(-1)).toBe('DMX_SET_PES_FILTER 0020000000000000020000001400000004000000')
    expect(openDevices).toBe(0)
  })

  it.each([
    ['dvbt2&channel=21&plp=0', { DTV_STREAM_ID: 0 }],
    ['dvbc&frequency=346e6&symbol_rate=6900000&modulation=256qam', { DTV_SYMBOL_RATE: 6_900_000, DTV_MODULATION: 5 }],
    ['isdbs&frequency=11727480000&stream_id=0x4010', { DTV_FREQUENCY: 1_049_480, DTV_STREAM_ID: 0x4010 }],
    ['dvbs&frequency=3900e6&lnb=5150e6&symbol_rate=7500000&fec=3/4', { DTV_FREQUENCY: 1_250_000, DTV_INNER_FEC: 3 }],
    ['dvbs2&frequency=12188e6&polarization=h&symbol_rate=27500000', { DTV_FREQUENCY: 1_588_000 }],
  ])('sets up %s', async (query, properties) => {
    expect((await tuned(`system=${query}`)).properties).toMatchObject(properties)
  })

  it('gives a universal LNB 13 V and no tone for the low band, vertical', async () => {
    const { calls } = await tuned('system=dvbs&frequency=11362e6&polarization=v&symbol_rate=22e6')
    expect(calls.slice(0, 3)).toEqual(['FE_SET_TONE 1', 'FE_SET_VOLTAGE 0', 'DTV_TUNE'])
  })

  it('tells a DiSEqC switch before it starts the tone', async () => {
    const { calls } = await tuned('system=dvbs2&frequency=12188e6&polarization=h&symbol_rate=27500000&diseqc=2')
    expect(calls.slice(0, 6)).toEqual([
      'FE_SET_TONE 1',
      'FE_SET_VOLTAGE 1',
      'FE_DISEQC_SEND_MASTER_CMD e01038f7000004',
      'FE_DISEQC_SEND_BURST 1',
      'FE_SET_TONE 0',
      'DTV_TUNE',
    ])
  })

  it.each([
    [{ refuse: () => 'EBUSY' }, /Tuner 0 is busy/],
    [{ refuse: (device) => (device.includes('demux') ? 'EACCES' : undefined) }, /group "video"/],
    [{ devices: async () => [] }, /unplugged or does not exist/],
    [{ systems: ['SYS_DVBT', 'SYS_DVBT2'] }, /does not support ISDB-T, only DVB-T, DVB-T2/],
    [{ leastFrequency: 900e6 }, /cannot be tuned to ISDB-T at 569.14 MHz/],
  ])('fails with its own message, and closes everything: %#', async (trouble, text) => {
    const tuner = Object.assign(new FakeTuner(), trouble)
    await expect(capture(tuner)).rejects.toThrow(text)
    expect(tuner.openDevices).toBe(0)
  })
})

describe('the signal', () => {
  const [ABSENT, DB, RELATIVE, COUNT] = [0, DVB.FE_SCALE_DECIBEL, DVB.FE_SCALE_RELATIVE, DVB.FE_SCALE_COUNTER]
  const counts = (...values) => values.map((value) => [COUNT, value])

  async function watching(limits = {}) {
    const [tuner, got] = [new FakeTuner(), new Recorder()]
    const [frontend, watch] = [await Frontend.open(tuner, 0, 0, 'read'), new SignalWatch(limits, got)]
    const read = async (statistics) => {
      tuner.statistics = statistics
      return watch.read(await frontend.statistics())
    }
    return { got, read }
  }

  it('is given for each layer, and what the driver does not give is absent', async () => {
    const { got, read } = await watching()
    const reading = (errors, bits, blocks) => ({
      DTV_STAT_SIGNAL_STRENGTH: [[DB, -61_500]],
      DTV_STAT_CNR: [
        [RELATIVE, 0x8000],
        [DB, 27_000],
        [DB, 21_250],
        [ABSENT, 9],
      ],
      DTV_STAT_POST_ERROR_BIT_COUNT: counts(errors, 0, errors),
      DTV_STAT_POST_TOTAL_BIT_COUNT: counts(bits, 5, bits / 2),
      DTV_STAT_ERROR_BLOCK_COUNT: counts(blocks, 0, blocks),
    })
    await read(reading(500, 2 ** 40, 70))
    expect(got.occurred).toEqual([])
    expect(await read(reading(510, 2 ** 40 + 1e6, 73))).toEqual({
      'tuner.level': -61.5,
      'tuner.cnr-percent': 50,
      'tuner.cnr:A': 27,
      'tuner.cnr:B': 21.25,
      'tuner.ber-post': 1e-5,
      'tuner.ber-post:B': 2e-5,
      'tuner.uncorrected': 3,
      'tuner.uncorrected:A': 0,
      'tuner.uncorrected:B': 3,
    })
    expect(got.occurred).toMatchObject([{ rule: 'tuner.signal', count: 3 }])
    expect(await read(reading(0, 0, 0))).not.toHaveProperty(['tuner.uncorrected'])
  })

  it('alarms on a weak layer after three readings, and clears after three', async () => {
    const { got, read } = await watching({ cnrDb: 18 })
    const raised: boolean[] = []
    for (const db of [17, 19, 17, 17, 17, 19, 17, 19, 19, 19]) {
      await read({
        DTV_STAT_CNR: [
          [DB, 25_000],
          [DB, 25_000],
          [DB, db * 1000],
        ],
      })
      raised.push(/layer B fell to 17 dB/.test(got.held.get('tuner.signal') ?? ''))
    }
    expect(raised.map(Number).join('')).toBe('0000111110')
  })

  it('alarms on bit errors from a driver that counts only now and then', async () => {
    const { got, read } = await watching()
    for (const n of [0, 1, 1, 1])
      await read({ DTV_STAT_POST_ERROR_BIT_COUNT: counts(n * 900), DTV_STAT_POST_TOTAL_BIT_COUNT: counts(n * 1e6) })
    expect(got.held.get('tuner.signal')).toMatch(/rose to 9e-4/)
  })

  it('gives no packets and no figures without a lock', async () => {
    const tuner = Object.assign(new FakeTuner(), { statistics: { DTV_STAT_CNR: [[DB, 9]] }, read: () => 188 })
    const got = await capture(tuner)
    await until(() => got.length > 0)
    tuner.locks = () => false
    await until(() => got.troubled)
    const [length, figures] = [got.length, got.figures.length]
    await until(() => got.figures.length > figures)
    expect([got.length, got.figures.at(-1)]).toEqual([length, { 'tuner.lock': 0 }])
    expect(got.problems).toMatchObject([{ rule: 'tuner.unlocked' }])
    tuner.locks = () => true
    await until(() => got.length > length)
    expect([got.splices, got.troubled]).toEqual([[length], false])
  })

  it('tells of a lock that was lost too briefly for the input to count as lost', async () => {
    vi.useFakeTimers({ toFake: ['performance'] })
    onTestFinished(() => void vi.useRealTimers())
    let checks = 0
    const got = await capture(Object.assign(new FakeTuner(), { locks: () => ++checks !== 2 }))
    await until(() => got.figures.length > 0)
    expect([got.occurred, got.figures[0]]).toMatchObject([[{ rule: 'tuner.unlocked' }], { 'tuner.lock': 0 }])
  })
})

describe('the list of tuners', () => {
  const list = (trouble) => listTuners(async () => Object.assign(new FakeTuner(), trouble))

  it('describes one that is busy', async () => {
    expect((await list({ refuse: (_, mode) => (mode === 'write' ? 'EBUSY' : undefined) })).items).toEqual([
      { adapter: 0, frontend: 0, name: 'Bench tuner', systems: ['isdbt'], busy: true, problem: null },
    ])
  })

  it('says why it cannot', async () => {
    expect(say((await list({ refuse: () => 'EACCES' })).items[0].problem)).toContain('"video"')
    expect(say((await list({ devices: async () => [] })).problem)).toContain('No tuner was found')
  })
})

describe('a scan', () => {
  function station() {
    const tuner = Object.assign(new FakeTuner(), { leastFrequency: 470e6 })
    const generator = createGenerator({ profile: 'isdb-tb', startAt: Date.UTC(2026, 0) })
    let ms = 0
    tuner.locks = ({ DTV_FREQUENCY }) => DTV_FREQUENCY === 479_142_857
    tuner.read = (into) => {
      const bytes = generator.until((ms += 200))
      into.set(bytes)
      return bytes.length
    }
    return { tuner, scans: new Scans(async () => tuner) }
  }

  it('passes over what is empty or out of range, and names the services of what locks', async () => {
    const { tuner, scans } = station()
    await scans.start({ adapter: 0, from: 13, to: 16, waitMs: 10 })
    await until(() => scans.get(0).state !== 'running')
    const { items, ...progress } = scans.get(0)
    expect(progress).toEqual({ state: 'done', done: 4, total: 4, frequency: null, problem: null })
    expect(items).toMatchObject([{ url: 'dvb://0?system=isdbt&channel=15', channel: 15, cnr_db: null }])
    const named = { service_name: expect.any(String), virtual_channel: expect.stringMatching(/^\d\d\.\d\d$/) }
    expect(items[0].services).toMatchObject([named, named, named])
    expect(tuner.openDevices).toBe(0)
  })

  it('frees the tuner when it is stopped', async () => {
    const { tuner, scans } = station()
    await scans.start({ adapter: 0, plan: 'jp' })
    await scans.stop(0)
    expect([scans.get(0).state, scans.get(0).total, tuner.openDevices]).toEqual(['stopped', 50, 0])
  })

  it('does not start on a plan that the tuner cannot receive', async () => {
    await expect(station().scans.start({ adapter: 0, plan: 'eu' })).rejects.toThrow('does not support DVB-T, DVB-T2')
  })
})
