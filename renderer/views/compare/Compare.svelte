<!-- @component The instant shown, set against the baseline, another instant or another input. -->
<script lang="ts">
  import type { ApiComparison } from '../../../core/api/history.ts'
  import { iso } from '../../../core/api/monitor.ts'
  import Failure from '../../components/Failure.svelte'
  import Field from '../../components/Field.svelte'
  import InstantField from '../../components/InstantField.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import { inputUrl } from '../../lib/api.ts'
  import { dateTime } from '../../lib/format.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t } from '../../text/index.ts'
  import Baseline from './Baseline.svelte'
  import Differences from './Differences.svelte'

  const input = getInput()
  const other = $derived(route.params.with ?? input.id)
  let then = $state(Date.parse(route.params.then ?? '') || undefined)
  let guide = $state(false)

  function setThen(at: number | undefined): void {
    then = at
    route.set({ then: at ? iso(at) : undefined })
  }

  const comparison = new Fetched<ApiComparison>(
    () => {
      const from = then ? iso(then) : timeline.atQuery
      return then || other !== input.id
        ? inputUrl(other, 'compare', { from, with: input.id, to: timeline.atQuery, guide })
        : undefined
    },
    { refresh: () => live.news },
  )
  const side = ({ input: id, at }: ApiComparison['before']): string => `${id}, ${dateTime(at)}`
</script>

<div class="fill">
  <Baseline />
  <Panel title={t('compare.with')} scrolls>
    <div class="form-grid padded">
      <Field label={t('common.input')}>
        {#snippet children(tie)}
          <select {...tie} bind:value={() => other, (id: string) => route.set({ with: id })}>
            {#each new Set([input.id, ...live.inputs.map(({ id }) => id)]) as id (id)}<option>{id}</option>{/each}
          </select>
        {/snippet}
      </Field>
      <InstantField label={t('compare.then')} placeholder={t('compare.same-instant')} bind:at={() => then, setThen} />
      <label class="row wide"><input type="checkbox" bind:checked={guide} />{t('compare.guide')}</label>
    </div>
    {#if comparison.value}
      <p class="sides mono muted">− {side(comparison.value.before)}<br />+ {side(comparison.value.after)}</p>
      <Differences items={comparison.value.items} same={t('compare.same')} />
    {:else}
      <Notice text={t('compare.help')}><Failure failure={comparison.failure} /></Notice>
    {/if}
  </Panel>
</div>

<style>
  .fill {
    grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  }
  .sides {
    padding: 0 1rem 0.75rem;
  }
</style>
