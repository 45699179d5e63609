<script lang="ts">
  import Notice from '../../components/Notice.svelte'
  import { millis } from '../../lib/format.ts'
  import { histogram, roundStep, type Values } from '../../plots/lines.ts'
  import { t } from '../../text/index.ts'

  const { values, limitMs }: { values: Values; limitMs: number | null } = $props()

  const { step, counts } = $derived(histogram(values, (limitMs ?? 0) * 1.25, 40))
  const most = $derived(Math.max(...counts))
  const reach = $derived(step * counts.length)
  const ticks = $derived.by(() => {
    const spacing = roundStep(reach / 5)
    return Array.from({ length: Math.ceil(reach / spacing) }, (_, index) => index * spacing)
  })
  const describe = (bin: number): string => `${millis(bin * step)} – ${millis((bin + 1) * step)}: ${counts[bin] ?? 0}`
</script>

{#if most === 0}
  <Notice text={t('plot.empty')} />
{:else}
  <div
    class="bars small muted"
    role="img"
    aria-label={counts.flatMap((count, bin) => (count > 0 ? [describe(bin)] : [])).join('; ')}
  >
    <span class="most">{most}</span>
    {#each counts as count, bin (bin)}
      <i
        class:over={limitMs !== null && bin * step >= limitMs}
        title={describe(bin)}
        style:height={count > 0 ? `max(3px, ${(100 * count) / most}%)` : 0}
      ></i>
    {/each}
    {#each ticks as tick (tick)}<span class="tick" style:left="{(100 * tick) / reach}%">{millis(tick)}</span>{/each}
    {#if limitMs !== null}<span class="limit" style:left="{(100 * limitMs) / reach}%">{t('plot.limit')}</span>{/if}
  </div>
{/if}

<style>
  .bars {
    position: relative;
    display: flex;
    flex: 1;
    align-items: end;
    margin: 1.2rem 2rem 2.2rem 3rem;
    border-block: 1px solid var(--line);
    border-bottom-color: var(--edge);
  }
  i {
    flex: 1;
    margin-right: 1px;
    background: var(--plot-0);
  }
  .over {
    background: var(--warning);
  }
  span {
    position: absolute;
    white-space: nowrap;
  }
  .most {
    top: -0.65rem;
    right: calc(100% + 0.4rem);
  }
  .tick {
    top: calc(100% + 0.3rem);
    translate: -50%;
  }
  .limit {
    inset-block: 0;
    padding-left: 0.35rem;
    border-left: 1px dashed var(--warning);
  }
</style>
