<script lang="ts">
  import { untrack } from 'svelte'
  import { draftOf } from '../../lib/draft.ts'
  import { t } from '../../text/index.ts'
  import RuleTable from './RuleTable.svelte'
  import type { SectionProps } from './section.ts'
  import SettingsForm from './SettingsForm.svelte'

  const { settings, onsaved }: SectionProps = $props()

  let rules = $state(untrack(() => draftOf(settings.rules)))
</script>

<SettingsForm title={t('settings.rules')} note={t('settings.rules-note')} parts={() => ({ rules })} {onsaved}>
  <div><RuleTable bind:rules /></div>
</SettingsForm>

<style>
  div {
    max-height: calc(100vh - 19.5rem);
    overflow: auto;
  }
</style>
