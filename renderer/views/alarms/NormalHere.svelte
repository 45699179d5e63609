<!-- @component "This is normal here": shows the settings that would end an alarm, applies one, and undoes it. -->
<script lang="ts">
  import type { ApiAlarm } from '../../../core/api/monitor.ts'
  import type { ApiNormal } from '../../../core/api/normal/answer.ts'
  import Dialog from '../../components/Dialog.svelte'
  import Failure from '../../components/Failure.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { apiUrl, request } from '../../lib/api.ts'
  import { dateTime } from '../../lib/format.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { t, told } from '../../text/index.ts'
  import SettingChanges from './SettingChanges.svelte'

  const { alarm }: { alarm: ApiAlarm } = $props()

  /** An offer follows what is measured, and somebody else may apply or undo it. */
  const AGAIN_S = 5

  const url = $derived(apiUrl(`/alarms/${alarm.id}/normal`))
  const normal = new Fetched<ApiNormal>(() => url, { refresh: () => live.every(AGAIN_S) })
  const action = new Action()
  let asking = $state(false)
  let kind = $state<string>()
  const offers = $derived(normal.value?.offers ?? [])
  const chosen = $derived(offers.find((offer) => offer.kind === kind) ?? offers[0])

  async function send(method: 'POST' | 'DELETE', body?: object): Promise<void> {
    if (await action.run(async () => (normal.value = await request<ApiNormal>(url, method, body)))) asking = false
    else normal.reload()
  }

  function ask(): void {
    action.failure = kind = undefined
    asking = true
    normal.reload()
  }
</script>

{#if normal.value?.applied}
  {@const { at, changes } = normal.value.applied}
  <section class="applied stack" aria-label={t('normal.applied')}>
    <p class="row">
      <span><b>{t('normal.applied')}</b><br /><span class="muted small">{dateTime(at)}</span></span>
      {#if session.canOperate}
        <button class="push" disabled={action.busy} onclick={() => send('DELETE')}>{t('normal.undo')}</button>
      {/if}
    </p>
    <SettingChanges {changes} />
    <Failure failure={action.failure} />
  </section>
{:else if session.canOperate && alarm.input !== null}
  <p><button onclick={ask}>{t('normal.ask')}…</button></p>
{/if}

{#if asking}
  <Dialog
    title="{t('normal.ask')}: {alarm.input ?? ''}"
    onclose={() => (asking = false)}
    onsubmit={() => chosen && send('POST', { offer: chosen.id })}
  >
    <p><b>{told(alarm.title_text)}</b></p>
    {#if !normal.value}<Waiting failure={normal.failure} />{/if}
    {#each offers as offer (offer.kind)}
      <div class="offer stack" class:chosen={offer === chosen}>
        <label class="row">
          <input type="radio" name="offer" checked={offer === chosen} onchange={() => (kind = offer.kind)} />
          <b>{t(`normal.${offer.kind}`)}</b>
        </label>
        <SettingChanges changes={offer.changes} />
      </div>
    {/each}
    {#if normal.value?.note_text}<p>{told(normal.value.note_text)}</p>{/if}
    {#if chosen}<p class="muted small">{t('normal.hint')}</p>{/if}
    <Failure failure={action.failure} />
    {#snippet footer()}
      <button type="button" class="push" onclick={() => (asking = false)}>{t('common.cancel')}</button>
      <button class="primary" disabled={action.busy || !chosen}>{t('normal.apply')}</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .applied,
  .offer {
    padding: 0.6rem 0.75rem;
    border: 1px solid var(--line);
    border-radius: 0.4rem;
  }
  .chosen {
    border-color: var(--accent);
  }
</style>
