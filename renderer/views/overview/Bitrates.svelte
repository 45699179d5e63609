<script lang="ts">
  import Choice from '../../components/Choice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { bitrate } from '../../lib/format.ts'
  import { byNumber, colourOf } from '../../plots/lines.ts'
  import Plot from '../../plots/Plot.svelte'
  import { getInput } from '../../state/input.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { t } from '../../text/index.ts'
  import { describePid, groupLines, type Grouping } from './groups.ts'
  import { hex } from '../../../core/bytes.ts'

  const input = getInput()
  const grid = input.series(() => ['pid:'])
  const grouping: Grouping = $derived(route.params.by === 'pid' ? 'pid' : 'service')
  const only = $derived(route.params.pid === undefined ? undefined : Number(route.params.pid))
  const lines = $derived.by(() => {
    const pids = byNumber(grid.value, 'pid:')
    if (only === undefined)
      return groupLines(
        new Map([...pids].map(([pid, { mean }]) => [pid, mean])),
        grouping,
        input.labelOf,
        input.services,
      )
    const { mean = [], max = [], min = [] } = pids.get(only) ?? {}
    const spread =
      (grid.value?.step_ms ?? 0) > 1000
        ? ([
            [t('common.maximum'), max],
            [t('common.minimum'), min],
          ] as const)
        : []
    return [[`${hex(only)} ${describePid(input.labelOf(only))}`, mean] as const, ...spread].map(
      ([label, values], index) => ({ label, values, colour: colourOf(index) }),
    )
  })
</script>

<Panel title={t('common.bitrate')}>
  {#snippet tools()}
    <Choice
      label={t('overview.group')}
      options={[
        ['service', t('overview.by-service')],
        ['pid', t('overview.by-pid')],
        ...(only === undefined ? [] : [['only', hex(only)] as const]),
      ]}
      bind:value={
        () => (only === undefined ? grouping : 'only'), (by) => by !== 'only' && route.set({ by, pid: undefined })
      }
    />
  {/snippet}
  {#if grid.value}
    <Plot label={t('common.bitrate')} grid={grid.value} {lines} format={bitrate} stacked={only === undefined} />
  {:else}<Waiting failure={grid.failure} />{/if}
</Panel>
