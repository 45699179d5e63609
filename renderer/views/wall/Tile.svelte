<script lang="ts">
  import type { ApiAlarm, WallInput } from '../../../core/api/monitor.ts'
  import { worstOf } from '../../../core/rules/rule.ts'
  import InputStatus from '../../components/InputStatus.svelte'
  import Name from '../../components/Name.svelte'
  import Shape from '../../components/Shape.svelte'
  import { bitrate, serviceName } from '../../lib/format.ts'
  import { inputTone, isQuiet, lampTone, needsAttention, untimed } from '../../lib/tone.ts'
  import Sparkline from '../../plots/Sparkline.svelte'
  import { route } from '../../state/route.svelte.ts'
  import { t, told } from '../../text/index.ts'
  import type { Layout } from './layout.ts'

  const { input, alarms, layout }: { input: WallInput; alarms: readonly ApiAlarm[]; layout: Layout } = $props()

  /** More names than this would push lamps off a compact tile. */
  const MOST_NAMED_LAMPS = 2

  const { compact } = $derived(layout)
  const named = $derived(
    compact
      ? input.lamps.filter(({ state }) => state !== 'ok' && state !== 'absent').slice(0, MOST_NAMED_LAMPS)
      : input.lamps,
  )
  const tone = $derived(inputTone(input.state, alarms))
  const faults = $derived(tone === 'unknown' ? [] : alarms.filter(({ severity }) => severity !== 'info'))
  const worst = $derived(worstOf(faults))
  const remark = $derived(input.problem ?? untimed(alarms)?.text)
  const allQuiet = $derived(faults.length > 0 && faults.every(isQuiet))
</script>

<a
  href={route.href(['input', input.id, 'overview'])}
  data-tone={tone}
  class:compact
  class:alarmed={worst && !allQuiet}
  class:unheard={faults.some(needsAttention)}
>
  <header class="row">
    <h2 class="clip" title={input.id}><Name name={input.id} /></h2>
    {#if input.url.startsWith('demo:') && !compact}<span class="tag">{t('input.demo')}</span>{/if}
    <span class="push state"><InputStatus state={input.state} {alarms} /></span>
  </header>
  {#if layout.services}
    <p class="services">
      {#each input.services as service (service.service_id)}
        <span><span class="muted">{service.virtual_channel}</span> {serviceName(service)}</span>
      {:else}
        <span class="muted clip">{input.url}</span>
      {/each}
    </p>
  {/if}
  <ul class="lamps">
    {#each input.lamps as { table, state } (table)}
      {@const lit = lampTone(state, alarms)}
      <li data-tone={lit} class:toned={lit !== 'ok'} title="{table}: {t(`tone.${lit}`)}">
        <Shape tone={lit} label={t(`tone.${lit}`)} /><span class:unseen={!named.some((lamp) => lamp.table === table)}>
          {table}
        </span>
      </li>
    {/each}
  </ul>
  {#if !compact || !worst}
    <div class="traffic">
      <Sparkline values={input.sparkline} whole={input.bitrate} />
      <span>{bitrate(input.bitrate)}</span>
    </div>
  {/if}
  {#if !compact || worst}
    <p class="alarm" class:muted={!worst} title={worst && told(worst.text)}>
      {#if worst}
        {#if allQuiet}<b>{t(worst.in_maintenance ? 'alarms.in-maintenance' : 'alarms.shelved')}:</b>{/if}
        <b>{told(worst.title_text)}</b>
        {#if faults.length > 1}<span class="tag">{t('wall.alarms', { count: faults.length })}</span>{/if}
        <span class="detail clip">{told(worst.text)}</span>
      {:else if remark}{told(remark)}
      {:else if tone === 'ok'}{t('top.no-alarms')}{/if}
    </p>
  {/if}
</a>

<style>
  a {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 0.45em;
    height: 100%;
    padding: 0.6em 0.8em 0.6em 1em;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 0.5rem;
    background: var(--surface);
    box-shadow: inset 0.28em 0 var(--tone);
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    border-color: var(--edge);
  }
  a.alarmed {
    border-color: var(--tone);
    background: var(--wash);
  }
  a.unheard {
    box-shadow:
      inset 0.28em 0 var(--tone),
      inset 0 0 0 0.16em var(--tone);
  }
  h2,
  .state {
    font-size: 1.25em;
  }
  .tag {
    font-size: 0.7em;
  }
  .services {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 0 1.1em;
    max-height: 2.8em;
    overflow: hidden;
    font-size: 0.92em;
    white-space: nowrap;
  }
  .lamps {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 0.1em 0.8em;
    min-height: 1.4em;
    font-size: 0.85em;
    font-weight: 580;
  }
  .lamps li {
    display: flex;
    align-items: center;
    gap: 0.3em;
  }
  .traffic {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 6.9em;
    align-items: end;
    min-height: 1.1em;
    text-align: right;
    white-space: nowrap;
  }
  .alarm {
    display: -webkit-box;
    flex: none;
    height: 2.8em;
    overflow: hidden;
    font-size: 0.9em;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  .detail {
    display: block;
    color: var(--muted);
  }
  .compact {
    gap: 0.1em;
    padding: 0.3em 0.5em 0.35em 0.7em;
  }
  .compact :is(h2, .state) {
    font-size: 1em;
  }
  .compact .services {
    max-height: 1.4em;
    font-size: 0.85em;
  }
  .compact .lamps {
    flex-wrap: nowrap;
    gap: 0.3em;
  }
  .compact .traffic {
    font-size: 0.9em;
  }
  .compact .detail {
    display: none;
  }
  .compact .alarm {
    height: 1.4em;
    margin-top: auto;
    -webkit-line-clamp: 1;
    line-clamp: 1;
  }
</style>
