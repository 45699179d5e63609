/** Whether a service or an event is on air. NBR 15603-2 Table 14. */
import { lookUp } from '../../syntax/kit.ts'

const NAMES = ['undefined', 'not running', 'starts in a few seconds', 'pausing', 'running', 'off air']

export function runningStatusName(runningStatus: number): string {
  return lookUp(runningStatus, NAMES)
}
