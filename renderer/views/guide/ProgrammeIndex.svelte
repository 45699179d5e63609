<!-- @component The segments of each programme, and the trees that relate them. -->
<script lang="ts">
  import { hex } from '../../../core/bytes.ts'
  import type { IndexEntry, IndexNode } from '../../../core/multiplex/index-tree.ts'
  import type { ProgrammeIndex } from '../../../core/multiplex/programme-index.ts'
  import Panel from '../../components/Panel.svelte'
  import { duration, time } from '../../lib/format.ts'
  import { t } from '../../text/index.ts'

  const { index }: { index: ProgrammeIndex } = $props()

  function nameOf({ service_id, event_id, local_event_id }: IndexEntry): string {
    const programme = index.programmes.find((each) => each.service_id === service_id && each.event_id === event_id)
    const segment = programme?.local_events.find((each) => each.local_event_id === local_event_id)
    const names = [
      programme?.event_name ?? hex(event_id),
      local_event_id !== null && (segment?.event_name ?? hex(local_event_id)),
    ]
    return names.filter(Boolean).join(' › ')
  }
</script>

{#snippet branch(nodes: readonly IndexNode[])}
  <ul>
    {#each nodes as { node_id, node_name, text, entries, children }, nth (nth)}
      <li>
        <b>{node_name ?? hex(node_id)}</b> <span class="muted">{text}</span>
        <ul>
          {#each entries as entry, each (each)}<li>{nameOf(entry)}</li>{/each}
        </ul>
        {@render branch(children)}
      </li>
    {/each}
  </ul>
{/snippet}

<Panel title={t('guide.index')} scrolls>
  <div class="parts padded">
    {#each index.programmes as { event_id, event_name, local_events }, nth (nth)}
      <div>
        <h3>{event_name ?? hex(event_id)}</h3>
        <ul>
          {#each local_events as { local_event_id, event_name: name, start_time, start_s, duration_s }, each (each)}
            <li>
              <span class="muted">
                {start_time ? time(start_time) : start_s !== null ? `+${duration(start_s * 1000)}` : ''}
              </span>
              {name ?? hex(local_event_id)}
              {#if duration_s !== null}<span class="muted">({duration(duration_s * 1000)})</span>{/if}
            </li>
          {/each}
        </ul>
      </div>
    {/each}
    {#each index.trees as { event_relation_id, nodes }, nth (nth)}
      <div>
        <h3>ERT {hex(event_relation_id)}</h3>
        {@render branch(nodes)}
      </div>
    {/each}
  </div>
</Panel>

<style>
  .parts {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(22rem, 1fr));
    gap: 1rem;
  }
  ul {
    padding-left: 0.9rem;
    border-left: 1px solid var(--line);
  }
</style>
