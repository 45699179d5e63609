<!-- @component Says so when what is on the screen is not on the air. -->
<script lang="ts">
  import type { WallInput } from '../../core/api/monitor.ts'
  import type { InputState } from '../../core/history/observation.ts'
  import Status from '../components/Status.svelte'
  import { getInput } from '../state/input.svelte.ts'
  import { live } from '../state/live.svelte.ts'
  import { t, told } from '../text/index.ts'
  import { hrefOfHistory } from './links.ts'

  const { state, listed }: { state: InputState; listed: WallInput | undefined } = $props()

  const input = getInput()
  const problem = $derived(input.facts?.problem)
  const tone = $derived(state === 'lost' ? 'critical' : 'unknown')
  const history = $derived(listed && hrefOfHistory(listed))
</script>

{#if state !== 'receiving' && live.connected}
  <p class="row wrap" data-tone={tone}>
    <Status {tone} text={t(`state.${state}`)} />
    {t(`state.${state}-help`)}
    {#if problem}{told(problem)}{/if}
    {#if history}<a href={history}>{t('input.to-history')}</a>{/if}
  </p>
{/if}

<style>
  p {
    flex: none;
    gap: 0.25rem 0.75rem;
    padding: 0.5rem 1rem;
    border: 1px solid var(--tone);
    border-radius: 0.5rem;
    background: var(--wash);
  }
</style>
