/** Conditional access systems (ETSI TS 101 162) and copy control (NBR 15603-2 Table 46 and Annex D). */
import { lookUp, named } from '../../syntax/kit.ts'
import type { Meaning } from '../../syntax/types.ts'

/** Vendors hold whole blocks of 256 ids. */
const CA_VENDORS: Readonly<Record<number, string>> = {
  0x01: 'Mediaguard',
  0x05: 'Viaccess',
  0x06: 'Irdeto',
  0x09: 'VideoGuard',
  0x0b: 'Conax',
  0x0d: 'Cryptoworks',
  0x0e: 'PowerVu',
  0x18: 'Nagravision',
  0x26: 'BISS',
  0x56: 'Verimatrix',
}

const ARIB_SYSTEMS: Readonly<Record<number, string>> = { 0x05: 'ARIB CAS (B-CAS)', 0x0e: 'ARIB content protection' }

export const caSystemName: Meaning = (system, { standard }) =>
  (standard === 'isdb' ? ARIB_SYSTEMS[system] : undefined) ?? CA_VENDORS[system >> 8]

export const copyControlTypeName = named(['undefined', 'output is encrypted', 'undefined', 'output is not encrypted'])

export const recordingControlName: Meaning = (control, _, { copy_control_type: type }) => {
  const second = type === 1 ? 'copy never' : type === 3 ? 'not used' : 'defined by the broadcaster'
  return lookUp(control, ['copy freely', second, 'copy once', 'copy never'])
}

export const analogueCopyName: Meaning = (control, { profile }, { copy_control_type: type }) => {
  if (type === 0) return undefined
  if (control === 0) return 'copy freely'
  if (profile === 'isdb-tb') return 'resolution limited to 350 000 pixels'
  return lookUp(control - 1, [
    'pseudo-sync pulses',
    'pseudo-sync pulses, 2-line burst',
    'pseudo-sync pulses, 4-line burst',
  ])
}
