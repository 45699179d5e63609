/** A tuner's frontend: what it can do, tuning it, and how well it receives. */
import { setTimeout as sleep } from 'node:timers/promises'
import { DELIVERY_SYSTEMS, SYSTEM_NAMES, type DeliverySystem } from '../../../core/tuning/tuners.ts'
import { errorCode } from '../../errors.ts'
import { mistake, outage } from '../problem.ts'
import { DVB, DVB_STRUCT } from './abi.ts'
import type { Dish, Tuning } from './address.ts'
import type { Device, Kernel } from './kernel.ts'

const { dvb_frontend_info, dvb_diseqc_master_cmd, dtv_properties, dtv_property, dtv_stats } = DVB_STRUCT

const SYSTEMS: Record<DeliverySystem, number> = {
  isdbt: DVB.SYS_ISDBT,
  isdbs: DVB.SYS_ISDBS,
  dvbt: DVB.SYS_DVBT,
  dvbt2: DVB.SYS_DVBT2,
  dvbc: DVB.SYS_DVBC_ANNEX_A,
  dvbs: DVB.SYS_DVBS,
  dvbs2: DVB.SYS_DVBS2,
}
const MODULATIONS: Record<NonNullable<Tuning['modulation']>, number> = {
  qpsk: DVB.QPSK,
  '8psk': DVB.PSK_8,
  '16apsk': DVB.APSK_16,
  '32apsk': DVB.APSK_32,
  '16qam': DVB.QAM_16,
  '32qam': DVB.QAM_32,
  '64qam': DVB.QAM_64,
  '128qam': DVB.QAM_128,
  '256qam': DVB.QAM_256,
}
const CODE_RATES: Record<NonNullable<Tuning['fec']>, number> = {
  '1/2': DVB.FEC_1_2,
  '2/3': DVB.FEC_2_3,
  '3/4': DVB.FEC_3_4,
  '4/5': DVB.FEC_4_5,
  '5/6': DVB.FEC_5_6,
  '6/7': DVB.FEC_6_7,
  '7/8': DVB.FEC_7_8,
  '8/9': DVB.FEC_8_9,
  '2/5': DVB.FEC_2_5,
  '3/5': DVB.FEC_3_5,
  '9/10': DVB.FEC_9_10,
}
const STATISTICS = {
  level: DVB.DTV_STAT_SIGNAL_STRENGTH,
  cnr: DVB.DTV_STAT_CNR,
  preErrors: DVB.DTV_STAT_PRE_ERROR_BIT_COUNT,
  preBits: DVB.DTV_STAT_PRE_TOTAL_BIT_COUNT,
  postErrors: DVB.DTV_STAT_POST_ERROR_BIT_COUNT,
  postBits: DVB.DTV_STAT_POST_TOTAL_BIT_COUNT,
  uncorrected: DVB.DTV_STAT_ERROR_BLOCK_COUNT,
}
const ALL_LAYERS = 0b111
/** The bus must be quiet for this long round each DiSEqC message. */
const DISEQC_QUIET_MS = 15
/** How long a switch that has just been given power takes to listen. */
const POWER_UP_MS = 100

/** Each has the whole signal's reading first, and then under ISDB-T each layer's. */
export type Statistics = Record<keyof typeof STATISTICS, { readonly scale: number; readonly value: bigint }[]>

type Property = readonly [command: number, value: number | undefined]

export class Frontend {
  readonly #kernel: Kernel
  readonly #device: Device
  readonly #adapter: number

  private constructor(kernel: Kernel, device: Device, adapter: number) {
    this.#kernel = kernel
    this.#device = device
    this.#adapter = adapter
  }

  /** Any number of programs can have it open to read, and one to tune. */
  static async open(kernel: Kernel, adapter: number, frontend: number, mode: 'read' | 'write'): Promise<Frontend> {
    return new Frontend(kernel, await kernel.open(`adapter${adapter}/frontend${frontend}`, mode), adapter)
  }

