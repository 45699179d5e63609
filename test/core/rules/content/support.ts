import { CONTENT_RULES } from '../../../../core/rules/content/index.ts'
import { eit, nit, pat, pmt, sdt } from '../../../../core/si/tables/index.ts'
import { analyse, custom } from '../../../support/streams.ts'

const IDS = new Set(CONTENT_RULES.map(({ id }) => id))

export const isContentRule = ({ rule }) => IDS.has(rule)

/** What the standards' own rules find in a generated stream. With `liveAt`, the input is live. */
export function judge(faults, { settings = {}, liveAt = undefined, ...options } = {}) {
  const stream = { seconds: 20, bitrate: 1_000_000, faults: [faults].flat(), ...options }
  return analyse(stream, settings, liveAt).findings.filter(isContentRule)
}

/** `severity rule`, for each finding. */
export const verdicts = (findings) => findings.map(({ severity, rule }) => `${severity} ${rule}`)

/** A fault that edits the station's tables, which it gets by name. */
export function edit(change, times = {}) {
  const tables = (plan) => {
    const [network] = plan.sections(nit)
    const [present, following] = plan.sections(eit, 'eit/hd')
    change({
      plan,
      pat: plan.sections(pat)[0],
      pmt: plan.sections(pmt)[0],
      sdt: plan.sections(sdt)[0],
      nit: network,
      stream: network.transport_streams[0],
      present,
      following,
      schedule: plan.sections(eit, 'schedule/hd'),
    })
  }
  return custom({ tables }, times)
}

export const named = (holder, name) => holder.descriptors.find(({ descriptor }) => descriptor === name)

export function without(holder, name) {
  holder.descriptors = holder.descriptors.filter(({ descriptor }) => descriptor !== name)
}
