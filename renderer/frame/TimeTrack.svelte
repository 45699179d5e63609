<!-- @component The window, with its alarms and changes. Dragging moves the instant, and the wheel zooms. -->
<script lang="ts">
  import { dateTime } from '../lib/format.ts'
  import { extent, position, type Period } from '../lib/ticks.ts'
  import Cursors from '../plots/Cursors.svelte'
  import TimeAxis from '../plots/TimeAxis.svelte'
  import { live } from '../state/live.svelte.ts'
  import { fetchMarks, periodOf } from '../state/marks.ts'
  import { route } from '../state/route.svelte.ts'
  import { timeline } from '../state/timeline.svelte.ts'
  import { t } from '../text/index.ts'

  const KEY_STEPS: Readonly<Record<string, number | undefined>> = {
    ArrowLeft: -0.01,
    ArrowRight: 0.01,
    PageUp: -0.5,
    PageDown: 0.5,
  }
  const WHEEL_PAUSE_MS = 120
  /** The latest seconds are still on their way to history, and are not for that unknown. */
  const LATE_MS = 3000

  const marks = fetchMarks(() => route.input)
  const window = $derived(timeline.window)
  const blanks = $derived((marks.value?.unwatched ?? []).map(periodOf).filter(({ from }) => from < live.now - LATE_MS))

  /** The window as it was when the drag began, since it may move meanwhile. */
  let dragged: Period | undefined
  let wheeledMs = 0

  function instantAt({ clientX, currentTarget }: PointerEvent & { currentTarget: HTMLElement }): number {
    const [{ left, width }, { from, to }] = [currentTarget.getBoundingClientRect(), dragged ?? window]
    return from + Math.min(1, Math.max(0, (clientX - left) / width)) * (to - from)
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId)
    dragged = window
    timeline.seek(instantAt(event))
  }

  function onpointermove(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (dragged) timeline.seek(instantAt(event), false)
    timeline.hover = dragged ? null : instantAt(event)
  }

  function onwheel({ deltaY, timeStamp }: WheelEvent): void {
    if (deltaY === 0 || timeStamp - wheeledMs < WHEEL_PAUSE_MS) return
    wheeledMs = timeStamp
    timeline.hover = null
    timeline.zoom(deltaY < 0 ? 'in' : 'out')
  }

  function onkeydown({ key }: KeyboardEvent): void {
    const share = KEY_STEPS[key]
    if (key === 'End') timeline.goLive()
    else if (share) timeline.seek(timeline.instant + share * timeline.spanMs, timeline.isLive)
  }
</script>

<div
  class="track"
  role="slider"
  tabindex="0"
  aria-label={t('time.track')}
  aria-valuemin={window.from}
  aria-valuemax={window.to}
  aria-valuenow={timeline.instant}
  aria-valuetext={timeline.isLive ? t('time.live') : dateTime(timeline.instant)}
  {onpointerdown}
  {onpointermove}
  onlostpointercapture={() => (dragged = undefined)}
  onpointerleave={() => (timeline.hover = null)}
  {onwheel}
  {onkeydown}
>
  {#each blanks as blank, index (index)}
    <i class="hatched" style:left={position(blank.from, window)} style:width={extent(blank, window)}></i>
  {/each}
  {#each marks.value?.alarms ?? [] as alarm, index (index)}
    {@const span = periodOf(alarm)}
    {#if alarm.severity !== 'info'}
      <i
        class="alarm"
        data-tone={alarm.severity}
        style:left={position(span.from, window)}
        style:width={extent(span, window)}
      ></i>
    {/if}
  {/each}
  {#each marks.value?.changes ?? [] as { at, routine }, index (index)}
    {#if !routine && Date.parse(at) >= window.from}<i class="change" style:left={position(Date.parse(at), window)}
      ></i>{/if}
  {/each}
  <Cursors />
</div>
<TimeAxis period={window} />

<style>
  .track {
    position: relative;
    height: 1.9rem;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 0.3rem;
    background: var(--page);
    cursor: col-resize;
    touch-action: none;
  }
  i {
    position: absolute;
    inset-block: 0;
  }
  /* The worse, the taller, so that severity shows without colour. */
  .alarm {
    top: 80%;
    min-width: 3px;
    background: var(--tone);
  }
  .alarm[data-tone='major'] {
    z-index: 1;
    top: 62%;
  }
  .alarm[data-tone='critical'] {
    z-index: 2;
    top: 44%;
  }
  .change {
    top: 0.2rem;
    width: 0.42rem;
    height: 0.42rem;
    background: var(--accent);
    rotate: 45deg;
    translate: -50%;
  }
</style>
