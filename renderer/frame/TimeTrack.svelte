<!-- @component The window, with its alarms and changes. Dragging it moves the instant, and dragging its ruler pans. -->
<script lang="ts">
  import { dateTime } from '../lib/format.ts'
  import { extent, isWithin, position, type Period } from '../lib/ticks.ts'
  import Cursors from '../plots/Cursors.svelte'
  import TimeAxis from '../plots/TimeAxis.svelte'
  import { blanksOf, fetchMarks, watchedParts } from '../state/marks.ts'
  import { route } from '../state/route.svelte.ts'
  import { timeline } from '../state/timeline.svelte.ts'
  import { t } from '../text/index.ts'

  type Pointing = PointerEvent & { currentTarget: HTMLElement }

  const KEY_STEPS: Readonly<Record<string, number | undefined>> = {
    ArrowLeft: -0.01,
    ArrowRight: 0.01,
    PageUp: -0.5,
    PageDown: 0.5,
  }
  const WHEEL_PAUSE_MS = 120

  const marks = fetchMarks(() => route.input)
  const window = $derived(timeline.window)
  const blanks = $derived(blanksOf(marks.value))

  let width = $state(0)
  /** What the pointer does until it is let go. */
  let drag = $state<(clientX: number) => void>()
  let wheeledMs = 0

  const msOf = (pixels: number): number => (pixels / width) * timeline.spanMs

  function instantAt(clientX: number, track: HTMLElement, { from }: Period): number {
    return from + msOf(Math.min(width, Math.max(0, clientX - track.getBoundingClientRect().left)))
  }

  function startPan({ currentTarget, pointerId, clientX: began }: Pointing): void {
    currentTarget.setPointerCapture(pointerId)
    const move = timeline.grab()
    drag = (clientX) => move(msOf(began - clientX))
  }

  function startSeek({ currentTarget, pointerId, clientX }: Pointing): void {
    currentTarget.setPointerCapture(pointerId)
    // The window may move meanwhile.
    const began = window
    drag = (clientX) => timeline.seek(instantAt(clientX, currentTarget, began), false)
    timeline.seek(instantAt(clientX, currentTarget, began))
  }

  function onpointermove({ clientX, currentTarget }: Pointing): void {
    drag?.(clientX)
    timeline.hover = drag ? null : instantAt(clientX, currentTarget, window)
  }

  function onwheel(event: WheelEvent): void {
    const { deltaX, deltaY, shiftKey, timeStamp } = event
    // A sideways swipe would otherwise be the browser's Back.
    event.preventDefault()
    timeline.hover = null
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) return timeline.grab()(msOf(deltaX || deltaY))
    if (deltaY === 0 || timeStamp - wheeledMs < WHEEL_PAUSE_MS) return
    wheeledMs = timeStamp
    timeline.zoom(deltaY < 0 ? 'in' : 'out')
  }

  function onkeydown({ key, shiftKey }: KeyboardEvent): void {
    const share = KEY_STEPS[key]
    if (key === 'End') timeline.goLive()
    else if (share && !shiftKey) timeline.seek(timeline.instant + share * timeline.spanMs, timeline.isLive)
  }

  const following = {
    onpointermove,
    onlostpointercapture: () => (drag = undefined),
    onpointerleave: () => (timeline.hover = null),
    onwheel,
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
  bind:offsetWidth={width}
  onpointerdown={(event) => event.button === 0 && (event.shiftKey ? startPan : startSeek)(event)}
  {...following}
  {onkeydown}
>
  {#each blanks as blank, index (index)}
    <i
      class="hatched"
      title={t('time.unwatched')}
      style:left={position(blank.from, window)}
      style:width={extent(blank, window)}
    ></i>
  {/each}
  {#each marks.value?.alarms ?? [] as alarm, index (index)}
    {#each alarm.severity === 'info' ? [] : watchedParts(alarm, blanks) as span, part (part)}
      <i
        class="alarm"
        data-tone={alarm.severity}
        style:left={position(span.from, window)}
        style:width={extent(span, window)}
      ></i>
    {/each}
  {/each}
  {#each marks.value?.changes ?? [] as { at, routine }, index (index)}
    {#if !routine && isWithin(Date.parse(at), window)}<i class="change" style:left={position(Date.parse(at), window)}
      ></i>{/if}
  {/each}
  <Cursors />
</div>
<!-- The time bar's buttons and keys do the same. -->
<div
  class="ruler"
  class:held={drag}
  role="presentation"
  title={t('time.pan')}
  onpointerdown={(event) => event.button === 0 && startPan(event)}
  {...following}
>
  <TimeAxis period={window} />
</div>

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
  .ruler {
    border-radius: 0.3rem;
    cursor: grab;
    touch-action: none;
  }
  .ruler:hover {
    background: var(--hover);
  }
  .held {
    cursor: grabbing;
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
