<!-- @component A lane for each table on the shared time axis, with a mark for each change and a bar for each absence. -->
<script lang="ts">
  import type { ApiChange } from '../../../core/api/monitor.ts'
  import { hex } from '../../../core/bytes.ts'
  import { laneOf, namedBy } from '../../../core/profiles/cycles.ts'
  import { readHeader } from '../../../core/sections/identity.ts'
  import Notice from '../../components/Notice.svelte'
  import { dateTime } from '../../lib/format.ts'
  import { extent, isWithin, position } from '../../lib/ticks.ts'
  import Cursors from '../../plots/Cursors.svelte'
  import TimeAxis from '../../plots/TimeAxis.svelte'
  import { getInput } from '../../state/input.svelte.ts'
  import { blanksOf, fetchMarks, watchedParts } from '../../state/marks.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t } from '../../text/index.ts'
  import { ownersOf } from '../overview/groups.ts'

  interface Props {
    routine: boolean
    picked: ApiChange | undefined
    onpick: (mark: { at: string; lane: string }) => void
  }
  const { routine, picked, onpick }: Props = $props()

  const input = getInput()
  const marks = fetchMarks(() => input.id)
  const byLane = $derived(
    Map.groupBy(
      (marks.value?.changes ?? []).filter(
        (mark) => (routine || !mark.routine) && isWithin(Date.parse(mark.at), timeline.window),
      ),
      ({ lane }) => lane,
    ),
  )
  const blanks = $derived(blanksOf(marks.value))
  const absences = $derived(Map.groupBy(marks.value?.absences ?? [], ({ lane }) => lane))
  const versions = $derived(
    Map.groupBy(
      (input.tables?.sections ?? [])
        .map(({ pid, bytes }) => readHeader(pid, bytes))
        .filter(({ version }) => version !== null),
      ({ pid, tableId }) => laneOf(input.standard, pid, tableId).key,
    ),
  )
  // A table that has changed or been missing within the window has a lane, even if it is not on air at the instant shown.
  const lanes = $derived.by(() => {
    const present = input.lanes.filter(({ key, cycle }) => cycle !== null || versions.has(key) || byLane.has(key))
    const gone = [...byLane].filter(([key]) => !present.some((lane) => lane.key === key))
    const known = [
      ...present,
      ...gone.flatMap(([key, [mark]]) => (mark ? [{ key, label: mark.table, pid: mark.pid }] : [])),
    ]
    const absent = [...absences.keys()].filter((key) => !known.some((lane) => lane.key === key))
    return [...known, ...absent.flatMap((key) => namedBy(key) ?? [])]
  })

  function versionOf(key: string): string {
    const numbers = [...new Set(versions.get(key)?.map(({ version }) => version))]
    return numbers.length === 0 ? '' : `v${numbers[0] ?? ''}${numbers.length > 1 ? '…' : ''}`
  }
</script>

{#if lanes.length === 0}
  <Notice text={t('repetition.empty')} />
{:else}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="lanes" tabindex="0">
    {#each lanes as { key, label, pid } (key)}
      <p class="row">
        <span class="clip">{label} <span class="muted">{ownersOf(input.labelOf(pid))}</span></span><span
          class="mono muted push"
        >
          {hex(pid)}
        </span><span class="version">
          {versionOf(key)}
        </span>
      </p>
      <div class="lane">
        {#each blanks as blank, index (index)}
          <i
            class="hatched"
            title={t('time.unwatched')}
            style:left={position(blank.from, timeline.window)}
            style:width={extent(blank, timeline.window)}
          ></i>
        {/each}
        {#each (absences.get(key) ?? []).flatMap((mark) => watchedParts(mark, blanks)) as span, index (index)}
          {@const name = `${label}: ${t('versions.missing')}, ${dateTime(span.from)} – ${dateTime(span.to)}`}
          <i
            class="absence"
            data-tone="critical"
            role="img"
            aria-label={name}
            title={name}
            style:left={position(span.from, timeline.window)}
            style:width={extent(span, timeline.window)}
          >
            <span>{t('versions.missing')}</span>
          </i>
        {/each}
        {#each byLane.get(key) ?? [] as mark (mark.at)}
          {@const name = `${label}, ${dateTime(mark.at)}${mark.count > 1 ? ` ×${mark.count}` : ''}`}
          <!-- The list below reaches the same changes by keyboard, without a stop at each mark. -->
          <button
            tabindex="-1"
            class:routine={mark.routine}
            aria-pressed={picked?.at === mark.at && picked.lane === key}
            aria-label={name}
            title={name}
            style:left={position(Date.parse(mark.at), timeline.window)}
            onclick={() => onpick(mark)}
          ></button>
        {/each}
        <Cursors />
      </div>
    {/each}
  </div>
  <div class="axis"><TimeAxis period={timeline.window} /></div>
{/if}

<style>
  .lanes,
  .axis {
    display: grid;
    grid-template-columns: 21rem minmax(0, 1fr);
    padding: 0 1rem;
    overflow-y: auto;
    scrollbar-gutter: stable;
  }
  .lanes {
    grid-auto-rows: 1.6rem;
    padding-top: 0.3rem;
  }
  .axis {
    flex: none;
    overflow: hidden;
  }
  .axis > :global(*) {
    grid-column: 2;
  }
  .version {
    flex: none;
    width: 3.2rem;
  }
  .lane {
    position: relative;
    background: linear-gradient(var(--line) 0 0) center / 100% 1px no-repeat;
  }
  i {
    position: absolute;
    inset-block: 0;
  }
  /* A box that breaks the lane's line, with a word where there is room, so that it shows without colour. */
  .absence {
    container-type: inline-size;
    inset-block: 0.2rem;
    min-width: 4px;
    overflow: hidden;
    border: 1.5px solid var(--tone);
    background: var(--wash);
    font-size: 0.78rem;
    font-style: normal;
    line-height: calc(1.2rem - 3px);
    text-align: center;
  }
  @container (width < 3.6rem) {
    .absence span {
      display: none;
    }
  }
  button,
  button:hover:enabled {
    position: absolute;
    width: 1.6rem;
    height: 1.6rem;
    min-height: 0;
    padding: 0;
    border: 0;
    background: none;
    translate: -50%;
  }
  button::before {
    content: '';
    width: 0.65rem;
    height: 0.65rem;
    border: 1.5px solid var(--accent);
    background: var(--accent);
    rotate: 45deg;
  }
  .routine::before {
    border-color: var(--muted);
    background: var(--surface);
  }
  button:is(:hover, [aria-pressed='true'])::before {
    outline: 1.5px solid var(--text);
    outline-offset: 2px;
  }
</style>
