<!-- @component A row of events for each service. -->
<script lang="ts" module>
  import type { GuideEvent, GuideService } from '../../../core/multiplex/guide.ts'

  const serviceKey = (service: GuideService): string =>
    `${service.original_network_id}.${service.transport_stream_id}.${service.service_id}`
  export const keyOf = (service: GuideService, event: GuideEvent): string => `${serviceKey(service)}.${event.event_id}`
</script>

<script lang="ts">
  import { hex } from '../../../core/bytes.ts'
  import { duration, hourMinute, NONE } from '../../lib/format.ts'
  import { extent, position, type Period } from '../../lib/ticks.ts'
  import TimeAxis from '../../plots/TimeAxis.svelte'
  import { getInput } from '../../state/input.svelte.ts'
  import { RowWindow } from '../../state/row-window.svelte.ts'
  import { t } from '../../text/index.ts'
  import { schedule } from './blocks.ts'

  interface Props {
    services: readonly GuideService[]
    period: Period
    present: number
    picked: string | undefined
    onpick: (key: string) => void
  }
  const { services, period, present, picked, onpick }: Props = $props()

  const input = getInput()
  const sight = new RowWindow(4.9, () => services.length)
  const inSight = ({ from, to }: Period): boolean => to > period.from && from < period.to

  function channelOf({ actual, service_id }: GuideService): string {
    if (!actual) return t('guide.other-stream')
    return input.services.find((service) => service.service_id === service_id)?.virtual_channel ?? hex(service_id)
  }
</script>

<div class="axis line"><span></span><TimeAxis {period} /></div>
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="rows" tabindex="0" bind:this={sight.element} bind:clientHeight={sight.height} onscroll={sight.onscroll}>
  <div style:padding="{sight.abovePx}px 0 {sight.belowPx}px">
    {#each services.slice(sight.first, sight.end) as service (serviceKey(service))}
      {@const { events, flaws } = schedule(service.events)}
      {@const shownFlaws = flaws.filter(inSight)}
      <div class="line" style:height="{sight.rowPx}px">
        <div class="service">
          <p class="clip"><b>{service.service_name ?? hex(service.service_id)}</b></p>
          <p class="muted small clip">{channelOf(service)}</p>
        </div>
        <div class="events">
          {#each events.filter(inSight) as block, index (index)}
            {@const { event } = block}
            <button
              class:present={event.slot === 'present'}
              aria-pressed={keyOf(service, event) === picked}
              title={event.event_name}
              style:left={position(block.from, period)}
              style:width={extent(block, period)}
              onclick={() => onpick(keyOf(service, event))}
            >
              <span class="clip">{event.event_name ?? NONE}</span>
              <span class="clip muted small">{hourMinute(block.from)}{event.rating ? ` · ${event.rating}` : ''}</span>
            </button>
          {/each}
          {#each shownFlaws as flaw, index (index)}
            {@const name = `${t(`guide.${flaw.kind}`)} ${duration(flaw.to - flaw.from)}`}
            {@const untilNext = { from: flaw.from, to: shownFlaws[index + 1]?.from ?? period.to }}
            <span
              class="flaw {flaw.kind}"
              class:hatched={flaw.kind === 'gap'}
              title={name}
              style:left={position(flaw.from, period)}
              style:width={extent(flaw, period)}
            ></span>
            <span
              class="label small clip"
              title={name}
              style:left={position(flaw.from, period)}
              style:max-width={extent(untilNext, period)}
            >
              {name}
            </span>
          {/each}
          {#if inSight({ from: present, to: present })}<i style:left={position(present, period)}></i>{/if}
        </div>
      </div>
    {/each}
  </div>
</div>

<style>
  .line {
    display: grid;
    grid-template-columns: 12rem minmax(0, 1fr);
    border-bottom: 1px solid var(--line);
  }
  .axis,
  .rows {
    overflow-y: auto;
    scrollbar-gutter: stable;
  }
  .axis {
    flex: none;
    overflow: hidden;
  }
  .rows {
    flex: 1;
    overflow-anchor: none;
  }
  .service {
    align-self: center;
    padding: 0 0.5rem 0 1rem;
  }
  b {
    font-weight: 600;
  }
  /* Under the events is a strip for the labels of gaps and overlaps, so that these never cover a title. */
  .events {
    --strip: 1.4rem;
    position: relative;
    overflow: hidden;
  }
  .events > * {
    position: absolute;
    inset-block: 0.25rem var(--strip);
  }
  button {
    flex-direction: column;
    align-items: stretch;
    gap: 0;
    padding: 0;
    overflow: hidden;
    border-color: var(--line);
    text-align: left;
    text-indent: 0.5rem;
  }
  .present {
    border-color: var(--edge);
    font-weight: 650;
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--picked);
  }
  .events > .flaw {
    bottom: calc(var(--strip) - 0.2rem);
    min-width: 3px;
    border-bottom: 0.2rem solid var(--warning);
  }
  .events > .overlap {
    top: auto;
  }
  .events > .label {
    inset-block: auto 0;
    color: var(--warning);
    line-height: calc(var(--strip) - 0.2rem);
  }
  .events > i {
    inset-block: -1px;
    border-left: 2px solid var(--text);
    opacity: 0.6;
    pointer-events: none;
  }
</style>
