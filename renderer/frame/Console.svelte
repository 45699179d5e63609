<!-- @component The frame around every view: what is wrong now above it, and time below it. -->
<script lang="ts">
  import { onMount } from 'svelte'
  import Waiting from '../components/Waiting.svelte'
  import { needsAttention } from '../lib/tone.ts'
  import { live } from '../state/live.svelte.ts'
  import { route } from '../state/route.svelte.ts'
  import { setShown, Shown } from '../state/shown.svelte.ts'
  import { sounder } from '../state/sounder.svelte.ts'
  import { timeline } from '../state/timeline.svelte.ts'
  import { t } from '../text/index.ts'
  import Alarms from '../views/alarms/Alarms.svelte'
  import InputPage from '../views/InputPage.svelte'
  import Reports from '../views/reports/Reports.svelte'
  import Settings from '../views/settings/Settings.svelte'
  import Wall from '../views/wall/Wall.svelte'
  import Banners from './Banners.svelte'
  import DropCapture from './DropCapture.svelte'
  import TimeBar from './TimeBar.svelte'
  import TopBar from './TopBar.svelte'

  setShown(new Shown())
  sounder.run()
  onMount(() => live.start())
  onMount(() => timeline.run())

  const wallAlone = $derived(route.page === 'wall' && route.params.full !== undefined)
  const unheard = $derived(live.alarms.filter(needsAttention).length)
  const lost = $derived(live.connected === false)
</script>

<svelte:head>
  <title>{lost ? `${t('banner.lost-title')} · ` : unheard > 0 ? `(${unheard}) ` : ''}Vigia</title>
</svelte:head>
<svelte:document onclick={() => sounder.output.resume()} onkeydown={() => sounder.output.resume()} />

<div class="console" class:lost class:playback={!timeline.isLive}>
  <TopBar bare={wallAlone} />
  <Banners />
  <main>
    {#if live.now === 0}
      <Waiting failure={undefined} />
    {:else if route.input !== undefined}
      {#key route.input}<InputPage id={route.input} />{/key}
    {:else if route.page === 'alarms'}
      <Alarms />
    {:else if route.page === 'reports'}
      <Reports />
    {:else if route.page === 'settings'}
      <Settings />
    {:else}
      <Wall alone={wallAlone} />
    {/if}
  </main>
  {#if live.now > 0 && !(wallAlone && timeline.isLive)}<TimeBar />{/if}
  <DropCapture />
</div>

<style>
  .console {
    display: flex;
    flex-direction: column;
    height: 100vh;
  }
  main {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .playback main {
    background: var(--playback-wash);
  }
  .playback main::after {
    content: '';
    position: absolute;
    z-index: 2;
    inset: 0;
    border: 3px solid var(--playback);
    pointer-events: none;
  }
  .lost :global(:is(main, .live-only)) {
    filter: grayscale(1);
    opacity: 0.55;
  }
</style>
