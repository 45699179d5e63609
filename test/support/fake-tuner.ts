/**
 * A tuner at the boundary of the kernel, for what the virtual one cannot do. It reads requests by the layouts in abi.ts,
 * which a compiled test holds to the kernel's headers.
 */
import { DVB, DVB_STRUCT } from '../../electron/inputs/dvb/abi.ts'

const { dtv_properties, dtv_property, dtv_stats } = DVB_STRUCT
const nameOf = (value, prefix) => Object.keys(DVB).find((name) => prefix.test(name) && DVB[name] === value)
const failure = (code) => Object.assign(new Error(code), { code })

export class FakeTuner {
  /** Every request but those that only ask, in order. */
  calls: string[] = []
  properties: Record<string, number> = {}
  /** By the name of the property: a scale and a value for the whole signal, and for each layer. */
  statistics: Record<string, [number, number][]> = {}
  systems = ['SYS_ISDBT']
  locks = (_properties) => true
  read = (_into: Uint8Array) => 0
  /** The code with which a device fails to open. */
  refuse = (_device, _mode): string | undefined => undefined
  leastFrequency = 0
  openDevices = 0

  addressOf = () => 0n
  devices = async () => ['adapter0', 'adapter0/demux0', 'adapter0/dvr0', 'adapter0/frontend0']

  async open(device, mode) {
    const code = (await this.devices()).includes(device) ? this.refuse(device, mode) : 'ENOENT'
    if (code) throw failure(code)
    this.openDevices++
    return {
      ioctl: async (request, argument) => this.#ioctl(nameOf(request, /^(FE|DMX)_/), argument),
      read: (into) => this.read(into),
      close: async () => void this.openDevices--,
    }
  }

  #ioctl(request, argument) {
    if (request === 'FE_READ_STATUS') argument.writeUInt32LE(this.locks(this.properties) ? 0x1f : 0)
    else if (request === 'FE_GET_INFO') argument.write('Bench tuner\0rest')
    else if (!request.endsWith('_PROPERTY'))
      this.calls.push(`${request} ${typeof argument === 'number' ? argument : argument.toString('hex')}`)
    else
      for (let i = 0; i < argument.readUInt32LE(dtv_properties.num); i++) {
        const property = argument.subarray(dtv_properties.size + i * dtv_property.size)
        const name = nameOf(property.readUInt32LE(dtv_property.cmd), /^DTV_/)
        if (request === 'FE_SET_PROPERTY') this.#set(name, property.readUInt32LE(dtv_property['u.data']))
        else this.#get(name, property)
      }
  }

  #set(name, value) {
    if (name === 'DTV_CLEAR') this.properties = {}
    else if (name !== 'DTV_TUNE') this.properties[name] = value
    else if (this.properties.DTV_FREQUENCY < this.leastFrequency) throw failure('EINVAL')
    else this.calls.push(name)
  }

  #get(name, property) {
    if (name === 'DTV_ENUM_DELSYS') {
      property.set(
        this.systems.map((system) => DVB[system]),
        dtv_property['u.buffer.data'],
      )
      property.writeUInt32LE(this.systems.length, dtv_property['u.buffer.len'])
      return
    }
    for (const [i, [scale, value]] of (this.statistics[name] ?? []).entries()) {
      const at = dtv_property['u.st.stat'] + i * dtv_stats.size
      property[dtv_property['u.st.len']] = i + 1
      property[at + dtv_stats.scale] = scale
      property.writeBigInt64LE(BigInt(value), at + dtv_stats.svalue)
    }
  }
}
