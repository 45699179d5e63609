<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left'
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import { guide, type GuideService } from '../../../core/multiplex/guide.ts'
  import { mosaics } from '../../../core/multiplex/mosaic.ts'
  import { programmeIndex } from '../../../core/multiplex/programme-index.ts'
  import { fieldsOf } from '../../../core/si/section.ts'
  import { tdt, tot } from '../../../core/si/tables/index.ts'
  import IconButton from '../../components/IconButton.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import { date, dateTime, duration } from '../../lib/format.ts'
  import { HOUR_MS } from '../../lib/ticks.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t } from '../../text/index.ts'
  import EventDetails from './EventDetails.svelte'
  import Grid, { keyOf } from './Grid.svelte'
  import Mosaics from './Mosaics.svelte'
  import ProgrammeIndex from './ProgrammeIndex.svelte'

  const SPANS_MS = [3, 6, 12, 24].map((hours) => hours * HOUR_MS)
  /** Within this, a stream's clock is taken for the monitor's. */
  const SAME_CLOCK_MS = 120_000

  const input = getInput()
  const multiplex = $derived(input.tables?.multiplex)
  /** As in the overview, by channel. Those of other multiplexes follow. */
  const rankOf = ({ actual, service_id }: GuideService): number => {
    const rank = actual ? input.services.findIndex((service) => service.service_id === service_id) : -1
    return rank < 0 ? input.services.length : rank
  }
  const services = $derived(multiplex ? guide(multiplex).toSorted((a, b) => rankOf(a) - rankOf(b)) : [])
  const index = $derived(multiplex && programmeIndex(multiplex))
  const screens = $derived(multiplex ? mosaics(multiplex) : [])

  /** The present as the stream has it, which for an old recording is long ago. */
  const streamClock = $derived.by(() => {
    for (const section of input.tables?.sections ?? []) {
      const utc = (fieldsOf(section, tot) ?? fieldsOf(section, tdt))?.utc_time
      if (utc && section.state === 'on-air') return Date.parse(utc) - section.since
    }
    return undefined
  })
  const firstPresent = $derived(
    services.flatMap(({ events }) => events).find(({ slot, start_time }) => slot === 'present' && start_time),
  )
  const present = $derived(timeline.instant + (Math.abs(streamClock ?? 0) > SAME_CLOCK_MS ? (streamClock ?? 0) : 0))
  // With no clock in the stream, its present event says where to look.
  const anchor = $derived(
    streamClock === undefined && firstPresent?.start_time ? Date.parse(firstPresent.start_time) : present,
  )

  let spanMs = $state(3 * HOUR_MS)
  let pages = $state(0)
  const from = $derived(Math.floor((anchor - spanMs / 6) / (HOUR_MS / 2)) * (HOUR_MS / 2) + (pages * spanMs * 2) / 3)
  const period = $derived({ from, to: from + spanMs })

  let pickedKey = $state<string>()
  const picked = $derived.by(() => {
    const all = services.flatMap((service: GuideService) => service.events.map((event) => ({ service, event })))
    return (
      all.find(({ service, event }) => keyOf(service, event) === pickedKey) ??
      all.find(({ event }) => event === firstPresent)
    )
  })
</script>

<div class="fill">
  <div class="main">
    <Panel
      title={t('view.guide')}
      note={present === timeline.instant
        ? date(period.from)
        : `${date(period.from)} · ${t('guide.stream-clock', { time: dateTime(present) })}`}
    >
      {#snippet tools()}
        <IconButton icon={ChevronLeft} label={t('guide.earlier')} onclick={() => pages--} />
        <button disabled={pages === 0} onclick={() => (pages = 0)}>{t('plot.now')}</button>
        <IconButton icon={ChevronRight} label={t('guide.later')} onclick={() => pages++} />
        <select aria-label={t('guide.span')} bind:value={spanMs} onchange={() => (pages = 0)}>
          {#each SPANS_MS as ms (ms)}<option value={ms}>{duration(ms)}</option>{/each}
        </select>
      {/snippet}
      {#if services.length === 0}
        <Notice text={t('guide.empty')} />
      {:else}
        <Grid
          {services}
          {period}
          {present}
          picked={picked && keyOf(picked.service, picked.event)}
          onpick={(key) => (pickedKey = key)}
        />
      {/if}
    </Panel>
    {#if index && index.programmes.length + index.trees.length > 0}<ProgrammeIndex {index} />{/if}
    {#if screens.length > 0}<Mosaics {screens} />{/if}
  </div>
  <Panel title={t('guide.event')} scrolls={picked !== undefined}>
    {#if picked}<EventDetails {...picked} />{:else}<Notice text={t('guide.pick')} />{/if}
  </Panel>
</div>

<style>
  .fill {
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(23rem, 25%, 34rem);
  }
  .main {
    display: grid;
    grid-auto-rows: minmax(0, 1fr);
    gap: 0.75rem;
    min-width: 0;
  }
</style>
