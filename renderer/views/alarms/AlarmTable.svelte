<script lang="ts">
  import type { ApiAlarm } from '../../../core/api/monitor.ts'
  import { SEVERITIES } from '../../../core/rules/rule.ts'
  import DataTable, { type Column } from '../../components/DataTable.svelte'
  import Name from '../../components/Name.svelte'
  import Notice from '../../components/Notice.svelte'
  import Status from '../../components/Status.svelte'
  import { date, DATE_TIME_REM, duration, when } from '../../lib/format.ts'
  import { needsAttention } from '../../lib/tone.ts'
  import { live } from '../../state/live.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t, told, type TextKey } from '../../text/index.ts'

  interface Props {
    alarms: readonly ApiAlarm[]
    empty: string
    /** The list has cleared alarms too. Otherwise all were open at the instant shown. */
    past?: boolean
    picked?: number
    onpick: (alarm: ApiAlarm) => void
  }
  const { alarms, empty, past = false, picked, onpick }: Props = $props()

  const ENDINGS = { recovery: 'alarms.cleared', hidden: 'alarms.hidden', stopped: 'alarms.stopped' } as const

  const today = $derived(date(live.second))
  const allToday = $derived(alarms.every(({ raised_at }) => date(raised_at) === today))
  const columns: Column<ApiAlarm>[] = $derived([
    { title: t('common.severity'), width: 7.8, sortBy: ({ severity }) => SEVERITIES.indexOf(severity) },
    { title: t('alarms.raised'), width: allToday ? 5.8 : DATE_TIME_REM, sortBy: ({ raised_at }) => raised_at },
    { title: t('common.input'), width: 7.5, sortBy: ({ input }) => input ?? '' },
    { title: t('alarms.what') },
    { title: t('alarms.lasted'), width: 7, number: true },
    { title: t('common.state'), width: 9 },
  ])

  function lastedMs({ raised_at, cleared_at }: ApiAlarm): number {
    const end = past ? (cleared_at === null ? live.second : Date.parse(cleared_at)) : timeline.instant
    return end - Date.parse(raised_at)
  }

  function standing(alarm: ApiAlarm): TextKey {
    if (past && alarm.cleared_at !== null) return ENDINGS[alarm.cleared_by ?? 'recovery']
    if (alarm.in_maintenance) return 'alarms.in-maintenance'
    if (alarm.shelved_until !== null) return 'alarms.shelved'
    const seen =
      alarm.acknowledged_at !== null && (past || Date.parse(alarm.acknowledged_at) <= (timeline.at ?? Infinity))
    return seen ? 'alarms.acknowledged' : 'alarms.new'
  }
</script>

{#if alarms.length === 0}
  <Notice text={empty} />
{:else}
  <DataTable label={t('page.alarms')} {columns} rows={alarms} keyOf={({ id }) => id} {picked} {onpick}>
    {#snippet cells(alarm)}
      <td><Status tone={alarm.severity} /></td>
      <td>{when(alarm.raised_at, live.second)}</td>
      <td><Name name={alarm.input ?? 'Vigia'} /></td>
      <td title={told(alarm.text)}>
        <b>{told(alarm.title_text)}</b>
        {#if alarm.count > 1}<span class="tag">×{alarm.count}</span>{/if}
        <span class="muted">{told(alarm.text)}</span>
      </td>
      <td class="number">{duration(lastedMs(alarm))}</td>
      <td class:muted={!needsAttention(alarm)} class:new={needsAttention(alarm)}>{t(standing(alarm))}</td>
    {/snippet}
  </DataTable>
{/if}

<style>
  b {
    margin-right: 0.4em;
  }
  b,
  .new {
    font-weight: 650;
  }
</style>
