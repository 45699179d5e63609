/** Kinds of application and of data broadcast. ETSI TS 101 162, NBR 15606-3. */
import { named } from '../../syntax/kit.ts'
import { byProfile } from './profile.ts'

const OTHER = [0, 0xffff, 'another registered type'] as const

export const applicationTypeName = byProfile({
  dvb: named({ 0x01: 'DVB-J', 0x02: 'DVB-HTML', 0x08: 'MHEG-5', 0x10: 'HbbTV' }, OTHER),
  'isdb-tb': named({ 0x01: 'Ginga-J', 0x09: 'Ginga-NCL', 0x10: 'HTML5' }, OTHER),
  'isdb-jp': named({ 0x01: 'ARIB-J', 0x10: 'HTML5' }, OTHER),
})

export const dataBroadcastName = named(
  {
    0x01: 'data pipe',
    0x02: 'asynchronous data stream',
    0x03: 'synchronous data stream',
    0x04: 'synchronised data stream',
    0x05: 'multiprotocol encapsulation',
    0x06: 'data carousel',
    0x07: 'object carousel',
    0x0a: 'system software update',
    0x0b: 'IP/MAC notification',
    0xf0: 'MHP object carousel',
    0xf1: 'MHP multiprotocol encapsulation',
    0x106: 'MHEG-5',
    0x123: 'HbbTV carousel',
  },
  OTHER,
)