  async name(): Promise<string> {
    const info = Buffer.alloc(dvb_frontend_info.size)
    await this.#device.ioctl(DVB.FE_GET_INFO, info)
    return info.toString('utf8', dvb_frontend_info.name, dvb_frontend_info.type).split('\0')[0]!
  }

  async systems(): Promise<DeliverySystem[]> {
    const answer = (await this.#exchange(DVB.FE_GET_PROPERTY, [[DVB.DTV_ENUM_DELSYS, 0]]))[0]!
    const start = dtv_property['u.buffer.data']
    const codes = answer.subarray(start, start + answer.readUInt32LE(dtv_property['u.buffer.len']))
    return DELIVERY_SYSTEMS.filter((system) => codes.includes(SYSTEMS[system]))
  }

  /** Returns those of the systems that it has, and throws when that is none. */
  async require(wanted: readonly DeliverySystem[]): Promise<DeliverySystem[]> {
    const systems = await this.systems()
    const common = wanted.filter((system) => systems.includes(system))
    if (common.length > 0) return common
    const names = (list: readonly DeliverySystem[]): string => list.map((system) => SYSTEM_NAMES[system]).join(', ')
    throw mistake('tuner.wrong-system', {
      adapter: this.#adapter,
      wanted: names(wanted),
      systems: names(systems) || '–',
    })
  }

  async tune(tuning: Tuning): Promise<void> {
    const { system, frequency, modulation, fec, dish } = tuning
    const isdbt = system === 'isdbt'
    // Clearing leaves every parameter on automatic, in the way that suits the system which is set by then.
    await this.#exchange(DVB.FE_SET_PROPERTY, [
      [DVB.DTV_DELIVERY_SYSTEM, SYSTEMS[system]],
      [DVB.DTV_CLEAR, 0],
    ])
    if (dish) await this.#point(dish)
    await this.#exchange(DVB.FE_SET_PROPERTY, [
      [DVB.DTV_DELIVERY_SYSTEM, SYSTEMS[system]],
      [DVB.DTV_FREQUENCY, dish ? Math.round(dish.intermediate / 1000) : frequency],
      [DVB.DTV_INVERSION, DVB.INVERSION_AUTO],
      [DVB.DTV_BANDWIDTH_HZ, tuning.bandwidth],
      [DVB.DTV_SYMBOL_RATE, tuning.symbolRate],
      [DVB.DTV_MODULATION, modulation && MODULATIONS[modulation]],
      [DVB.DTV_INNER_FEC, fec && CODE_RATES[fec]],
      [DVB.DTV_CODE_RATE_HP, fec && CODE_RATES[fec]],
      [DVB.DTV_STREAM_ID, tuning.streamId],
      // Older kernels clear to no layer at all.
      [DVB.DTV_ISDBT_LAYER_ENABLED, isdbt ? ALL_LAYERS : undefined],
      [DVB.DTV_ISDBT_PARTIAL_RECEPTION, isdbt ? 0 : undefined],
      [DVB.DTV_ISDBT_SOUND_BROADCASTING, isdbt ? 0 : undefined],
      [DVB.DTV_TUNE, 0],
    ]).catch((error: unknown) => {
      throw errorCode(error) === 'EINVAL'
        ? mistake('tuner.refused', { adapter: this.#adapter, ...where(tuning) })
        : error
    })
  }

  async status(): Promise<{ signal: boolean; locked: boolean }> {
    const status = Buffer.alloc(4)
    await this.#device.ioctl(DVB.FE_READ_STATUS, status)
    const has = (flags: number): boolean => (status.readUInt32LE() & flags) !== 0
    return { signal: has(DVB.FE_HAS_SIGNAL | DVB.FE_HAS_CARRIER), locked: has(DVB.FE_HAS_LOCK) }
  }

  async statistics(): Promise<Statistics> {
    const asked = Object.values(STATISTICS).map((command): Property => [command, 0])
    const answers = await this.#exchange(DVB.FE_GET_PROPERTY, asked)
    const readings = (answer: Buffer): Statistics['cnr'] =>
      Array.from({ length: Math.min(answer[dtv_property['u.st.len']]!, DVB.MAX_DTV_STATS) }, (_, i) => {
        const at = dtv_property['u.st.stat'] + i * dtv_stats.size
        return { scale: answer[at + dtv_stats.scale]!, value: answer.readBigInt64LE(at + dtv_stats.svalue) }
      })
    return Object.fromEntries(Object.keys(STATISTICS).map((name, i) => [name, readings(answers[i]!)])) as Statistics
  }

  close(): Promise<void> {
    return this.#device.close()
  }

  /** The voltage chooses the LNB's polarisation, and the 22 kHz tone its band. A switch is told before the tone starts. */
  async #point({ polarization, highBand, port }: Dish): Promise<void> {
    if (polarization === undefined) return
    const device = this.#device
    const high = polarization === 'h' || polarization === 'l'
    await device.ioctl(DVB.FE_SET_TONE, DVB.SEC_TONE_OFF).catch(unlessUnsupported)
    await device.ioctl(DVB.FE_SET_VOLTAGE, high ? DVB.SEC_VOLTAGE_18 : DVB.SEC_VOLTAGE_13).catch(unlessUnsupported)
    if (port !== undefined) {
      // From the master, with no reply, to any switch: write the committed port.
      const bytes = [0xe0, 0x10, 0x38, 0xf0 | ((port - 1) << 2) | (high ? 2 : 0) | (highBand ? 1 : 0)]
      const command = Buffer.alloc(dvb_diseqc_master_cmd.size)
      command.set(bytes, dvb_diseqc_master_cmd.msg)
      command[dvb_diseqc_master_cmd.msg_len] = bytes.length
      await sleep(POWER_UP_MS)
      await device.ioctl(DVB.FE_DISEQC_SEND_MASTER_CMD, command)
      await sleep(DISEQC_QUIET_MS)
      await device.ioctl(DVB.FE_DISEQC_SEND_BURST, port % 2 ? DVB.SEC_MINI_A : DVB.SEC_MINI_B).catch(unlessUnsupported)
      await sleep(DISEQC_QUIET_MS)
    }
    if (highBand) await device.ioctl(DVB.FE_SET_TONE, DVB.SEC_TONE_ON)
  }

  /** Properties with no value are left out. Returns each as the kernel left it. */
  async #exchange(request: number, all: readonly Property[]): Promise<Buffer[]> {
    const properties = all.filter(([, value]) => value !== undefined)
    const block = Buffer.from(new ArrayBuffer(dtv_properties.size + properties.length * dtv_property.size))
    block.writeUInt32LE(properties.length, dtv_properties.num)
    block.writeBigUInt64LE(this.#kernel.addressOf(block) + BigInt(dtv_properties.size), dtv_properties.props)
    const parts = properties.map(([command, value = 0], i) => {
      const part = block.subarray(dtv_properties.size + i * dtv_property.size)
      part.writeUInt32LE(command, dtv_property.cmd)
      part.writeUInt32LE(value, dtv_property['u.data'])
      return part
    })
    await this.#device.ioctl(request, block)
    return parts
  }
}

/** The values of a message that says what is being tuned. */
export function where({ system, frequency }: Tuning): { system: string; megahertz: number } {
  return { system: SYSTEM_NAMES[system], megahertz: frequency / 1e6 }
}

/** The kernel's own ENOTSUPP, 524, has no name outside it. */
function unlessUnsupported(error: unknown): void {
  if (!/^(ENOTSUP|ENOTTY|Unknown system error -524)$/.test(errorCode(error) ?? '')) throw error
}

/** Says what a failure of any of an adapter's devices means. */
export function tunerError(error: unknown, adapter: number): unknown {
  const detail = errorCode(error)
  if (detail === undefined) return error
  if (['ENOENT', 'ENODEV', 'ENXIO'].includes(detail)) return mistake('tuner.absent', { adapter })
  if (detail === 'EBUSY' || detail === 'EAGAIN') return mistake('tuner.busy', { adapter })
  if (detail === 'EACCES' || detail === 'EPERM') return mistake('tuner.denied', { adapter })
  return outage('tuner.failed', { adapter, detail })
}
