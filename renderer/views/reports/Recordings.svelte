<!-- @component The streams that were saved, for alarms or by hand. -->
<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle-dot'
  import Download from '@lucide/svelte/icons/download'
  import type { ApiEvidence } from '../../../core/api/history.ts'
  import Confirm from '../../components/Confirm.svelte'
  import DataTable from '../../components/DataTable.svelte'
  import Failure from '../../components/Failure.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { apiUrl, inputUrl, request } from '../../lib/api.ts'
  import { bytes, DATE_TIME_REM, dateTime, duration } from '../../lib/format.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { t } from '../../text/index.ts'

  const LENGTHS_S = [10, 60, 300, 1800, 3600]

  const recordings = new Fetched<{ items: ApiEvidence[] }>(() => apiUrl('/evidence'), { refresh: () => live.every(2) })
  const watched = $derived(live.inputs.filter(({ state }) => state === 'receiving' || state === 'lost'))
  let input = $state<string>()
  let seconds = $state(60)
  const action = new Action()

  const send = (url: string, method: string, body?: object): Promise<void> =>
    request(url, method, body).then(() => recordings.reload())
  const urlOf = (id: string, verb = ''): string => apiUrl(`/evidence/${encodeURIComponent(id)}${verb}`)
</script>

<Panel title={t('reports.recordings')}>
  {#snippet tools()}
    <Failure failure={action.failure} />
    {#if session.canOperate && watched.length > 0}
      <select aria-label={t('reports.record-input')} bind:value={input}>
        {#each watched as { id } (id)}<option>{id}</option>{/each}
      </select>
      <select aria-label={t('alarms.lasted')} bind:value={seconds}>
        {#each LENGTHS_S as length (length)}<option value={length}>{duration(length * 1000)}</option>{/each}
      </select>
      <button onclick={() => action.run(() => send(inputUrl(input ?? '', 'evidence'), 'POST', { seconds }))}>
        <Circle />{t('reports.record')}
      </button>
    {/if}
  {/snippet}
  {#if !recordings.value}
    <Waiting failure={recordings.failure} />
  {:else if recordings.value.items.length === 0}
    <Notice text={t('reports.no-recordings')} />
  {:else}
    <DataTable
      label={t('reports.recordings')}
      columns={[
        { title: t('common.time'), width: DATE_TIME_REM },
        { title: t('common.input'), width: 12 },
        { title: t('alarms.lasted'), width: 8, number: true },
        { title: t('reports.size'), width: 8, number: true },
        { title: t('page.alarms') },
        { title: t('common.actions'), width: 17, number: true },
      ]}
      rows={recordings.value.items}
      keyOf={({ id }) => id}
    >
      {#snippet cells({ id, input: name, from, to, bytes: size, alarms, recording, url })}
        <td><a href={route.href(['input', name, 'overview'], { at: from })}>{dateTime(from)}</a></td>
        <td>{name}</td>
        <td class="number">{duration(Date.parse(to) - Date.parse(from))}</td>
        <td class="number">{bytes(size)}</td>
        <td>
          {#each alarms as alarm (alarm)}<a class="alarm" href={route.href(['alarms'], { alarm: String(alarm) })}>
              #{alarm}
            </a>
          {:else}<span class="muted">{t('reports.by-hand')}</span>{/each}
        </td>
        <td class="number actions">
          {#if recording}
            {t('reports.recording')}
            {#if session.canOperate}<button onclick={() => action.run(() => send(urlOf(id, '/stop'), 'POST'))}>
                {t('common.stop')}
              </button>{/if}
          {:else}
            <a class="button" href={url} download><Download />.ts</a>
            {#if session.canOperate}<Confirm
                text={t('common.remove')}
                question={t('reports.remove')}
                work={() => send(urlOf(id), 'DELETE')}
              />{/if}
          {/if}
        </td>
      {/snippet}
    </DataTable>
  {/if}
</Panel>

<style>
  .alarm {
    margin-right: 0.5rem;
  }
  .actions > :global(:is(button, .button)) {
    min-height: 1.75rem;
    vertical-align: middle;
  }
</style>
