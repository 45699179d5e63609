<!-- @component The ISDB-T layers: how the IIP says that each is sent, and what the BTS puts in it. -->
<script lang="ts">
  import { hex } from '../../../core/bytes.ts'
  import type { Layers } from '../../../core/demux/layers.ts'
  import { SeriesName } from '../../../core/measurements/series.ts'
  import Panel from '../../components/Panel.svelte'
  import { bitrate, NONE } from '../../lib/format.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { t } from '../../text/index.ts'

  const { layers, iip }: Layers = $props()

  const input = getInput()
  const names = $derived([...new Set([...(iip?.layers ?? []), ...layers].map(({ name }) => name))])
</script>

<Panel
  title={t('overview.layers')}
  note={iip ? t('overview.transmission', { mode: iip.mode ?? NONE, guard: iip.guard_interval }) : t('overview.no-iip')}
>
  <table>
    <thead>
      <tr>
        <th>{t('overview.layer')}</th>
        <th class="number">{t('overview.segments')}</th>
        <th>{t('overview.modulation')}</th>
        <th>{t('overview.code-rate')}</th>
        <th class="number">{t('overview.interleaving')}</th>
        <th class="number">{t('common.bitrate')}</th>
        <th>PIDs</th>
      </tr>
    </thead>
    <tbody>
      {#each names as name (name)}
        {@const sent = iip?.layers.find((layer) => layer.name === name)}
        <tr>
          <td>
            <b>{name}</b>
            {#if name === 'A' && iip?.partial_reception}<span class="tag">one-seg</span>{/if}
          </td>
          <td class="number">{sent?.segments ?? NONE}</td>
          <td>{sent?.modulation ?? NONE}</td>
          <td>{sent?.code_rate ?? NONE}</td>
          <td class="number">{sent?.time_interleaving ?? NONE}</td>
          <td class="number">{bitrate(input.now?.[SeriesName.layer(name)])}</td>
          <td class="mono muted">
            {layers
              .find((layer) => layer.name === name)
              ?.pids.map((pid) => hex(pid))
              .join(' ')}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Panel>
