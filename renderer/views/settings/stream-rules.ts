import { RULES } from '../../../core/rules/index.ts'
import { MONITOR_RULES } from '../../../core/rules/monitor.ts'

/** The rules that settings can change: all but those about Vigia itself. */
export const STREAM_RULES = RULES.filter((rule) => !MONITOR_RULES.some(({ id }) => id === rule.id))
