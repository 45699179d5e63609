<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left'
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import Pause from '@lucide/svelte/icons/pause'
  import Play from '@lucide/svelte/icons/play'
  import SkipBack from '@lucide/svelte/icons/skip-back'
  import SkipForward from '@lucide/svelte/icons/skip-forward'
  import ZoomIn from '@lucide/svelte/icons/zoom-in'
  import ZoomOut from '@lucide/svelte/icons/zoom-out'
  import Failure from '../components/Failure.svelte'
  import IconButton from '../components/IconButton.svelte'
  import { display } from '../lib/display.svelte.ts'
  import { dateTime, duration } from '../lib/format.ts'
  import { parseTyped } from '../lib/zone.ts'
  import { Action } from '../state/action.svelte.ts'
  import { live } from '../state/live.svelte.ts'
  import { SPANS_MS, SPEEDS, timeline } from '../state/timeline.svelte.ts'
  import { t, type TextKey } from '../text/index.ts'
  import TimeTrack from './TimeTrack.svelte'

  const HINT_MS = 5000

  /** What is being typed, which the running clock must not overwrite. */
  let typed = $state<string>()
  let hint = $state<TextKey>()
  const stepping = new Action()
  const spans = $derived([...new Set([...SPANS_MS, timeline.spanMs])].sort((a, b) => a - b))
  const advancing = $derived(timeline.isLive || timeline.playing)

  $effect(() => {
    const timer = hint && setTimeout(() => (hint = undefined), HINT_MS)
    return () => clearTimeout(timer)
  })

  function step(direction: 'previous' | 'next'): void {
    void stepping.run(async () => (hint = (await timeline.step(direction)) ? undefined : `time.no-${direction}`))
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault()
    const at = parseTyped(typed ?? dateTime(timeline.instant), display.zone, timeline.instant)
    hint = at === undefined ? 'time.unreadable' : at > live.now ? 'time.future' : undefined
    if (at === undefined || hint) return
    timeline.seek(at)
    typed = undefined
  }

  const SHORTCUTS: Readonly<Record<string, (() => void) | undefined>> = {
    '[': () => step('previous'),
    ']': () => step('next'),
    '+': () => timeline.zoom('in'),
    '-': () => timeline.zoom('out'),
    'shift+arrowleft': () => timeline.pan('earlier'),
    'shift+arrowright': () => timeline.pan('later'),
    p: () => timeline.togglePlay(),
    l: () => timeline.goLive(),
  }

  function onkeydown({ key, target, ctrlKey, metaKey, altKey, shiftKey, defaultPrevented }: KeyboardEvent): void {
    const typing = target instanceof Element && target.closest('input, select, textarea, dialog')
    if (typing || ctrlKey || metaKey || altKey || defaultPrevented) return
    // A character already says whether Shift was down.
    SHORTCUTS[`${shiftKey && key.length > 1 ? 'shift+' : ''}${key.toLowerCase()}`]?.()
  }
</script>

<svelte:document {onkeydown} />

<footer class:playback={!timeline.isLive} aria-label={t('time.bar')}>
  <div class="row">
    <strong class="mode" role="status">
      {t(timeline.isLive ? (live.connected ? 'time.live' : 'time.stopped') : 'time.playback')}
    </strong>
    <form {onsubmit}>
      <input
        aria-label={t('time.instant')}
        aria-invalid={hint === 'time.unreadable'}
        spellcheck="false"
        value={typed ?? dateTime(timeline.instant)}
        onfocus={({ currentTarget }) => (typed = currentTarget.value)}
        oninput={({ currentTarget }) => (typed = currentTarget.value)}
        onblur={() => (typed = undefined)}
      />
    </form>
    <IconButton icon={SkipBack} label={t('time.previous')} onclick={() => step('previous')} />
    <IconButton
      icon={advancing ? Pause : Play}
      label={t(advancing ? 'time.pause' : 'time.play')}
      onclick={() => timeline.togglePlay()}
    />
    <IconButton icon={SkipForward} label={t('time.next')} disabled={timeline.isLive} onclick={() => step('next')} />
    {#if !timeline.isLive}
      <select aria-label={t('time.speed')} bind:value={timeline.speed}>
        {#each SPEEDS as speed (speed)}<option value={speed}>{speed}×</option>{/each}
      </select>
      <button class="primary" onclick={() => timeline.goLive()}>{t('time.go-live')}</button>
      <span class="clip">{t('time.ago', { duration: duration(live.now - timeline.instant) })}</span>
    {/if}
    <span class="muted clip" role="status">{hint && t(hint)}</span>
    <Failure failure={stepping.failure} />
    <span class="push"></span>
    <IconButton icon={ChevronLeft} label={t('time.pan-earlier')} onclick={() => timeline.pan('earlier')} />
    <IconButton
      icon={ChevronRight}
      label={t('time.pan-later')}
      disabled={timeline.isLive}
      onclick={() => timeline.pan('later')}
    />
    <IconButton icon={ZoomOut} label={t('time.zoom-out')} onclick={() => timeline.zoom('out')} />
    <select aria-label={t('time.span')} bind:value={() => timeline.spanMs, (ms: number) => timeline.setSpan(ms)}>
      {#each spans as ms (ms)}<option value={ms}>{duration(ms)}</option>{/each}
    </select>
    <IconButton icon={ZoomIn} label={t('time.zoom-in')} onclick={() => timeline.zoom('in')} />
  </div>
  <div class="track live-only"><TimeTrack /></div>
</footer>

<style>
  footer {
    flex: none;
    padding: 0.45rem 0.75rem 0;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  footer > .row {
    gap: 0.35rem;
  }
  .playback {
    border-color: var(--playback);
    background: var(--playback-wash);
  }
  .mode {
    flex: none;
    min-width: 7.5rem;
    padding: 0 0.6rem;
    border: 1px solid var(--edge);
    border-radius: 0.35rem;
    font-size: 0.88rem;
    letter-spacing: 0.06em;
    line-height: calc(2rem - 2px);
    text-align: center;
    text-transform: uppercase;
  }
  .playback .mode {
    border-color: var(--playback);
    background: var(--playback);
    color: var(--on-fill);
  }
  input {
    width: 12.6rem;
    font-weight: 580;
    text-align: center;
  }
  .track {
    margin-top: 0.45rem;
  }
</style>
