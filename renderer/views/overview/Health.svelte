<!-- @component What the tuner or the network says of the link: each figure now, and any one of them over time. -->
<script lang="ts">
  import { HEALTH_SERIES, healthOf, type HealthName, type HealthUnit } from '../../../core/model/health.ts'
  import Panel from '../../components/Panel.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { bytes, millis, NONE, number } from '../../lib/format.ts'
  import { colourOf } from '../../plots/lines.ts'
  import Plot from '../../plots/Plot.svelte'
  import { getInput } from '../../state/input.svelte.ts'
  import { t } from '../../text/index.ts'

  const NAMES = Object.keys(HEALTH_SERIES) as HealthName[]

  const input = getInput()
  const totals = input.totals(NAMES)
  const measured = $derived(NAMES.filter((name) => totals.value?.[name]))
  const isTuner = $derived(measured.includes('tuner.lock'))
  /** A figure that a tuner's driver does not give is shown as absent. */
  const listed = $derived(
    isTuner ? NAMES.filter((name) => measured.includes(name) || /^tuner\.(?!.*percent)/.test(name)) : measured,
  )

  let chosen = $state<HealthName>()
  const plotted = $derived(
    chosen ?? measured.find((name) => ['tuner.cnr', 'tuner.level', 'mdi.df'].includes(name)) ?? measured[0],
  )
  const grid = input.series(() => (plotted ? [plotted, `${plotted}:`] : []))
  const unit = $derived(plotted ? HEALTH_SERIES[plotted].unit : 'flag')
  // A step shows the worst of its seconds: the least signal, or the most trouble.
  const worst = $derived(['dB', 'dBm', '%', 'flag'].includes(unit) ? 'min' : 'max')
  const lines = $derived(
    Object.entries(grid.value?.series ?? {})
      .sort(([a], [b]) => a.localeCompare(b))
      .flatMap(([name, series], index) => {
        const figure = healthOf(name)
        if (!figure) return []
        const label = figure.layer ? t('overview.layer-named', { name: figure.layer }) : t(`health.${figure.name}`)
        return [{ label, values: series[worst], colour: colourOf(index) }]
      }),
  )

  function show(value: number | undefined, as: HealthUnit): string {
    if (value === undefined) return NONE
    if (as === 'ms') return millis(value)
    if (as === 'bytes') return bytes(value)
    if (as === 'ratio') return value === 0 ? '0' : value.toExponential(1)
    if (as === 'flag') return value >= 1 ? t('common.yes') : value <= 0 ? t('common.no') : ''
    return ['dB', 'dBm', '%'].includes(as) ? `${number(value, 1)} ${as}` : `${number(value)} /s`
  }
</script>

{#if plotted}
  <Panel title={t(isTuner ? 'overview.tuner' : 'overview.network')}>
    <div class="parts">
      {#if grid.value}
        <Plot
          label={t(`health.${plotted}`)}
          grid={grid.value}
          {lines}
          format={(value) => show(value, unit)}
          floating={unit === 'dBm'}
        />
      {:else}<Waiting failure={grid.failure} />{/if}
      <div class="figures">
        {#each listed as name (name)}
          <button
            class="quiet"
            aria-pressed={name === plotted}
            disabled={!measured.includes(name)}
            onclick={() => (chosen = name)}
          >
            <span class="clip">{t(`health.${name}`)}</span>
            <b class="push">
              {measured.includes(name) ? show(input.now?.[name], HEALTH_SERIES[name].unit) : t('overview.not-given')}
            </b>
          </button>
        {/each}
      </div>
    </div>
  </Panel>
{/if}

<style>
  .parts {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 26rem;
    min-height: 14rem;
  }
  .figures {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    padding: 0.4rem;
    border-left: 1px solid var(--line);
  }
  button {
    font-weight: 400;
  }
  button.quiet[aria-pressed='true'] {
    background: var(--picked);
  }
  b {
    font-weight: 580;
  }
</style>
