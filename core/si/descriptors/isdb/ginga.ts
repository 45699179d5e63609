/** The AIT descriptors of Ginga. NBR 15606-3. Both of its engines take the layouts of DVB-J. */
import { dvbJApplication, dvbJApplicationLocation } from '../dvb/application.ts'

export const gingaJApplication = { ...dvbJApplication, name: 'ginga_j_application' }

export const gingaJApplicationLocation = { ...dvbJApplicationLocation, name: 'ginga_j_application_location' }

export const gingaNclApplication = { ...dvbJApplication, tag: 0x06, name: 'ginga_ncl_application' }

export const gingaNclApplicationLocation = {
  ...dvbJApplicationLocation,
  tag: 0x07,
  name: 'ginga_ncl_application_location',
}
