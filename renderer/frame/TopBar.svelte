<!-- @component Always of the present, in playback too: the open alarms, the sound and the clock. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check-check'
  import Maximize from '@lucide/svelte/icons/maximize'
  import Minimize from '@lucide/svelte/icons/minimize'
  import Volume from '@lucide/svelte/icons/volume-2'
  import VolumeOff from '@lucide/svelte/icons/volume-off'
  import Failure from '../components/Failure.svelte'
  import IconButton from '../components/IconButton.svelte'
  import Status from '../components/Status.svelte'
  import Tabs from '../components/Tabs.svelte'
  import { display } from '../lib/display.svelte.ts'
  import { time } from '../lib/format.ts'
  import { isQuiet, needsAttention } from '../lib/tone.ts'
  import { zoneLabel } from '../lib/zone.ts'
  import { Action } from '../state/action.svelte.ts'
  import { live } from '../state/live.svelte.ts'
  import { route } from '../state/route.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import { sounder } from '../state/sounder.svelte.ts'
  import { t } from '../text/index.ts'
  import { acknowledge } from '../views/alarms/actions.ts'
  import Brand from './Brand.svelte'

  const { bare }: { bare: boolean } = $props()

  const PAGES = ['wall', 'alarms', 'reports', 'settings'] as const

  const page = $derived(route.page === 'input' ? 'wall' : route.page)
  const tabs = $derived(
    PAGES.map((name) => ({ href: route.href([name]), text: t(`page.${name}`), current: name === page })),
  )
  const counts = $derived(
    (['critical', 'major', 'warning'] as const)
      .map((severity) => ({
        severity,
        count: live.alarms.filter((alarm) => alarm.severity === severity && !isQuiet(alarm)).length,
      }))
      .filter(({ count }) => count > 0),
  )
  const unheard = $derived(live.alarms.filter(needsAttention))
  const acknowledging = new Action()
  const silent = $derived(display.preferences.sound === 'off' || sounder.output.blocked)

  function fullScreen(on: boolean): void {
    route.go(['wall'], { full: on ? '1' : undefined })
    if (on) void document.documentElement.requestFullscreen().catch(() => undefined)
    else if (document.fullscreenElement) void document.exitFullscreen()
  }
</script>

<svelte:document onfullscreenchange={() => bare && !document.fullscreenElement && fullScreen(false)} />

<header class="row">
  <Brand />
  {#if !bare}<Tabs label={t('page.all')} {tabs} />{/if}
  <div class="row push live-only">
    <Failure failure={acknowledging.failure} />
    <div class="row" role="status">
      {#each counts as { severity, count } (severity)}
        <a class="count" data-tone={severity} href={route.href(['alarms'], { at: undefined })}>
          <Status tone={severity} text="{t(`tone.${severity}`)} {count}" />
        </a>
      {:else}
        {#if live.connected}<span class="muted">
            {t(live.alarms.some(isQuiet) ? 'top.only-quiet' : 'top.no-alarms')}
          </span>{/if}
      {/each}
    </div>
    {#if unheard.length > 0 && session.canOperate}
      <button class="primary" onclick={() => acknowledging.run(() => acknowledge(unheard))}>
        <Check />{t('top.acknowledge', { count: unheard.length })}
      </button>
    {/if}
  </div>
  <a
    class="button quiet small sound"
    class:square={!silent}
    class:sounding={sounder.severity && !silent}
    href={route.href(['settings', 'display'])}
    aria-label={silent ? undefined : t(sounder.severity ? 'top.sounding' : 'top.sound-on')}
    onclick={(event) => sounder.output.blocked && event.preventDefault()}
  >
    {#if silent}
      <VolumeOff /><span class="clip">
        {t(display.preferences.sound === 'off' ? 'top.sound-off' : 'top.sound-blocked')}
      </span>
    {:else}<Volume />{/if}
  </a>
  <IconButton
    icon={bare ? Minimize : Maximize}
    label={t(bare ? 'top.leave-full-screen' : 'top.full-screen')}
    onclick={() => fullScreen(!bare)}
  />
  {#if live.now > 0}
    <time class="live-only">
      {time(live.second)} <span class="muted small">{zoneLabel(live.second, display.zone)}</span>
    </time>
  {/if}
</header>

<style>
  header {
    flex: none;
    gap: 0.5rem;
    height: 3.2rem;
    padding: 0 1rem 0 0.85rem;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  header > :global(nav) {
    margin-left: 1rem;
  }
  /* When the counts run to hundreds, it is the words about sound that give way. */
  .push {
    flex-shrink: 0.01;
  }
  .sound {
    flex: 0 1 auto;
    min-width: 2rem;
  }
  .count {
    display: flex;
    align-items: center;
    height: 2rem;
    padding: 0 0.65rem;
    border: 1px solid var(--tone);
    border-radius: 0.35rem;
    background: var(--wash);
    text-decoration: none;
  }
  time {
    flex: none;
    margin-left: 0.35rem;
    font-size: 1.3rem;
    font-weight: 600;
  }
  time span {
    font-weight: 450;
  }
  @media (prefers-reduced-motion: no-preference) {
    .sounding {
      animation: blink 1s steps(2, jump-none) infinite;
    }
  }
  @keyframes blink {
    to {
      background: var(--edge);
    }
  }
</style>
