/** The tuner code against a real kernel's virtual tuner. One guest plays all the scenes of inside/guest.ts. */
import { beforeAll, expect, it } from 'vitest'
import { playScenes } from '../support/senders.ts'

let saw

// The first run on a machine also builds the guest's driver.
beforeAll(async () => {
  if (!process.env.VIGIA_GUEST) throw new Error('Set VIGIA_GUEST to the script that runs a command in the guest.')
  saw = await playScenes([process.env.VIGIA_GUEST], 'guest.ts', { TIMEOUT: '900' })
}, 1_800_000)

it.each(['dvbt', 'dvbt2', 'dvbc', 'dvbs', 'dvbs2'])('tunes and captures %s, with its statistics', (system) => {
  expect(saw[system]).toMatchObject({ inStep: true, alarms: [], figures: { 'tuner.lock': 1, 'tuner.uncorrected': 0 } })
  // The driver gives a perfect signal 34 dB and -34 dBm, less up to 0.68 at random.
  expect(Math.abs(saw[system].figures['tuner.cnr'] - 33.66)).toBeLessThan(0.35)
  expect(Math.abs(saw[system].figures['tuner.level'] + 34.34)).toBeLessThan(0.35)
})

it('has a message of its own for each refusal', () => {
  expect(saw.refusals).toMatchObject({
    isdbt: expect.stringContaining('does not support ISDB-T'),
    absent: expect.stringContaining('Tuner 3 is unplugged or does not exist'),
    denied: expect.stringContaining('group "video"'),
    busy: expect.stringContaining('Tuner 0 is busy'),
  })
})

it('lists a tuner that is in use', () => {
  expect(saw.refusals.list.items).toMatchObject([{ busy: true, systems: ['dvbt', 'dvbt2', 'dvbc', 'dvbs', 'dvbs2'] }])
})

it("reports the kernel's overflow as its own, and reads on", () => {
  expect(saw.overflow).toMatchObject({ problems: [], next: 0x47, drop: { remedy: expect.stringContaining('564 kB') } })
  expect(saw.overflow.drop.packets).toBeGreaterThanOrEqual(3000)
})

it('frees the tuner of a thread that is killed', () => {
  expect(saw['killed thread']).toEqual({ before: 3, after: 0, again: 'opened' })
})

it("finds the driver's one service by a scan", () => {
  const services = [{ service_id: 0x880, service_name: 'Beethoven' }]
  expect(saw.scan.items).toMatchObject([{ url: 'dvb://0?system=dvbt&channel=21', frequency: 474e6, services }])
})

it('exits cleanly without a lock, and says why', () => {
  expect(saw['no lock']).toEqual({ code: 2, stderr: expect.stringContaining('no lock on DVB-T at 546 MHz') })
})

it('raises one alarm for an unplugged tuner, and resumes when it is back', () => {
  const alarms = [{ rule: 'input.lost', message: expect.stringContaining('Tuner 0 is unplugged') }]
  expect(saw.unplug).toMatchObject({ alarms, exit: [0, null] })
})

it('alarms on a weak signal', () => {
  expect(saw.weak).toMatchObject({ held: { 'tuner.signal': expect.stringContaining('below the limit of 28 dB') } })
})

it('tells of a lost lock, and resumes', () => expect(saw['lock lost']).toMatchObject({ rule: 'tuner.unlocked' }))

it('leaves no device open', () => expect(saw.closed).toBe(0))
