<script lang="ts">
  import Status from '../../components/Status.svelte'
  import Tabs from '../../components/Tabs.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { route } from '../../state/route.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { fetchSettings } from '../../state/settings.ts'
  import { t } from '../../text/index.ts'
  import Page from '../Page.svelte'
  import Access from './Access.svelte'
  import Display from './Display.svelte'
  import Inputs from './Inputs.svelte'
  import Maintenance from './Maintenance.svelte'
  import Notifications from './Notifications.svelte'
  import Rules from './Rules.svelte'
  import Storage from './Storage.svelte'

  const SECTIONS = {
    inputs: Inputs,
    rules: Rules,
    maintenance: Maintenance,
    notifications: Notifications,
    storage: Storage,
  }
  const NAMES = [...(Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]), 'display', 'access'] as const

  const stored = fetchSettings()
  const name = $derived(NAMES.find((candidate) => candidate === route.parts[1]) ?? 'inputs')
  const tabs = $derived(
    NAMES.map((each) => ({
      href: route.href(['settings', each]),
      text: t(`settings.${each}`),
      current: each === name,
    })),
  )

  /** A form that is being filled in must outlast a failed refresh. */
  let known = $state.raw(stored.value)
  $effect(() => {
    if (stored.value) known = stored.value
  })
</script>

<Page title="{t('page.settings')} · {t(`settings.${name}`)}">
  {#snippet bar()}
    <Tabs label={t('page.settings')} {tabs} />
    <span class="muted small clip push">{session.canOperate ? known?.path : t('settings.read-only')}</span>
  {/snippet}
  <div class="stack">
    {#if known?.problem}<p><Status tone="warning" text={t('settings.broken')} /> {known.problem}</p>{/if}
    {#if name === 'display'}<Display />
    {:else if name === 'access'}<Access />
    {:else if known}
      {@const Section = SECTIONS[name]}
      <Section settings={known.settings} onsaved={() => stored.reload()} />
    {:else}<Waiting failure={stored.failure} />{/if}
  </div>
</Page>

<style>
  div {
    max-width: 84rem;
    margin: 0 auto;
  }
</style>
