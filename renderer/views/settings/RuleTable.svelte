<!-- @component Each rule's severity, or off. -->
<script lang="ts">
  import { SEVERITIES, type RuleSettings } from '../../../core/rules/rule.ts'
  import { toText, type Draft } from '../../lib/draft.ts'
  import { ruleSummary, t } from '../../text/index.ts'
  import { STREAM_RULES } from './stream-rules.ts'

  let { rules = $bindable(), inherited = {} }: { rules: Draft; inherited?: RuleSettings } = $props()

  const word = (setting: RuleSettings[string]): string => t(setting === 'off' ? 'settings.off' : `tone.${setting}`)
</script>

<table>
  <tbody>
    {#each STREAM_RULES as { id, severity } (id)}
      <tr>
        <th scope="row" class="mono">{id}</th>
        <td class="muted small">{ruleSummary(id)}</td>
        <td class="number">
          <select
            aria-label={id}
            class:changed={rules[id]}
            bind:value={() => toText(rules[id]), (value: string) => (rules[id] = value || undefined)}
          >
            <option value="">{t('settings.usual', { value: word(inherited[id] ?? severity) })}</option>
            {#each [...SEVERITIES, 'off'] as const as setting (setting)}<option value={setting}>
                {word(setting)}
              </option>{/each}
          </select>
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th {
    color: var(--text);
    white-space: nowrap;
  }
  select {
    width: 12.5rem;
  }
  .changed {
    border-color: var(--accent);
    font-weight: 620;
  }
</style>
