<!-- @component What an alarm means, what has been done about it, and what can be. -->
<script lang="ts">
  import History from '@lucide/svelte/icons/history'
  import type { ApiAlarm } from '../../../core/api/monitor.ts'
  import { INDICATORS } from '../../../core/rules/indicators.ts'
  import Failure from '../../components/Failure.svelte'
  import Id from '../../components/Id.svelte'
  import Status from '../../components/Status.svelte'
  import { dateTime, duration } from '../../lib/format.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { ruleSummary, t, told } from '../../text/index.ts'
  import { hrefOfMoment } from '../links.ts'
  import { acknowledge, shelve } from './actions.ts'
  import AlarmEvidence from './AlarmEvidence.svelte'
  import AlarmSubjects from './AlarmSubjects.svelte'
  import NormalHere from './NormalHere.svelte'

  const { alarm }: { alarm: ApiAlarm } = $props()

  const SHELF_MINUTES = [15, 60, 240, 480, 1440, 10_080]

  let note = $state('')
  let minutes = $state(60)
  const action = new Action()
  const others = $derived(alarm.rules.filter((id) => id !== alarm.rule))

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault()
    if (await action.run(() => acknowledge([alarm], note.trim() || undefined))) note = ''
  }
</script>

<div class="stack padded">
  <p class="row">
    <Status tone={alarm.severity} /><b class="clip">{alarm.input ?? 'Vigia'}</b><span class="muted push">
      #{alarm.id}
    </span>
  </p>
  <h3>{told(alarm.title_text)}</h3>
  <p class="message">{told(alarm.text)}</p>
  <p class="row wrap">
    <a class="button" href={hrefOfMoment(alarm)}><History />{t('alarms.play-back')}</a>
    <AlarmEvidence {alarm} />
  </p>
  {#if session.canOperate}
    <form class="row" {onsubmit}>
      <input aria-label={t('alarms.note')} placeholder={t('alarms.note')} maxlength="1000" bind:value={note} />
      <button
        class:primary={alarm.acknowledged_at === null}
        disabled={action.busy || (alarm.acknowledged_at !== null && !note.trim())}
      >
        {t(alarm.acknowledged_at === null ? 'alarms.acknowledge' : 'alarms.save-note')}
      </button>
    </form>
    <p class="row">
      {#if alarm.shelved_until === null}
        <button onclick={() => action.run(() => shelve(alarm, minutes))}>{t('alarms.shelve')}</button>
        <select aria-label={t('alarms.shelve')} bind:value={minutes}>
          {#each SHELF_MINUTES as count (count)}<option value={count}>{duration(count * 60_000)}</option>{/each}
        </select>
      {:else}
        <button onclick={() => action.run(() => shelve(alarm, 0))}>{t('alarms.unshelve')}</button>
      {/if}
    </p>
    <Failure failure={action.failure} />
  {/if}
  <NormalHere {alarm} />
  {#if alarm.subjects.length > 1}<AlarmSubjects subjects={alarm.subjects} />{/if}
  <dl class="facts">
    <dt>{t('alarms.raised')}</dt>
    <dd>{dateTime(alarm.raised_at)}</dd>
    {#if alarm.escalated_at !== null}<dt>{t('alarms.escalated')}</dt>
      <dd>{dateTime(alarm.escalated_at)}</dd>{/if}
    {#if alarm.cleared_at !== null}
      <dt>{t('alarms.cleared')}</dt>
      <dd>
        {dateTime(alarm.cleared_at)}<br /><span class="muted">{t(`cleared-by.${alarm.cleared_by ?? 'recovery'}`)}</span>
      </dd>
    {/if}
    {#if alarm.acknowledged_at !== null}<dt>{t('alarms.acknowledged')}</dt>
      <dd>{dateTime(alarm.acknowledged_at)}</dd>{/if}
    {#if alarm.note}<dt>{t('alarms.note')}</dt>
      <dd>{alarm.note}</dd>{/if}
    {#if alarm.shelved_until !== null}<dt>{t('alarms.shelved-until')}</dt>
      <dd>{dateTime(alarm.shelved_until)}</dd>{/if}
    {#if alarm.count > 1}<dt>{t('common.count')}</dt>
      <dd>{alarm.count}</dd>{/if}
    {#if alarm.table !== null}<dt>{t('common.table')}</dt>
      <dd>{alarm.table}</dd>{/if}
    {#if alarm.pid !== null}<dt>PID</dt>
      <dd><Id value={alarm.pid} /></dd>{/if}
    <dt>{t('common.rule')}</dt>
    <dd><span class="mono">{alarm.rule}</span><br /><span class="muted">{ruleSummary(alarm.rule)}</span></dd>
    <dt>{t('alarms.clause')}</dt>
    <dd>{alarm.clause}</dd>
    {#if others.length > 0}
      <dt>{t('alarms.also')}</dt>
      <dd>
        {#each others as id (id)}
          <p>
            <span class="mono">{id}</span>
            <span class="muted">{INDICATORS.find((indicator) => indicator.id === id)?.name}</span>
          </p>
        {/each}
      </dd>
    {/if}
  </dl>
</div>

<style>
  h3 {
    font-size: 1.25rem;
    font-weight: 650;
  }
  h3,
  .message {
    overflow-wrap: anywhere;
  }
  input {
    flex: 1;
  }
  dl {
    padding-top: 0.75rem;
    border-top: 1px solid var(--line);
  }
</style>
