<!-- @component An input's exceptions: each sets a rule for one PID, table or cause. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import { TABLE_NAMES } from '../../../core/rules/exceptions.ts'
  import { SEVERITIES } from '../../../core/rules/rule.ts'
  import Fields from '../../components/Fields.svelte'
  import IconButton from '../../components/IconButton.svelte'
  import { menu, type Draft, type FieldSpec } from '../../lib/draft.ts'
  import type { Action } from '../../state/action.svelte.ts'
  import { t, translated } from '../../text/index.ts'
  import { STREAM_RULES } from './stream-rules.ts'

  let { exceptions = $bindable(), action }: { exceptions: Draft[]; action: Action } = $props()

  const severities = $derived(SEVERITIES.map((severity) => [severity, t(`tone.${severity}`)] as const))
  const specsOf = ({ severity }: Draft): FieldSpec[] => [
    { key: 'rule', label: t('common.rule'), options: menu(STREAM_RULES.map(({ id }) => id).sort(), '') },
    { key: 'pid', label: 'PID', kind: 'number', usual: t('settings.any') },
    { key: 'table', label: t('common.table'), options: menu(TABLE_NAMES, t('settings.any')) },
    { key: 'cause', label: t('settings.cause'), usual: t('settings.any') },
    { key: 'services', label: 'service_id', kind: 'numbers', usual: t('settings.any') },
    { key: 'up_to', label: t('settings.up-to'), options: [['', t('settings.any')], ...severities] },
    {
      key: 'severity',
      label: t('settings.becomes'),
      // Off may be written, or left out.
      options: [[severity === 'off' ? 'off' : '', t('settings.off')], ...severities],
    },
  ]
</script>

<div class="stack">
  <p class="muted small">{t('settings.exceptions-hint')}</p>
  {#each exceptions as exception, index (exception)}
    {@const mistake = action.failure?.fields[`exceptions.${index}`]}
    <div class="exception">
      <Fields
        specs={specsOf(exception)}
        bind:draft={() => exception, (changed) => (exceptions[index] = changed)}
        {action}
        path="exceptions.{index}."
      />
      <IconButton icon={X} label={t('common.remove')} onclick={() => exceptions.splice(index, 1)} />
      {#if mistake}<p class="toned small" data-tone="critical">{translated(mistake)}</p>{/if}
    </div>
  {/each}
  <p><button type="button" onclick={() => exceptions.push({})}>{t('common.add')}</button></p>
</div>

<style>
  .exception {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    column-gap: 0.5rem;
    padding-bottom: 0.5rem;
    border-bottom: 1px dashed var(--line);
  }
  .exception > :global(.form-grid) {
    grid-template-columns: repeat(4, minmax(0, 1fr));
    row-gap: 0.1rem;
  }
</style>
