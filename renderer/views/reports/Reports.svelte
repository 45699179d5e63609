<script lang="ts">
  import Download from '@lucide/svelte/icons/download'
  import { untrack } from 'svelte'
  import Choice from '../../components/Choice.svelte'
  import Fields from '../../components/Fields.svelte'
  import InstantField from '../../components/InstantField.svelte'
  import Panel from '../../components/Panel.svelte'
  import { apiUrl, periodQuery } from '../../lib/api.ts'
  import { display } from '../../lib/display.svelte.ts'
  import { menu, toText, type Draft } from '../../lib/draft.ts'
  import { dateTime, duration } from '../../lib/format.ts'
  import { DAY_MS, HOUR_MS } from '../../lib/ticks.ts'
  import { live } from '../../state/live.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t, translated } from '../../text/index.ts'
  import Page from '../Page.svelte'
  import Recordings from './Recordings.svelte'

  const LENGTHS_MS = [8 * HOUR_MS, DAY_MS, 7 * DAY_MS, 30 * DAY_MS]

  let length = $state(String(DAY_MS))
  let typed = $state<{ from?: number; to?: number }>(
    untrack(() => ({ from: timeline.instant - DAY_MS, to: timeline.instant })),
  )
  let choices = $state<Draft>({})

  const period = $derived.by(() => {
    if (length === 'window') return timeline.window
    if (length === 'typed') return { from: typed.from ?? NaN, to: typed.to ?? live.second }
    return { from: timeline.instant - Number(length), to: timeline.instant + 1000 }
  })
  const urlOf = (format: string): string =>
    apiUrl('/report', {
      ...periodQuery(period),
      ...{ format, input: toText(choices.input), separator: toText(choices.separator), download: true },
      language: display.language,
      time_zone: display.zoneName,
    })
</script>

<Page title={t('page.reports')}>
  <div class="fill">
    <Panel title={t('reports.report')} note={t('reports.note')}>
      <div class="stack padded">
        <Choice
          label={t('common.period')}
          options={[
            ...LENGTHS_MS.map((ms) => [String(ms), duration(ms)] as const),
            ['window', t('common.in-window')],
            ['typed', t('reports.other')],
          ]}
          bind:value={length}
        />
        {#if length === 'typed'}
          <div class="form-grid">
            <InstantField label={t('common.from')} bind:at={typed.from} />
            <InstantField
              label={t('common.to')}
              bind:at={typed.to}
              error={period.to <= period.from ? translated('must come after the start') : undefined}
            />
          </div>
        {/if}
        <Fields
          specs={[
            {
              key: 'input',
              label: t('common.input'),
              options: menu(
                live.inputs.map(({ id }) => id),
                t('common.all-inputs'),
              ),
            },
            {
              key: 'separator',
              label: t('reports.separator'),
              options: [
                ['', t('reports.semicolon')],
                ['comma', t('reports.comma')],
              ],
            },
          ]}
          bind:draft={choices}
        />
        <p class="row">
          {#if period.from < period.to}
            <a class="button primary" href={urlOf('html')} download><Download />{t('reports.html')}</a>
            <a class="button" href={urlOf('csv')} download><Download />CSV</a>
            <span class="muted">{dateTime(period.from)} – {dateTime(period.to)}</span>
          {/if}
        </p>
      </div>
    </Panel>
    <Recordings />
  </div>
</Page>

<style>
  .fill {
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }
</style>
