/** Fields that many tables and descriptors have in common. */
import { ascii, bcd, id, reserved, uint, unit } from '../syntax/kit.ts'
import {
  callSign,
  caSystemName,
  runningStatusName,
  serviceIdName,
  serviceTypeName,
  tableVariantName,
} from './meanings/index.ts'
import { isBrazilian } from './profile.ts'

export const language = ascii(3)
export const country = ascii(3)
export const serviceId = id(16, serviceIdName)
export const networkId = id(16, (value, context) => (isBrazilian(context) ? callSign(value) : undefined))
export const tableId = id(8, tableVariantName)
export const caSystemId = id(16, caSystemName)
export const runningStatus = uint(3, runningStatusName)

/** A transport stream, as DVB names one. */
export const streamAddress = { transport_stream_id: id(16), original_network_id: networkId }

/** A service, network first. */
export const serviceAddress = { original_network_id: networkId, transport_stream_id: id(16), service_id: serviceId }

export const serviceType = id(8, serviceTypeName)

/** Thousandths of a second that follow a time of whole seconds. */
export const milliseconds = bcd(3, unit('ms'))

/** The fractions of a local event's times. NBR 15603-3 §8.2.2. */
export const timeExtensions = {
  start_time_extension: milliseconds,
  _start: reserved(4),
  duration_extension: milliseconds,
  _duration: reserved(4),
}
