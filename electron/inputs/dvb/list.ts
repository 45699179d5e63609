/** The tuners of this computer. */
import { message } from '../../../core/messages/index.ts'
import type { TunerInfo, TunerList } from '../../../core/tuning/tuners.ts'
import { errorCode } from '../../errors.ts'
import { problemOf } from '../problem.ts'
import { Frontend, tunerError } from './frontend.ts'
import { linuxKernel, type Kernel } from './kernel.ts'

export async function listTuners(getKernel: () => Promise<Kernel> = linuxKernel): Promise<TunerList> {
  try {
    const kernel = await getKernel()
    const places = (await kernel.devices()).flatMap((device) => {
      const [, adapter, frontend] = /^adapter(\d+)\/frontend(\d+)$/.exec(device) ?? []
      return adapter === undefined ? [] : [{ adapter: Number(adapter), frontend: Number(frontend) }]
    })
    const items: TunerInfo[] = []
    // One at a time: of the frontends that share an adapter, only one can be open.
    for (const { adapter, frontend } of places.sort((a, b) => a.adapter - b.adapter || a.frontend - b.frontend))
      items.push(await describe(kernel, adapter, frontend))
    return { items, problem: items.length > 0 ? null : message('tuner.none') }
  } catch (error) {
    return { items: [], problem: problemOf(error) }
  }
}

async function describe(kernel: Kernel, adapter: number, frontend: number): Promise<TunerInfo> {
  let busy = false
  let device: Frontend | undefined
  try {
    device = await Frontend.open(kernel, adapter, frontend, 'write').catch((error: unknown) => {
      if (errorCode(error) !== 'EBUSY') throw error
      busy = true
      return Frontend.open(kernel, adapter, frontend, 'read')
    })
    return { adapter, frontend, name: await device.name(), systems: await device.systems(), busy, problem: null }
  } catch (error) {
    return { adapter, frontend, name: null, systems: [], busy, problem: problemOf(tunerError(error, adapter)) }
  } finally {
    await device?.close()
  }
}
