/** Where an ISDB station is and what it is called. NBR 15603-2 §8.3.31 and Annexes E, G and H. */
import type { Context } from '../../syntax/types.ts'
import { isBrazilian } from '../profile.ts'

type Profiled = Pick<Context, 'profile' | 'country'>

/** Table E.1, from code 1. */
const STATES = (
  'Rondônia,Acre,Amazonas,Roraima,Pará,Amapá,Tocantins,Maranhão,Piauí,Ceará,Rio Grande do Norte,Paraíba,Pernambuco,' +
  'Sergipe,Alagoas,Bahia,Minas Gerais,Espírito Santo,Rio de Janeiro,São Paulo,Paraná,Santa Catarina,' +
  'Rio Grande do Sul,Mato Grosso do Sul,Mato Grosso,Goiás,Distrito Federal'
).split(',')

/** `state` is undefined for a code that Table E.1 reserves. */
export function brazilianArea(areaCode: number): { state: string | undefined; microregion: number } {
  return { state: STATES[(areaCode >> 7) - 1], microregion: areaCode & 0x7f }
}

export function areaName(areaCode: number, context: Profiled): string | undefined {
  if (!isBrazilian(context)) return undefined
  const { state = 'reserved state', microregion } = brazilianArea(areaCode)
  return `${state}, microregion ${microregion}`
}

/** 473 1/7 MHz, the centre of the lowest UHF channel: 14 in the Americas, 13 in Japan. */
const FIRST_UHF_SEVENTHS = 473 * 7 + 1
const CHANNEL_SEVENTHS = 6 * 7

/** Undefined for a frequency that is not the centre of a UHF channel. */
export function uhfChannel(sevenths: number, { profile }: Profiled): number | undefined {
  const [first, last] = profile === 'isdb-jp' ? [13, 62] : [14, 69]
  const channel = first + (sevenths - FIRST_UHF_SEVENTHS) / CHANNEL_SEVENTHS
  return Number.isInteger(channel) && channel >= first && channel <= last ? channel : undefined
}

/** `569.143 MHz, UHF channel 30` */
export function frequencyName(sevenths: number, context: Profiled): string {
  const channel = uhfChannel(sevenths, context)
  return `${(sevenths / 7).toFixed(3)} MHz${channel === undefined ? '' : `, UHF channel ${channel}`}`
}

/** `ZYB205` for 1205. Undefined for an id that Table H.1 cannot give. */
export function callSign(originalNetworkId: number): string | undefined {
  const letter = 'ABPQT'[Math.floor(originalNetworkId / 1000)]
  return letter && `ZY${letter}${String(originalNetworkId % 1000).padStart(3, '0')}`
}

/** A Brazilian service_id. `network` is the low 11 bits of the original_network_id; `number` counts from 0. */
export function serviceIdParts(serviceId: number): { network: number; type: number; number: number } {
  return { network: serviceId >> 5, type: (serviceId >> 3) & 3, number: serviceId & 7 }
}

export function serviceIdName(serviceId: number, context: Profiled): string | undefined {
  if (!isBrazilian(context) || serviceId === 0) return undefined
  const { network, type, number } = serviceIdParts(serviceId)
  return `${['TV', 'data', 'data', 'one-seg'][type]!} service ${number + 1} of network ${network}`
}

/** `07.01` in Brazil. Japan has three digits, `011`, and keeps the service's type in other bits (ARIB TR-B14). */
export function virtualChannel(remoteControlKeyId: number, serviceId: number, { profile }: Profiled): string {
  const { type, number } = serviceIdParts(serviceId)
  if (profile === 'isdb-jp')
    return String(((serviceId >> 7) & 3) * 200 + remoteControlKeyId * 10 + number + 1).padStart(3, '0')
  return `${String(remoteControlKeyId).padStart(2, '0')}.${type}${number + 1}`
}
