<!-- @component The indicators of ETSI TR 101 290 as lamps with counts, and the PCR plots. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw'
  import { SeriesName } from '../../../core/measurements/series.ts'
  import { INDICATORS, type Indicator } from '../../../core/rules/indicators.ts'
  import Failure from '../../components/Failure.svelte'
  import Panel from '../../components/Panel.svelte'
  import Shape from '../../components/Shape.svelte'
  import { display } from '../../lib/display.svelte.ts'
  import { date, dateTime, NONE, time } from '../../lib/format.ts'
  import { DAY_MS } from '../../lib/ticks.ts'
  import type { Tone } from '../../lib/tone.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { getShown } from '../../state/shown.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { ruleSummary, t } from '../../text/index.ts'
  import Pcr from './Pcr.svelte'

  const input = getInput()
  const shown = getShown()
  const resetAt = $derived(display.preferences.resets[input.id] ?? Infinity)
  const since = $derived(resetAt <= timeline.instant ? resetAt : timeline.instant - DAY_MS)
  const totals = input.totals(['findings:', 'holding:'], () => ({ from: since, to: timeline.instant + 1 }))

  function standing({ id, severity }: Indicator): { tone: Tone; word: string } {
    const { now } = input
    const alarmed = shown.alarmsOf(input.id).some(({ rule }) => rule === id)
    if (now && (alarmed || now[SeriesName.holding(id)] || now[SeriesName.findings(id)]))
      return { tone: severity, word: t('etsi.error') }
    if (now?.[SeriesName.excepted(id)]) return { tone: 'unknown', word: t('etsi.excepted') }
    if (!now || now[SeriesName.unmeasured(id)]) return { tone: 'unknown', word: t('common.not-measured') }
    return { tone: 'ok', word: t('tone.ok') }
  }

  function lastOf({ id }: Indicator): string | undefined {
    const times = [SeriesName.findings(id), SeriesName.holding(id)].flatMap(
      (name) => totals.value?.[name]?.last_at ?? [],
    )
    return times.sort().at(-1)
  }

  /** The column has room for a time or a date. Within a day of the instant, a time can mean only one moment. */
  function briefly(at: string): string {
    return timeline.instant - Date.parse(at) < DAY_MS ? time(at) : date(at)
  }

  function reset(): void {
    display.set({ resets: { ...display.preferences.resets, [input.id]: timeline.instant } })
  }
</script>

<div class="etsi">
  <p class="row">
    <span class="muted">{since === resetAt ? t('etsi.since', { time: dateTime(since) }) : t('etsi.last-day')}</span>
    <button onclick={reset}><RotateCcw />{t('etsi.reset')}</button>
    <Failure failure={totals.failure} />
  </p>
  <div class="priorities">
    {#each [1, 2, 3] as priority (priority)}
      <Panel title={t('etsi.priority', { priority })}>
        <table>
          <thead>
            <tr>
              <th>{t('etsi.indicator')}</th><th class="number count">{t('common.count')}</th><th class="number last">
                {t('etsi.last')}
              </th>
            </tr>
          </thead>
          <tbody>
            {#each INDICATORS.filter((indicator) => indicator.priority === priority) as indicator (indicator.id)}
              {@const { tone, word } = standing(indicator)}
              {@const count = totals.value?.[SeriesName.findings(indicator.id)]?.sum ?? 0}
              {@const last = lastOf(indicator)}
              <tr data-tone={tone} class:lit={tone !== 'ok' && tone !== 'unknown'} title={ruleSummary(indicator.id)}>
                <td class="clip">
                  <Shape {tone} label={word} />
                  <span class="muted index">{indicator.number}</span>{indicator.name}
                  {#if indicator.withoutVideo}<span class="muted">*</span>{/if}
                </td>
                {#if tone === 'unknown' && (count === 0 || input.now?.[SeriesName.excepted(indicator.id)])}
                  <td class="number muted" colspan="2">{word}</td>
                {:else}
                  <td class="number" class:muted={count === 0} class:counted={count > 0}>
                    {totals.value ? count : NONE}
                  </td>
                  <td class="number muted" title={last && dateTime(last)}>{last ? briefly(last) : NONE}</td>
                {/if}
              </tr>
            {/each}
          </tbody>
        </table>
        {#if INDICATORS.some((indicator) => indicator.priority === priority && indicator.withoutVideo)}
          <p class="muted small footnote">* {t('etsi.without-video')}</p>
        {/if}
      </Panel>
    {/each}
  </div>
  <Pcr />
</div>

<style>
  .etsi {
    display: grid;
    grid-template: auto 1fr / minmax(64rem, 1.6fr) minmax(0, 1fr);
    gap: 0.75rem;
    min-height: 100%;
  }
  .priorities {
    display: grid;
    grid-template: auto 1fr / repeat(2, minmax(0, 1fr));
    gap: 0.75rem;
  }
  .priorities > :global(:last-child) {
    grid-area: 1 / 2 / 3;
  }
  .etsi > p {
    grid-column: 1 / -1;
  }
  table {
    table-layout: fixed;
  }
  td,
  th {
    padding-block: 0.2rem;
  }
  .count {
    width: 4.2rem;
  }
  .last {
    width: 7.2rem;
  }
  .footnote {
    padding: 0.3rem 1rem;
  }
  .index {
    display: inline-block;
    width: 2.5rem;
    margin-left: 0.25rem;
  }
  .lit {
    background: var(--wash);
  }
  .counted {
    font-weight: 650;
  }
</style>
