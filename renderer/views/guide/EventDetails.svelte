<script lang="ts">
  import type { GuideEvent, GuideService } from '../../../core/multiplex/guide.ts'
  import Id from '../../components/Id.svelte'
  import { dateTime, duration, NONE } from '../../lib/format.ts'
  import { t } from '../../text/index.ts'

  const { service, event }: { service: GuideService; event: GuideEvent } = $props()
</script>

<div class="stack padded">
  {#each [event, ...event.translations] as { event_name, text, extended_text, items }, index (index)}
    <h3>{event_name ?? NONE}</h3>
    {#if text}<p>{text}</p>{/if}
    {#if extended_text}<p class="muted">{extended_text}</p>{/if}
    {#each items as { item_description, item }, nth (nth)}<p>
        <span class="muted">{item_description}:</span>
        {item}
      </p>{/each}
  {/each}
  <dl class="facts">
    <dt>{t('common.service')}</dt>
    <dd>{service.service_name} <Id value={service.service_id} /></dd>
    <dt>{t('guide.start')}</dt>
    <dd>{event.start_time ? dateTime(event.start_time) : NONE}</dd>
    <dt>{t('guide.as-sent')}</dt>
    <dd class="mono">{event.start_time ?? NONE}</dd>
    <dt>{t('alarms.lasted')}</dt>
    <dd>{duration(event.duration === null ? null : event.duration * 1000)}</dd>
    <dt>{t('guide.source')}</dt>
    <dd>{t(event.slot ? `overview.${event.slot}` : 'guide.schedule')}</dd>
    {#if event.rating}<dt>{t('guide.rating')}</dt>
      <dd>{event.rating}</dd>{/if}
    {#if event.genres.length > 0}<dt>{t('guide.genre')}</dt>
      <dd>{event.genres.join('; ')}</dd>{/if}
    {#if event.series}
      <dt>{t('guide.series')}</dt>
      <dd>{event.series.series_name} {event.series.episode_number}/{event.series.last_episode_number}</dd>
    {/if}
    {#if event.language}<dt>{t('common.language')}</dt>
      <dd>{event.language}</dd>{/if}
    <dt>event_id</dt>
    <dd><Id value={event.event_id} /></dd>
  </dl>
</div>

<style>
  h3 {
    font-size: 1.15rem;
  }
  h3,
  p {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  dl {
    padding-top: 0.75rem;
    border-top: 1px solid var(--line);
  }
</style>
