<!-- @component The interval and the accuracy of each PID's PCRs: the worst of each step. -->
<script lang="ts">
  import { hex } from '../../../core/bytes.ts'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { millis, number } from '../../lib/format.ts'
  import { byNumber, colourOf, type Line } from '../../plots/lines.ts'
  import Plot from '../../plots/Plot.svelte'
  import { getInput } from '../../state/input.svelte.ts'
  import { fetchSettings } from '../../state/settings.ts'
  import { t } from '../../text/index.ts'
  import { ownersOf } from '../overview/groups.ts'

  /** ETSI TR 101 290 indicators 2.3a and 2.4. */
  const INTERVAL_LIMIT_MS = 100
  const ACCURACY_LIMIT_NS = 500

  const input = getInput()
  const grid = input.series(() => ['pcr-interval:', 'pcr-accuracy:'])
  const settings = fetchSettings()
  const pids = $derived([...byNumber(grid.value, 'pcr-interval:').keys()])

  const linesOf = (prefix: string): Line[] =>
    [...byNumber(grid.value, prefix)].map(([pid, { max }]) => ({
      label: `${hex(pid)} ${ownersOf(input.labelOf(pid))}`,
      values: max,
      colour: colourOf(Math.max(0, pids.indexOf(pid))),
    }))
  const nanos = (ns: number): string =>
    ns >= 1e6 ? millis(ns / 1e6) : ns >= 1e4 ? `${number(ns / 1000, 0)} µs` : `${number(ns, 0)} ns`

  const plots = $derived([
    {
      title: t('etsi.pcr-interval'),
      lines: linesOf('pcr-interval:'),
      format: millis,
      limit: settings.value?.settings.inputs?.[input.id]?.pcr_interval_ms ?? INTERVAL_LIMIT_MS,
      empty: t('etsi.no-pcr'),
    },
    {
      title: t('etsi.pcr-accuracy'),
      lines: linesOf('pcr-accuracy:'),
      format: nanos,
      limit: ACCURACY_LIMIT_NS,
      empty: t('etsi.no-accuracy'),
    },
  ])
</script>

<div>
  {#each plots as { title, lines, format, limit, empty }, index (index)}
    <Panel {title}>
      {#if !grid.value}<Waiting failure={grid.failure} />
      {:else if lines.length === 0}<Notice text={empty} />
      {:else}<Plot label={title} grid={grid.value} {lines} {format} {limit} />{/if}
    </Panel>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template: 1fr 1fr / minmax(0, 1fr);
    gap: 0.75rem;
  }
</style>
