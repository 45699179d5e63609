<!-- @component Changes to an input's settings: what each does, and how it reads in the settings file. -->
<script lang="ts">
  import type { SettingChange } from '../../../core/alarms/alarm.ts'
  import { told } from '../../text/index.ts'

  const { changes }: { changes: readonly SettingChange[] } = $props()

  function written({ path, after }: SettingChange): string {
    const flow = (entries: [string, unknown][]): string =>
      `{ ${entries.map(([key, value]) => `${key}: ${Array.isArray(value) ? `[${value.join(', ')}]` : String(value)}`).join(', ')} }`
    const [name = '', inner] = path.split('.')
    if (typeof after === 'object') return `${name}: [${flow(Object.entries(after))}]`
    return `${name}: ${inner === undefined ? after : flow([[inner, after]])}`
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<ul tabindex={changes.length > 2 ? 0 : undefined} class:long={changes.length > 2}>
  {#each changes as change, index (index)}
    <li>
      <p>{told(change.text)}</p>
      <p class="mono muted small">{written(change)}</p>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    gap: 0.5rem;
    margin: 0;
    padding: 0;
    list-style: none;
    overflow-wrap: anywhere;
  }
  .long {
    max-height: 11rem;
    overflow-y: auto;
  }
</style>
