/** The layers of the stacked bitrate plot. */
import { hex } from '../../../core/bytes.ts'
import type { PidLabel } from '../../../core/multiplex/pids.ts'
import type { Service } from '../../../core/multiplex/services.ts'
import { serviceName } from '../../lib/format.ts'
import { colourOf, sum, type Line, type Values } from '../../plots/lines.ts'
import { kindName, t } from '../../text/index.ts'

export type Grouping = 'service' | 'pid'

/** More than this cannot be told apart. The smallest are drawn as one. */
const MOST_LINES = 15

export function describePid({ what, kind }: PidLabel): string {
  return kind === 'null' ? t('overview.null') : what === null ? t('overview.unreferenced') : kindName(what)
}

export function ownersOf({ services }: PidLabel): string {
  return services.map(serviceName).join(', ')
}

/** What counts in a service's bitrate. A PCR that it borrows from another's component does not. */
export function pidsOf({ components, pmt_pid, pcr_pid }: Service, all: readonly Service[]): number[] {
  const isBorrowed = all.some((other) => other.components.some(({ pid }) => pid === pcr_pid))
  return [...new Set([...components.map(({ pid }) => pid), pmt_pid, isBorrowed ? null : pcr_pid])].filter(
    (pid) => pid !== null,
  )
}

/** Null packets come last, on top, where they read as headroom. */
export function groupLines(
  pids: ReadonlyMap<number, Values>,
  grouping: Grouping,
  labelOf: (pid: number) => PidLabel,
  services: readonly Service[],
): Line[] {
  const groups = new Map<number, { label: string; parts: Values[] }>()
  const [rest, nulls]: [Values[], Values[]] = [[], []]
  for (const [pid, values] of pids) {
    const label = labelOf(pid)
    const owner = label.services[0]
    const add = (order: number, name: string): void => {
      groups.set(order, { label: name, parts: [...(groups.get(order)?.parts ?? []), values] })
    }
    if (label.kind === 'null') nulls.push(values)
    else if (grouping === 'pid')
      add(
        pid,
        [hex(pid), owner && (owner.virtual_channel ?? serviceName(owner)), describePid(label)]
          .filter(Boolean)
          .join(' '),
      )
    else if (owner) add(services.indexOf(owner), [owner.virtual_channel, serviceName(owner)].filter(Boolean).join(' '))
    else rest.push(values)
  }
  const all = [...groups].map(([order, { label, parts }]) => {
    const values = sum(parts)
    // By its order of size, so that near equals do not keep changing places.
    return { order, label, values, size: Math.round(Math.log2(1 + Math.max(...values.map(Number)))) }
  })
  all.sort((a, b) => b.size - a.size || a.order - b.order)
  rest.push(...all.splice(MOST_LINES).map(({ values }) => values))
  return [
    ...all
      .sort((a, b) => a.order - b.order)
      .map(({ label, values }, index) => ({ label, values, colour: colourOf(index) })),
    ...(rest.length > 0 ? [{ label: t('overview.rest'), values: sum(rest), colour: '--plot-rest' }] : []),
    ...(nulls.length > 0 ? [{ label: t('overview.headroom'), values: sum(nulls), colour: '--plot-null' }] : []),
  ]
}
