<script lang="ts">
  import { untrack } from 'svelte'
  import Fields from '../../components/Fields.svelte'
  import { draftOf, type FieldSpec } from '../../lib/draft.ts'
  import { t } from '../../text/index.ts'
  import type { SectionProps } from './section.ts'
  import SettingsForm from './SettingsForm.svelte'

  const { settings, onsaved }: SectionProps = $props()

  let storage = $state(untrack(() => draftOf(settings.storage)))
  let evidence = $state(untrack(() => settings.evidence ?? false))
  const specs: FieldSpec[] = $derived([
    { key: 'seconds_days', label: t('settings.seconds-days'), kind: 'number', usual: 7 },
    { key: 'minutes_days', label: t('settings.minutes-days'), kind: 'number', usual: 400 },
    { key: 'events_days', label: t('settings.events-days'), kind: 'number', usual: 400 },
    { key: 'max_megabytes', label: t('settings.max-size'), kind: 'number', usual: 20_000 },
    { key: 'evidence_megabytes', label: t('settings.evidence-size'), kind: 'number', usual: 5000 },
  ])
</script>

<SettingsForm
  title={t('settings.storage')}
  note={t('settings.storage-note')}
  parts={() => ({ storage, evidence })}
  {onsaved}
>
  {#snippet children(action)}
    <div class="stack padded">
      <Fields {specs} bind:draft={storage} {action} path="storage." />
      <div>
        <label class="row"><input type="checkbox" bind:checked={evidence} />{t('settings.evidence')}</label>
        <p class="muted small">{t('settings.evidence-all')}</p>
      </div>
    </div>
  {/snippet}
</SettingsForm>
