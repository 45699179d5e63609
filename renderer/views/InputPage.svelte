<!-- @component One input: its state, and its views. -->
<script lang="ts">
  import { untrack, type Component } from 'svelte'
  import Failure from '../components/Failure.svelte'
  import InputStatus from '../components/InputStatus.svelte'
  import Notice from '../components/Notice.svelte'
  import Tabs from '../components/Tabs.svelte'
  import Waiting from '../components/Waiting.svelte'
  import { bitrate } from '../lib/format.ts'
  import { setInput, ShownInput } from '../state/input.svelte.ts'
  import { live } from '../state/live.svelte.ts'
  import { route } from '../state/route.svelte.ts'
  import { getShown } from '../state/shown.svelte.ts'
  import { timeline } from '../state/timeline.svelte.ts'
  import { t } from '../text/index.ts'
  import Compare from './compare/Compare.svelte'
  import Etsi from './etsi/Etsi.svelte'
  import Guide from './guide/Guide.svelte'
  import InputKind from './InputKind.svelte'
  import InputNotice from './InputNotice.svelte'
  import Overview from './overview/Overview.svelte'
  import Page from './Page.svelte'
  import Repetition from './repetition/Repetition.svelte'
  import TablesView from './tables/Tables.svelte'
  import Versions from './versions/Versions.svelte'

  const { id }: { id: string } = $props()

  const VIEWS = {
    overview: Overview,
    repetition: Repetition,
    versions: Versions,
    tables: TablesView,
    guide: Guide,
    tr101290: Etsi,
    compare: Compare,
  } satisfies Record<string, Component>
  const NAMES = Object.keys(VIEWS) as (keyof typeof VIEWS)[]

  const view = $derived(NAMES.find((name) => name === route.parts[2]) ?? 'overview')
  const View = $derived(VIEWS[view])
  const shown = getShown()
  const input = setInput(
    new ShownInput(
      untrack(() => id),
      () => view === 'tables' || view === 'guide',
    ),
  )
  const listed = $derived(shown.inputs?.find((candidate) => candidate.id === id))
  const state = $derived(timeline.isLive ? (listed?.state ?? 'unknown') : input.state)
  const ids = $derived([...new Set([...live.inputs.map((other) => other.id), id])])
  const tabs = $derived(
    NAMES.map((name) => ({ href: route.href(['input', id, name]), text: t(`view.${name}`), current: name === view })),
  )
</script>

<Page title="{id} · {t(`view.${view}`)}">
  {#snippet bar()}
    <select
      title={id}
      aria-label={t('common.input')}
      bind:value={() => id, (other: string) => route.go(['input', other, view])}
    >
      {#each ids as other (other)}<option>{other}</option>{/each}
    </select>
    <Tabs label={t('view.all')} {tabs} />
    <span class="push"></span>
    <InputKind decoding={input.facts?.decoding} role={input.facts?.role} />
    <span class="rate">{bitrate(input.now?.bitrate)}</span>
    <a class="state" href={route.href(['alarms'], { input: id })}>
      <InputStatus {state} alarms={shown.alarmsOf(id)} />
    </a>
  {/snippet}
  {#if input.moment.failure?.status === 404}
    <Notice text={t('input.unknown', { id })}><a href={route.href(['wall'])}>{t('page.wall')}</a></Notice>
  {:else if !input.moment.value}
    <Waiting failure={input.moment.failure} />
  {:else}
    <div class="views">
      <Failure failure={shown.failure} />
      <InputNotice state={timeline.isLive ? state : (input.facts?.state ?? 'unknown')} {listed} />
      <div class="view" class:outdated={input.moment.overdue} aria-busy={input.moment.overdue}><View /></div>
    </div>
  {/if}
</Page>

<style>
  select {
    flex: none;
    max-width: 14rem;
    font-weight: 620;
    text-overflow: ellipsis;
  }
  .rate {
    flex: none;
    min-width: 6rem;
    text-align: right;
  }
  .state {
    flex: none;
    min-width: 5.5rem;
    text-decoration: none;
  }
  .views {
    display: flex;
    flex-direction: column;
    gap: 0.75rem;
    height: 100%;
  }
  .view {
    flex: 1;
    min-height: 0;
  }
  .outdated {
    filter: grayscale(1);
    opacity: 0.55;
  }
</style>
