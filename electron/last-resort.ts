/** After an uncaught error, Vigia could look healthy while it monitors nothing. So it raises an alarm, and stops. */
import { message } from '../core/messages/index.ts'
import { monitorFault } from '../core/rules/monitor.ts'
import { errorText } from './errors.ts'
import type { Service } from './service.ts'

const LONGEST_STOP_MS = 5000

/** Node takes a rejection that nothing handled for an uncaught error. Electron only prints a warning, unless told this. */
export function onFault(handle: (error: unknown) => void): void {
  process.on('uncaughtException', handle).on('unhandledRejection', handle)
}

/** `end` is called once history is on disk, or after a timeout. The alarm is still open at the next start. */
export function stopOnFault(service: Pick<Service, 'log' | 'monitor' | 'stop'>, end: () => void): void {
  let stopping = false
  onFault((error) => {
    service.log.fatal({ err: error }, 'uncaught error')
    if (stopping) return
    stopping = true
    const timer = setTimeout(end, LONGEST_STOP_MS)
    service.monitor.ownAlarms.occur(monitorFault, message('monitor.fault', { cause: errorText(error).slice(0, 200) }))
    void service.stop().finally(() => {
      clearTimeout(timer)
      end()
    })
  })
}
