<script lang="ts">
  import { iso, type ApiAlarm } from '../../../core/api/monitor.ts'
  import { foldText } from '../../../core/history/change.ts'
  import { isAtLeast, SEVERITIES } from '../../../core/rules/rule.ts'
  import Choice from '../../components/Choice.svelte'
  import More from '../../components/More.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { apiUrl } from '../../lib/api.ts'
  import { display } from '../../lib/display.svelte.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { Paged } from '../../state/paged.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { getShown } from '../../state/shown.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t, told } from '../../text/index.ts'
  import Page from '../Page.svelte'
  import AlarmDetails from './AlarmDetails.svelte'
  import AlarmTable from './AlarmTable.svelte'

  /** A search may read all of history, so it is not made again at every piece of news. */
  const SEARCH_AGAIN_S = 10

  const shown = getShown()
  const input = $derived(route.params.input)
  const severity = $derived(SEVERITIES.find((name) => name === route.params.severity))
  const onlyWindow = $derived(route.params.within === 'window')
  let typed = $state('')
  const search = $derived(foldText(typed).trim())

  const found = ({ input, rules, text, note }: ApiAlarm): boolean =>
    foldText([input, ...rules, told(text), note].join(' ')).includes(search)
  const open = $derived(
    shown.alarms.filter(
      (alarm) => (!input || alarm.input === input) && isAtLeast(alarm.severity, severity ?? 'info') && found(alarm),
    ),
  )
  const past = new Paged<ApiAlarm>(
    () => {
      const period = onlyWindow
        ? { from: iso(timeline.window.from), to: iso(timeline.window.to) }
        : { to: timeline.atQuery }
      return apiUrl('/alarms', { active: false, input, severity, ...period, search, language: display.language })
    },
    () => [input, severity, onlyWindow, timeline.at, search, display.language],
    () => (search ? `${live.every(SEARCH_AGAIN_S)} ${open.length}` : live.news),
  )

  const pickedId = $derived(Number(route.params.alarm) || undefined)
  const picked = new Fetched<ApiAlarm>(() => (pickedId ? apiUrl(`/alarms/${pickedId}`) : undefined), {
    refresh: () => live.news,
  })
  const pick = ({ id }: ApiAlarm): void => route.set({ alarm: String(id) })
</script>

<Page title={t('page.alarms')}>
  <div class="fill">
    <Panel title={t(timeline.isLive ? 'alarms.open' : 'alarms.open-then')} note={String(open.length)}>
      {#snippet tools()}
        <input
          type="search"
          aria-label={t('common.search')}
          placeholder={t('common.search')}
          maxlength="200"
          bind:value={typed}
        />
        <select aria-label={t('common.input')} bind:value={() => input ?? '', (id: string) => route.set({ input: id })}>
          <option value="">{t('common.all-inputs')}</option>
          {#each live.inputs as { id } (id)}<option>{id}</option>{/each}
        </select>
        <select
          aria-label={t('common.severity')}
          bind:value={() => severity ?? '', (least: string) => route.set({ severity: least })}
        >
          <option value="">{t('alarms.any-severity')}</option>
          {#each SEVERITIES.slice(0, -1) as name (name)}<option value={name}>{t(`at-least.${name}`)}</option>{/each}
        </select>
      {/snippet}
      {#if shown.inputs}
        <AlarmTable
          alarms={open}
          empty={t(shown.alarms.length > 0 ? 'common.no-match' : 'alarms.none-open')}
          picked={pickedId}
          onpick={pick}
        />
      {:else}<Waiting failure={shown.failure} />{/if}
    </Panel>
    <Panel title={t('alarms.past')}>
      {#snippet tools()}
        <Choice
          label={t('common.period')}
          options={[
            ['all', t('common.all-history')],
            ['window', t('common.in-window')],
          ]}
          bind:value={
            () => (onlyWindow ? 'window' : 'all'),
            (within) => route.set({ within: within === 'all' ? undefined : within })
          }
        />
      {/snippet}
      {#if past.items}
        <AlarmTable
          alarms={past.items}
          past
          empty={t(search || input || severity || onlyWindow ? 'common.no-match' : 'alarms.none-past')}
          picked={pickedId}
          onpick={pick}
        />
        <More list={past} />
      {:else}<Waiting failure={past.failure} />{/if}
    </Panel>
    <div class="details">
      <Panel title={t('common.details')} scrolls={picked.value !== undefined}>
        {#if picked.value}
          {#key picked.value.id}<AlarmDetails alarm={picked.value} />{/key}
        {:else if pickedId}<Waiting failure={picked.failure} />
        {:else}<Notice text={t('alarms.pick')} />{/if}
      </Panel>
    </div>
  </div>
</Page>

<style>
  .fill {
    grid-template: minmax(0, 1fr) minmax(0, 1fr) / minmax(0, 1fr) clamp(24rem, 27%, 36rem);
  }
  .details {
    display: grid;
    grid-area: 1 / 2 / 3;
    min-height: 0;
  }
</style>
