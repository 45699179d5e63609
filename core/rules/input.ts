/** Rules about an input as a whole. */
import { rule } from './rule.ts'

/** Whatever stops an input has this cause, and so makes one alarm. */
export const INPUT_CAUSE = 'input'

/** The cause of the alarm for a stream that exceeds Vigia's limits. */
export const OVERLOAD_CAUSE = 'overload'

export const inputLost = rule({
  id: 'input.lost',
  severity: 'critical',
  clause: 'ETSI TR 101 290 §5.2.1',
  summary:
    'No packets have come for 0.75 s, or for 3 s after starting. It takes the place of every other alarm on the input.',
})

export const inputContribution = rule({
  id: 'input.contribution',
  severity: 'info',
  clause: 'Vigia',
  summary:
    'The role is `auto`, and the stream has never had a NIT, an EIT, a TDT or a TOT, so it is judged as a contribution feed.',
})

export const OVERRUN_CAUSE = 'overrun'

export const inputOverrun = rule({
  id: 'input.overrun',
  severity: 'warning',
  clause: 'Vigia',
  summary:
    'This computer dropped packets before Vigia could read them. Nothing is held against the station for the gap.',
  showsWithinMs: () => 0,
})
