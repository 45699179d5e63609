/** What a service_type stands for. NBR 15603-2 Table 36, EN 300 468 §6.2.33, ARIB STD-B10 part 2 §6.2.13. */
import { lookUp } from '../../syntax/kit.ts'
import type { ProfileId } from '../../syntax/types.ts'
import { siProfileOf } from '../profile.ts'

/** Receivers get their software from it, and the SDT leaves it out so that viewers never see it. */
export const ENGINEERING_SERVICE = 0xa4

const BASIC = { 0x01: 'digital television', 0x02: 'digital radio' }

const FROM_DVB = {
  ...BASIC,
  0x03: 'teletext',
  0x04: 'NVOD reference',
  0x05: 'NVOD time-shifted',
  0x06: 'mosaic',
  0x0a: 'advanced codec radio',
  0x0b: 'advanced codec mosaic',
  0x0c: 'data broadcast',
  0x0d: 'common interface',
  0x0e: 'RCS map',
  0x0f: 'RCS forward link signalling',
  0x10: 'MHP',
  0x11: 'MPEG-2 HD television',
  0x16: 'H.264 SD television',
  0x17: 'H.264 SD NVOD time-shifted',
  0x18: 'H.264 SD NVOD reference',
  0x19: 'H.264 HD television',
  0x1a: 'H.264 HD NVOD time-shifted',
  0x1b: 'H.264 HD NVOD reference',
}

const FROM_ARIB = {
  0xa1: 'special video',
  0xa2: 'special audio',
  0xa3: 'special data',
  [ENGINEERING_SERVICE]: 'engineering',
  0xa5: 'promotional video',
  0xa6: 'promotional audio',
  0xa7: 'promotional data',
  0xa8: 'data for advance storage',
  0xa9: 'data for storage only',
  0xaa: 'bookmark list',
  0xab: 'server-type simultaneous',
  0xac: 'independent file',
  0xc0: 'data',
}

const NAMES = {
  dvb: {
    ...FROM_DVB,
    0x07: 'FM radio',
    0x08: 'system renewability messages',
    0x1c: 'H.264 stereoscopic HD television',
    0x1d: 'H.264 stereoscopic HD NVOD time-shifted',
    0x1e: 'H.264 stereoscopic HD NVOD reference',
    0x1f: 'HEVC television',
    0x20: 'HEVC UHD television',
  },
  'isdb-tb': { ...FROM_DVB, ...FROM_ARIB },
  'isdb-jp': { ...BASIC, ...FROM_ARIB, 0xad: 'UHD 4K television' },
}

export function serviceTypeName(serviceType: number, context: { profile: ProfileId }): string {
  const profile = siProfileOf(context)
  return lookUp(serviceType, NAMES[profile], [0x80, profile === 'dvb' ? 0xfe : 0xa0, 'user defined'])
}
