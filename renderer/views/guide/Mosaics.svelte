<!-- @component Each mosaic service's screen, with what its cells lead to. -->
<script lang="ts">
  import { hex } from '../../../core/bytes.ts'
  import type { Mosaic } from '../../../core/multiplex/mosaic.ts'
  import Panel from '../../components/Panel.svelte'
  import { getInput } from '../../state/input.svelte.ts'
  import { t } from '../../text/index.ts'

  const { screens }: { screens: readonly Mosaic[] } = $props()

  const input = getInput()
  const nameOf = (id: number): string =>
    input.services.find(({ service_id }) => service_id === id)?.service_name ?? hex(id)
</script>

<Panel title={t('guide.mosaics')} scrolls>
  <div class="row wrap padded">
    {#each screens as { service_id, cells }, nth (nth)}
      <div>
        <h3>{nameOf(service_id)}</h3>
        <ul class="small">
          {#each cells as { area, service_id: target, linkage }, each (each)}
            <li
              style:grid-area={area &&
                `${area.row + 1} / ${area.column + 1} / span ${area.height} / span ${area.width}`}
            >
              {target === null ? linkage : nameOf(target)}
            </li>
          {/each}
        </ul>
      </div>
    {/each}
  </div>
</Panel>

<style>
  ul {
    display: grid;
    grid-auto-columns: 7rem;
    grid-auto-rows: 3rem;
    gap: 2px;
  }
  li {
    display: grid;
    place-content: center;
    overflow: hidden;
    background: var(--raised);
  }
</style>
