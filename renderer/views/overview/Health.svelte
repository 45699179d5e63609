<!-- @component What the tuner or the network says of the link: each figure now, and any one of them over time. -->
<script lang="ts">
  import type { ApiSeries } from '../../../core/api/monitor.ts'
  import { SAMPLE_LIFE_MS } from '../../../core/history/moment.ts'
  import { HEALTH_SERIES, type HealthName, type HealthUnit } from '../../../core/measurements/health.ts'
  import Panel from '../../components/Panel.svelte'
  import Status from '../../components/Status.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { inputUrl, periodQuery } from '../../lib/api.ts'
  import { bytes, millis, NONE, number, ratio } from '../../lib/format.ts'
  import type { Tone } from '../../lib/tone.ts'
  import type { Values } from '../../plots/lines.ts'
  import Plot from '../../plots/Plot.svelte'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t } from '../../text/index.ts'
  import {
    FIGURES,
    fromDecades,
    latest,
    RATIO_LIFE_MS,
    seriesOf,
    standing,
    tableOf,
    toDecades,
    worstOf,
    type Part,
  } from './figures.ts'

  /** The most that the outer code corrects, and where `tuner.signal` is raised. */
  const MOST_BER = 2e-4
  const PLOTTED_FIRST: readonly HealthName[] = ['tuner.cnr', 'tuner.cnr-percent', 'tuner.level', 'mdi.df']
  const COLOURS = { whole: '--plot-rest', A: '--plot-2', B: '--plot-5', C: '--plot-3' }

  const input = getInput()
  const withLayers = (names: readonly HealthName[]): string[] => names.flatMap((name) => [name, `${name}:`])
  const totals = input.totals(withLayers(FIGURES))
  const { names, parts } = $derived(tableOf(Object.keys(totals.value ?? {})))
  const isTuner = $derived(names.includes('tuner.lock'))
  const isGiven = (name: HealthName): boolean => parts.some((part) => totals.value?.[seriesOf(name, part)])
  /** A tuner gives no figures without lock, so it cannot then be told which its driver lacks. */
  const hasLocked = $derived(Boolean(totals.value?.['tuner.lock']?.max))

  // A source's seconds drift against the samples', so some samples have no figures. Few have an error ratio, and a
  // lost input has none.
  const recent = new Fetched<ApiSeries>(() => {
    if (names.length === 0) return undefined
    const period = periodQuery({ from: timeline.instant - RATIO_LIFE_MS, to: timeline.instant })
    return inputUrl(input.id, 'series', { ...period, names: withLayers(names).join() })
  })

  function lastOf(name: HealthName, part: Part): number | undefined {
    const lifeMs = HEALTH_SERIES[name].unit === 'ratio' ? RATIO_LIFE_MS : SAMPLE_LIFE_MS
    return (
      input.now?.[seriesOf(name, part)] ?? (recent.value && latest(recent.value, name, part, timeline.instant, lifeMs))
    )
  }

  function valueOf(name: HealthName, part: Part): number | undefined {
    const isKnown =
      name === 'tuner.lock'
        ? input.now !== null || input.state === 'lost'
        : input.now !== null && lastOf('tuner.lock', null) !== 0
    return isKnown ? lastOf(name, part) : undefined
  }

  function toneOf(name: HealthName, value: number): Tone | undefined {
    if (name === 'tuner.lock') return value < 1 ? 'critical' : 'ok'
    return (name === 'tuner.ber-post' && value > MOST_BER) || (name === 'tuner.uncorrected' && value > 0)
      ? 'warning'
      : undefined
  }

  let chosen = $state<HealthName>()
  const plotted = $derived([chosen, ...PLOTTED_FIRST, ...names].find((name) => name && isGiven(name)))
  const grid = input.series(() => (plotted ? withLayers([plotted, 'tuner.lock']) : []))
  const unit = $derived(plotted ? HEALTH_SERIES[plotted].unit : 'flag')
  const isRatio = $derived(unit === 'ratio')
  const lines = $derived(
    parts.flatMap((part) => {
      const values = plotted && grid.value && worstOf(grid.value, plotted, part)
      if (!values || !grid.value) return []
      return {
        label: parts.length > 1 ? nameOf(part) : t(`health.${plotted}`),
        values: isRatio ? decadesOf(values, grid.value) : values,
        colour: parts.length > 1 ? COLOURS[part ?? 'whole'] : '--plot-0',
      }
    }),
  )

  function decadesOf(ratios: Values, of: ApiSeries): Values {
    return standing(ratios, worstOf(of, 'tuner.lock', null) ?? [], of.step_ms).map((value) => value && toDecades(value))
  }

  function nameOf(part: Part): string {
    return part ? t('overview.layer-named', { name: part }) : t('overview.whole-signal')
  }

  function show(value: number, as: HealthUnit): string {
    if (as === 'ms') return millis(value)
    if (as === 'bytes') return bytes(value)
    if (as === 'ratio') return ratio(value)
    if (as === 'flag') return t(value >= 1 ? 'common.yes' : 'common.no')
    return ['dB', 'dBm', '%'].includes(as) ? `${number(value, 1)} ${as}` : `${number(value)} /s`
  }
