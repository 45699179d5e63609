<script lang="ts">
  import { untrack } from 'svelte'
  import Fields from '../../components/Fields.svelte'
  import { draftOf, type Draft, type FieldSpec } from '../../lib/draft.ts'
  import { t } from '../../text/index.ts'
  import { snmpUserFields } from './receiver-fields.ts'
  import type { SectionProps } from './section.ts'
  import SettingsForm from './SettingsForm.svelte'

  const { settings, onsaved }: SectionProps = $props()

  let on = $state(untrack(() => settings.snmp_agent !== undefined))
  let agent = $state<Draft>(untrack(() => draftOf(settings.snmp_agent)))
  const specs: FieldSpec[] = $derived([
    { key: 'host', label: t('agent.host'), usual: '127.0.0.1' },
    { key: 'port', label: t('receiver.port'), kind: 'number', usual: 161 },
    { key: 'community', label: t('receiver.community'), kind: 'secret' },
    ...snmpUserFields(),
  ])
</script>

<SettingsForm title={t('agent.title')} parts={() => ({ snmp_agent: on ? agent : null })} {onsaved}>
  {#snippet children(action)}
    <div class="stack padded">
      <label class="row"><input type="checkbox" bind:checked={on} />{t('agent.on')}</label>
      {#if on}{@const lacking = action.failure?.fields.snmp_agent !== undefined}
        <p class="small {lacking ? 'toned' : 'muted'}" data-tone="critical">{t('agent.access')}</p>
        <Fields {specs} bind:draft={agent} {action} path="snmp_agent." />{/if}
    </div>
  {/snippet}
</SettingsForm>
