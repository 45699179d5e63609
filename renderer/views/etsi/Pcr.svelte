<!-- @component The interval and the accuracy of each PID's PCRs: the worst of each step. -->
<script lang="ts">
  import { hex } from '../../../core/bytes.ts'
  import { pcrLimitsMs } from '../../../core/profiles/pcr-limits.ts'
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

  /** ETSI TR 101 290 indicator 2.4. */
  const ACCURACY_LIMIT_NS = 500

  const input = getInput()
  const grid = input.series(() => ['pcr-interval:', 'pcr-accuracy:'])
  const settings = fetchSettings()
  const pids = $derived([...byNumber(grid.value, 'pcr-interval:').keys()])

  const own = $derived(settings.value?.settings.inputs?.[input.id])
  const limits = $derived(pcrLimitsMs(own?.pcr_interval_ms, own?.one_seg_pcr_interval_ms))
  const oneSegPids = $derived(pids.filter(isOneSegPcr))

  function isOneSegPcr(pid: number): boolean {
    const timed = input.labelOf(pid).services.filter(({ pcr_pid }) => pcr_pid === pid)
    return timed.length > 0 && timed.every(({ one_seg }) => one_seg)
  }

  const linesOf = (prefix: string, only = pids): Line[] =>
    [...byNumber(grid.value, prefix)]
      .filter(([pid]) => only.includes(pid))
      .map(([pid, { max }]) => ({
        label: `${hex(pid)} ${ownersOf(input.labelOf(pid))}`,
        values: max,
        colour: colourOf(Math.max(0, pids.indexOf(pid))),
      }))
  const nanos = (ns: number): string =>
    ns >= 1e6 ? millis(ns / 1e6) : ns >= 1e4 ? `${number(ns / 1000, 0)} µs` : `${number(ns, 0)} ns`

  const intervalPlot = (title: string, only: number[], limit: number) => ({
    title,
    lines: linesOf('pcr-interval:', only),
    format: millis,
    limit,
    empty: t('etsi.no-pcr'),
  })
  const mainPids = $derived(pids.filter((pid) => !oneSegPids.includes(pid)))

  const plots = $derived([
    ...(mainPids.length > 0 || pids.length === 0 ? [intervalPlot(t('etsi.pcr-interval'), mainPids, limits.main)] : []),
    ...(oneSegPids.length > 0 ? [intervalPlot(t('etsi.one-seg-pcr-interval'), oneSegPids, limits.oneSeg)] : []),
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
  {#each plots as { title, lines, format, limit, empty } (title)}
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
    grid-auto-rows: 1fr;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
  }
</style>