</script>

{#if plotted}
  <Panel title={t(isTuner ? 'overview.tuner' : 'overview.network')} note={t(`health.${plotted}`)}>
    <div class="parts">
      {#if grid.value}
        <Plot
          label={t(`health.${plotted}`)}
          grid={grid.value}
          {lines}
          format={(value) => show(isRatio ? fromDecades(value) : value, unit)}
          floating={unit === 'dBm'}
          bridgeMs={1000}
          whole={unit !== 'ms'}
          limit={plotted === 'tuner.ber-post' ? toDecades(MOST_BER) : null}
        />
      {:else}<Waiting failure={grid.failure} />{/if}
      <div class="figures">
        <table style:width="{19 + 7.4 * parts.length}rem">
          <thead class:unseen={parts.length === 1}>
            <tr>
              <th>{t('overview.figure')}</th>
              {#each parts as part (part)}<th class="number">{nameOf(part)}</th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each names as name (name)}
              <tr class:picked={name === plotted}>
                <th scope="row">
                  <button aria-pressed={name === plotted} disabled={!isGiven(name)} onclick={() => (chosen = name)}>
                    {t(`health.${name}`)}
                  </button>
                </th>
                {#each parts as part, index (part)}
                  {@const value = valueOf(name, part)}
                  <td class="number" class:muted={value === undefined}>
                    {#if value !== undefined}
                      {@const [tone, text] = [toneOf(name, value), show(value, HEALTH_SERIES[name].unit)]}
                      {#if tone}<Status {tone} {text} />{:else}{text}{/if}
                    {:else if totals.value?.[seriesOf(name, part)]}{NONE}
                    {:else if index === 0 && !isGiven(name)}{hasLocked ? t('overview.not-given') : NONE}{/if}
                  </td>
                {/each}
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
    </div>
  </Panel>
{/if}

<style>
  .parts {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    min-height: max(14rem, 25vh);
  }
  .figures {
    border-left: 1px solid var(--line);
  }
  tr {
    position: relative;
  }
  th,
  td {
    height: 2.15rem;
    padding-block: 0;
    white-space: nowrap;
  }
  tbody tr:last-child > * {
    border: 0;
  }
  .number {
    width: 7.4rem;
  }
  tbody tr:has(:enabled):hover {
    background: var(--raised);
  }
  tbody tr.picked:has(:enabled) {
    background: var(--picked);
    box-shadow: inset 3px 0 var(--accent);
  }
  button,
  button:hover:enabled,
  button:disabled {
    padding: 0;
    border: 0;
    background: none;
    font-size: 1rem;
    font-weight: 400;
    opacity: 1;
  }
  button:disabled {
    color: var(--muted);
  }
  /* All of the row picks it. */
  button::after {
    content: '';
    position: absolute;
    inset: 0;
  }
</style>
