<script lang="ts">
  import type { ApiBaseline } from '../../../core/api/history.ts'
  import Confirm from '../../components/Confirm.svelte'
  import Failure from '../../components/Failure.svelte'
  import Field from '../../components/Field.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { inputUrl, request } from '../../lib/api.ts'
  import { fromText } from '../../lib/draft.ts'
  import { dateTime } from '../../lib/format.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t } from '../../text/index.ts'
  import Differences from './Differences.svelte'

  const input = getInput()
  const standing = new Fetched<ApiBaseline>(() => inputUrl(input.id, 'baseline', { at: timeline.atQuery }), {
    refresh: () => `${live.news} ${live.every(5)}`,
  })
  const baseline = $derived(standing.value?.baseline)
  const deviations = $derived(standing.value?.deviations)
  const stored = $derived(baseline?.ignore.join(', ') ?? '')
  let ignore = $derived(stored)
  const action = new Action()

  async function change(method: string, body?: object): Promise<void> {
    await request(inputUrl(input.id, 'baseline'), method, body)
    standing.reload()
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault()
    void action.run(() => change('PATCH', { ignore: fromText(ignore, 'words') ?? [] }))
  }
</script>

<Panel title={t('compare.baseline')} note={baseline ? dateTime(baseline.at) : undefined} scrolls={Boolean(baseline)}>
  {#snippet tools()}
    {#if session.canOperate && standing.value}
      {#if baseline}<Confirm
          text={t('common.remove')}
          question={t('compare.remove')}
          work={() => change('DELETE')}
        />{/if}
      <button
        class:primary={!baseline || deviations?.length}
        onclick={() => action.run(() => change('PUT', { at: timeline.atQuery }))}
      >
        {t(baseline && timeline.isLive ? 'compare.accept' : 'compare.mark')}
      </button>
    {/if}
  {/snippet}
  {#if action.failure}<div class="padded"><Failure failure={action.failure} /></div>{/if}
  {#if !standing.value}
    <Waiting failure={standing.failure} />
  {:else if !baseline}
    <Notice text={t('compare.no-baseline')} />
  {:else}
    <form class="padded" {onsubmit}>
      <Field label={t('compare.ignore')} hint={t('compare.ignore-hint')} error={action.errorAt('ignore')}>
        {#snippet children(tie)}
          <div class="row">
            <input {...tie} class="mono" spellcheck="false" disabled={!session.canOperate} bind:value={ignore} />
            <button disabled={ignore === stored}>{t('common.save')}</button>
          </div>
        {/snippet}
      </Field>
    </form>
    {#if standing.overdue || !live.connected}<Waiting failure={undefined} />{:else if deviations}<Differences
        items={deviations}
        same={t('compare.as-baseline')}
      />{:else}<Notice text={t('repetition.empty')} />{/if}
  {/if}
</Panel>

<style>
  input {
    flex: 1;
  }
</style>
