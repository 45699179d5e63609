<!-- @component How often each table came within the window, against its limit. -->
<script lang="ts">
  import { laneState } from '../../../core/api/summary.ts'
  import { hex } from '../../../core/bytes.ts'
  import { SeriesName } from '../../../core/measurements/series.ts'
  import type { Lane } from '../../../core/profiles/cycles.ts'
  import DataTable, { type Column } from '../../components/DataTable.svelte'
  import Id from '../../components/Id.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Status from '../../components/Status.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { duration, millis, NONE, percent } from '../../lib/format.ts'
  import { untimed } from '../../lib/tone.ts'
  import Plot from '../../plots/Plot.svelte'
  import { getInput } from '../../state/input.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { getShown } from '../../state/shown.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t } from '../../text/index.ts'
  import { ownersOf } from '../overview/groups.ts'
  import Histogram from './Histogram.svelte'

  const input = getInput()
  const shown = getShown()
  const totals = input.totals(['interval:', 'interval-min:', 'interval-total:', 'intervals:', 'intervals-over:'])

  const rows = $derived(
    input.lanes.map((lane: Lane) => {
      const of = (name: (key: string) => string) => totals.value?.[name(lane.key)]
      const count = of(SeriesName.intervals)?.sum ?? 0
      const receiving = input.state === 'receiving'
      const state = receiving ? laneState(lane, input.onAir, shown.alarmsOf(input.id)) : 'absent'
      // A table that is away with no alarm of its own has a gap under way too.
      const judged = count > 0 && lane.limitMs !== null && !(receiving && state === 'absent')
      return {
        lane,
        state,
        count,
        min: of(SeriesName.shortestInterval)?.min,
        mean: count > 0 ? (of(SeriesName.intervalTotal)?.sum ?? 0) / count : undefined,
        max: of(SeriesName.longestInterval)?.max,
        within: judged ? 1 - (of(SeriesName.intervalsOver)?.sum ?? 0) / count : undefined,
      }
    }),
  )
  const declares = $derived(input.lanes.some(({ declaredMs }) => declaredMs !== undefined))
  const columns: Column<(typeof rows)[number]>[] = $derived([
    { title: t('common.state'), width: 9.5 },
    { title: t('common.table'), sortBy: ({ lane }) => lane.label },
    { title: 'PID', width: 7.5, sortBy: ({ lane }) => lane.pid },
    { title: t('plot.limit'), width: 6, number: true, sortBy: ({ lane }) => lane.limitMs ?? 0 },
    ...(declares ? [{ title: t('repetition.declared'), width: 7.5, number: true }] : []),
    { title: t('common.minimum'), width: 6.5, number: true, sortBy: ({ min }: { min?: number }) => min ?? 0 },
    { title: t('common.mean'), width: 6.5, number: true, sortBy: ({ mean }) => mean ?? 0 },
    { title: t('common.maximum'), width: 6.5, number: true, sortBy: ({ max }) => max ?? 0 },
    { title: t('repetition.intervals'), width: 7, number: true, sortBy: ({ count }) => count },
    { title: t('repetition.within'), width: 9.5, number: true, sortBy: ({ within }) => -(within ?? 1) },
  ])

  const picked = $derived(
    rows.find(({ lane }) => lane.key === route.params.lane) ??
      rows.find(({ state }) => state !== 'ok' && state !== 'absent') ??
      rows[0],
  )
  const key = $derived(picked?.lane.key)
  const grid = input.series(() => (key ? [SeriesName.longestInterval(key), SeriesName.shortestInterval(key)] : []))
  const longest = $derived(grid.value?.series[SeriesName.longestInterval(key ?? '')]?.max ?? [])
  const shortest = $derived(grid.value?.series[SeriesName.shortestInterval(key ?? '')]?.min ?? [])
</script>

<div class="fill">
  <div class="tables">
    <Panel title={t('view.repetition')} note={t('common.over-window', { span: duration(timeline.spanMs) })}>
      {#if rows.length === 0}
        <Notice text={t('repetition.empty')} />
      {:else}
        <DataTable
          label={t('view.repetition')}
          {columns}
          {rows}
          keyOf={({ lane }) => lane.key}
          picked={key}
          onpick={({ lane }) => route.set({ lane: lane.key })}
        >
          {#snippet cells({ lane, state, count, min, mean, max, within })}
            <td>
              {#if state === 'absent'}<Status
                  tone="unknown"
                  text={t(input.known ? 'repetition.absent' : 'tone.unknown')}
                />{:else if state === 'ok' && untimed(shown.alarmsOf(input.id))}<Status
                  tone="info"
                  text={t('common.not-measured')}
                />{:else}<Status tone={state} />{/if}
            </td>
            <td><b>{lane.label}</b> <span class="muted">{ownersOf(input.labelOf(lane.pid))}</span></td>
            <td><Id value={lane.pid} /></td>
            <td class="number">{millis(lane.limitMs)}</td>
            {#if declares}<td class="number">{millis(lane.declaredMs)}</td>{/if}
            <td class="number">{millis(min)}</td>
            <td class="number">{millis(mean)}</td>
            <td class="number">{millis(max)}</td>
            <td class="number muted">{count || NONE}</td>
            <td class="number">
              <!-- The gap of a missing table is no interval until it ends, and must not pass for full compliance. -->
              {#if state !== 'ok' && state !== 'absent' && !input.onAir.has(lane.key)}<Status
                  tone={state}
                  text={t('tables.missing')}
                />{:else if within !== undefined && within < 1}<Status
                  tone="warning"
                  text={percent(within)}
                />{:else}{percent(within)}{/if}
            </td>
          {/snippet}
        </DataTable>
      {/if}
    </Panel>
  </div>
  {#if picked}
    {@const { label, pid, limitMs } = picked.lane}
    <Panel title={t('repetition.over-time')} note="{label} · PID {hex(pid)}">
      {#if grid.value}
        <Plot
          label={t('repetition.over-time')}
          grid={grid.value}
          lines={[
            { label: t('repetition.shortest'), values: shortest, colour: '--plot-rest' },
            { label: t('repetition.longest'), values: longest, colour: '--plot-0' },
          ]}
          format={millis}
          limit={limitMs}
          bridgeMs={1000 + Math.max(limitMs ?? 0, picked.mean ?? 0)}
        />
      {:else}<Waiting failure={grid.failure} />{/if}
    </Panel>
    <Panel
      title={t('repetition.histogram')}
      note={t('repetition.histogram-note', { step: duration(grid.value?.step_ms ?? 1000) })}
    >
      <Histogram values={longest} {limitMs} />
    </Panel>
  {/if}
</div>

<style>
  .fill {
    grid-template: minmax(0, 1fr) minmax(14.5rem, 0.8fr) / minmax(0, 1fr) clamp(27rem, 30%, 40rem);
  }
  .tables {
    display: grid;
    grid-column: 1 / -1;
    min-height: 0;
  }
  b {
    font-weight: 600;
  }
</style>
