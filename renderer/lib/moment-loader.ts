/** Fetches an input's moments, downloading and decoding only the sections that it does not have yet. */
import { iso, type ApiMoment } from '../../core/api/monitor.ts'
import { fromHex } from '../../core/bytes.ts'
import type { Moment, MomentSection } from '../../core/history/moment.ts'
import type { Series } from '../../core/measurements/series.ts'
import { Multiplex } from '../../core/multiplex/multiplex.ts'
import { contextOf } from '../../core/profiles/context.ts'
import { toSection, type Section } from '../../core/si/section.ts'
import type { Context } from '../../core/syntax/types.ts'

export type ShownSection = MomentSection & Section

/** The same object for as long as the sections are the same, so that nothing is derived from them twice. */
export interface Tables {
  readonly context: Context
  readonly sections: readonly ShownSection[]
  /** With the last content of the missing sections, so that a lost SDT does not take the names off the screen. */
  readonly multiplex: Multiplex
}

export interface ShownMoment {
  readonly at: number
  readonly facts: Moment['facts']
  readonly series: Readonly<Series> | null
  readonly tables: Tables
}

/** A section can reach the monitor's main thread this long after the instant that it is stamped with. */
const LAG_MS = 10_000

export function momentLoader(get: (url: string) => Promise<ApiMoment>): (url: string) => Promise<ShownMoment> {
  let last: { scope: string; decoding: string; moment: ShownMoment; byKey: Map<string, ShownSection> } | undefined

  return async function load(url: string): Promise<ShownMoment> {
    const scope = url.replace(/[?&]at=[^&]*/, '')
    const before = last?.scope === scope ? last : undefined
    const have = before ? `${url.includes('?') ? '&' : '?'}have=${iso(before.moment.at - LAG_MS)}` : ''
    const { at, facts, series, sections: listed } = await get(url + have)
    const decoding = JSON.stringify(facts.decoding ?? null)
    const known = before?.decoding === decoding ? before : undefined
    const context = known?.moment.tables.context ?? contextOf(facts.decoding)

    const byKey = new Map<string, ShownSection>()
    for (const { key, pid, state, hex, ...rest } of listed) {
      const [since, old] = [Date.parse(rest.since), known?.byKey.get(key)]
      if (old?.since === since && old.state === state) byKey.set(key, old)
      else if (hex !== undefined)
        byKey.set(key, { ...toSection({ pid, bytes: fromHex(hex) }, context), key, pid, state, since })
      else {
        // It went back in time, to sections that it never had.
        last = undefined
        return load(url)
      }
    }
    const sections = [...byKey.values()]
    const same =
      known?.byKey.size === byKey.size && sections.every((section) => known.byKey.get(section.key) === section)
    const tables = same ? known.moment.tables : { context, sections, multiplex: new Multiplex(sections, context) }
    last = { scope, decoding, byKey, moment: { at: Date.parse(at), facts, series, tables } }
    return last.moment
  }
}
