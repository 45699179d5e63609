/** Turns what `vigia analyze --json` gives into text: the findings in full, and the bulky figures as digests. */
import { createHash } from 'node:crypto'

function digest(value) {
  if (value === null) return 'null'
  const hash = createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 10)
  return Array.isArray(value) ? `${value.length}#${hash}` : `#${hash}`
}

function findingLine({ severity, rule, table, pid, count, first_s, last_s, clause, message, ...rest }) {
  const fields = [severity, rule, `${table ?? '-'}/${pid ?? '-'}`, `x${count}`, `${first_s}..${last_s}`, `(${clause})`]
  return [...fields, ...pairs(rest), '|', message].join(' ')
}

const pairs = (object, show = JSON.stringify) => Object.entries(object).map(([key, value]) => `${key}=${show(value)}`)

export function reportLines({ pids, services, tables, layers, indicators, unmeasured, findings, alarms, ...figures }) {
  const errors = indicators.filter(({ state }) => state === 'error').map(({ rule, count }) => `${rule}x${count}`)
  return [
    pairs(figures).join(' '),
    pairs({ pids, services, tables, layers, indicators }, digest).join(' '),
    ...(errors.length > 0 ? [`indicators in error: ${errors.join(' ')}`] : []),
    ...(unmeasured.length > 0 ? [`unmeasured: ${unmeasured.join(' ')}`] : []),
    ...findings.map(findingLine),
    ...alarms.map(
      ({ severity, rule, first_s, last_s, title }) => `alarm ${severity} ${rule} ${first_s}..${last_s} | ${title}`,
    ),
  ]
}
