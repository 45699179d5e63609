<!-- @component Changes of tables: when, in lanes; which, in a list; and what, as a diff. -->
<script lang="ts">
  import History from '@lucide/svelte/icons/history'
  import { iso, type ApiChange } from '../../../core/api/monitor.ts'
  import type { Page } from '../../../core/history/records.ts'
  import Choice from '../../components/Choice.svelte'
  import DataTable, { type Column } from '../../components/DataTable.svelte'
  import More from '../../components/More.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { inputUrl, periodQuery } from '../../lib/api.ts'
  import { DATE_TIME_REM, dateTime, serviceName } from '../../lib/format.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { Paged } from '../../state/paged.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t, told } from '../../text/index.ts'
  import Diff from './Diff.svelte'
  import Lanes from './Lanes.svelte'

  const input = getInput()
  let filter = $state({ search: '', table: '', service: '', routine: false, within: 'all' })
  const changes = new Paged<ApiChange>(
    () => {
      const { within, ...query } = filter
      return inputUrl(input.id, 'changes', { ...query, ...(within === 'window' && periodQuery(timeline.window)) })
    },
    () => filter,
    () => live.news,
  )
  const tables = $derived([...new Set(input.lanes.map(({ table }) => table))])
  const columns: Column<ApiChange>[] = $derived([
    { title: t('common.time'), width: DATE_TIME_REM },
    { title: t('versions.change') },
  ])

  // A change is named by its instant and its lane, which is all that a mark knows of it.
  const named = new Fetched<Page<ApiChange>>(() => {
    const at = Date.parse(route.params.change ?? '')
    return at ? inputUrl(input.id, 'changes', { from: iso(at), to: iso(at + 1) }) : undefined
  })
  const picked = $derived.by(() => {
    const { change, lane, id } = route.params
    if (change === undefined) return changes.items?.[0]
    const inLane = [...(changes.items ?? []), ...(named.value?.items ?? [])].filter(
      (item) => item.at === change && item.lane === lane,
    )
    return inLane.find((item) => String(item.id) === id) ?? inLane[0]
  })
  const pick = ({ at, lane, id }: { at: string; lane: string; id?: number }): void =>
    route.set({ change: at, lane, id: id?.toString() })
</script>

<div class="fill">
  <div class="lanes">
    <Panel title={t('view.versions')} note={t('versions.note')}>
      {#snippet tools()}
        <label class="row"><input type="checkbox" bind:checked={filter.routine} />{t('versions.routine')}</label>
      {/snippet}
      <Lanes routine={filter.routine} {picked} onpick={pick} />
    </Panel>
  </div>
  <Panel title={t('versions.changes')}>
    {#snippet tools()}
      <input
        type="search"
        size="9"
        aria-label={t('common.search')}
        placeholder={t('common.search')}
        bind:value={filter.search}
      />
      <select aria-label={t('common.table')} bind:value={filter.table}>
        <option value="">{t('common.table')}</option>
        {#each tables as table (table)}<option>{table}</option>{/each}
      </select>
      <select class="service" aria-label={t('common.service')} bind:value={filter.service}>
        <option value="">{t('common.service')}</option>
        {#each input.services as service (service.service_id)}<option value={String(service.service_id)}>
            {serviceName(service)}
          </option>{/each}
      </select>
      <Choice
        label={t('common.period')}
        options={[
          ['all', t('common.all-history')],
          ['window', t('common.in-window')],
        ]}
        bind:value={filter.within}
      />
    {/snippet}
    {#if !changes.items}
      <Waiting failure={changes.failure} />
    {:else if changes.items.length === 0}
      <Notice
        text={t(
          filter.search || filter.table || filter.service || filter.within === 'window'
            ? 'common.no-match'
            : 'versions.empty',
        )}
      />
    {:else}
      <DataTable
        label={t('versions.changes')}
        {columns}
        rows={changes.items}
        keyOf={({ id }) => id}
        picked={picked?.id}
        onpick={pick}
      >
        {#snippet cells({ at, text, routine })}
          <td>{dateTime(at)}</td>
          <td class:muted={routine} title={told(text)}>{told(text)}</td>
        {/snippet}
      </DataTable>
      <More list={changes} />
    {/if}
  </Panel>
  <Panel title={t('versions.diff')} note={picked && dateTime(picked.at)} scrolls={picked !== undefined}>
    {#snippet tools()}
      {#if picked}
        {#each [['versions.before', -1], ['versions.after', 0]] as const as [text, offset] (text)}
          <a
            class="button"
            href={route.href(['input', input.id, 'tables'], {
              at: iso(Date.parse(picked.at) + offset),
              table: picked.table,
            })}
          >
            <History />{t(text)}
          </a>
        {/each}
      {/if}
    {/snippet}
    {#if picked}<Diff summary={told(picked.text)} diff={picked.diff} />{:else}<Notice text={t('versions.pick')} />{/if}
  </Panel>
</div>

<style>
  .fill {
    grid-template: fit-content(48%) minmax(0, 1fr) / minmax(0, 1.15fr) minmax(0, 1fr);
  }
  .lanes {
    display: grid;
    grid-column: 1 / -1;
    min-height: 0;
  }
  .service {
    max-width: 7.5rem;
  }
</style>
