<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock'
  import { SeriesName } from '../../../core/measurements/series.ts'
  import DataTable, { type Column } from '../../components/DataTable.svelte'
  import Id from '../../components/Id.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Status from '../../components/Status.svelte'
  import { bitrate, NONE, percent } from '../../lib/format.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { t } from '../../text/index.ts'
  import { describePid, ownersOf } from './groups.ts'

  const input = getInput()
  const totals = input.totals(['pid:', 'continuity:'])

  // All that came within the window, so that a PID that sends seldom does not come and go.
  const rows = $derived.by(() => {
    const names = Object.keys({ ...totals.value, ...input.now }).filter((name) => name.startsWith('pid:'))
    const announced = input.services.flatMap(({ components }) => components.map(({ pid }) => pid))
    return [...new Set([...names.map((name) => Number(name.slice('pid:'.length))), ...announced])]
      .sort((a, b) => a - b)
      .map((pid) => ({
        pid,
        // With no services to go by, a PID cannot be said to be unannounced.
        what: input.services.length === 0 && input.labelOf(pid).what === null ? NONE : describePid(input.labelOf(pid)),
        owners: ownersOf(input.labelOf(pid)),
        rate: input.now && (input.now[SeriesName.pid(pid)] ?? 0),
        errors: totals.value?.[SeriesName.continuity(pid)]?.sum ?? 0,
        came: totals.value?.[SeriesName.pid(pid)] !== undefined,
        scrambled: Boolean(input.now?.[SeriesName.scrambled(pid)]),
      }))
  })
  const columns: Column<(typeof rows)[number]>[] = $derived([
    { title: 'PID', width: 7.8, sortBy: ({ pid }) => pid },
    { title: t('overview.carries'), sortBy: ({ what }) => what },
    { title: t('common.bitrate'), width: 7.2, number: true, sortBy: ({ rate }) => rate ?? 0 },
    { title: t('overview.share'), width: 5, number: true },
    { title: t('overview.cc-errors'), width: 6.2, number: true, sortBy: ({ errors }) => errors },
  ])
  const picked = $derived(route.params.pid === undefined ? undefined : Number(route.params.pid))
</script>

<Panel title="PIDs" note={t('overview.pids-note', { count: rows.length })}>
  {#if rows.length === 0}
    <Notice text={t('plot.empty')} />
  {:else}
    <DataTable
      label="PIDs"
      {columns}
      {rows}
      keyOf={({ pid }) => pid}
      {picked}
      onpick={({ pid }) => route.set({ pid: pid === picked ? undefined : String(pid) })}
    >
      {#snippet cells({ pid, what, owners, rate, errors, came, scrambled })}
        <td><Id value={pid} /></td>
        <td title="{what} {owners}">
          {#if scrambled}<Lock role="img" aria-label={t('overview.scrambled')} />{/if}
          {what} <span class="muted">{owners}</span>
        </td>
        <td class="number">{bitrate(rate)}</td>
        <td class="number muted">{percent(rate === null ? null : rate / (input.now?.bitrate ?? NaN))}</td>
        <td class="number" class:muted={errors === 0}>
          {#if errors > 0}<Status tone="major" text={String(errors)} />{:else}{came ? 0 : NONE}{/if}
        </td>
      {/snippet}
    </DataTable>
  {/if}
</Panel>
