<!-- @component The services by virtual channel, each with its components and what it is showing. -->
<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock'
  import { fromHex, hex } from '../../../core/bytes.ts'
  import { SeriesName } from '../../../core/measurements/series.ts'
  import { logos } from '../../../core/multiplex/logos.ts'
  import type { Service, ServiceEvent } from '../../../core/multiplex/services.ts'
  import Id from '../../components/Id.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import { bitrate, hourMinute, NONE, serviceName } from '../../lib/format.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { kindName, t } from '../../text/index.ts'
  import { pidsOf } from './groups.ts'

  const input = getInput()
  // The largest first, and of those the HD one, whose pixels are square.
  const pictures = $derived(
    input.tables ? logos(input.tables.multiplex).sort((a, b) => b.height - a.height || b.logo_type - a.logo_type) : [],
  )
  const hasLogos = $derived(input.services.some(logoOf))

  function logoOf({ service_id }: Service): string | undefined {
    const png = pictures.find(({ service_ids }) => service_ids.includes(service_id))?.png
    return png && `data:image/png;base64,${btoa(String.fromCharCode(...fromHex(png)))}`
  }

  function bitrateOf(service: Service): number | undefined {
    const { now } = input
    // Without its PMT, what a service sends cannot be told from the rest.
    return now && service.components.length > 0
      ? pidsOf(service, input.services).reduce((total, pid) => total + (now[SeriesName.pid(pid)] ?? 0), 0)
      : undefined
  }
</script>

{#snippet event(shown: ServiceEvent | null)}
  <td>
    {#if shown}
      <p class="row">
        <span class="muted">{shown.start_time && hourMinute(shown.start_time)}</span>
        <span class="clip" title={shown.event_name}>{shown.event_name ?? NONE}</span>
      </p>
      {#if shown.rating}<span class="tag" title={t('guide.rating')}>{shown.rating}</span>{/if}
    {:else}<span class="muted">{NONE}</span>{/if}
  </td>
{/snippet}

<Panel title={t('overview.services')} note={String(input.services.length)}>
  {#if input.services.length === 0}
    <Notice text={t('overview.no-services')} />
  {:else}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div tabindex="0">
      <table>
        <thead>
          <tr>
            <th class="channel">{t('overview.channel')}</th>
            {#if hasLogos}<th class="logo">{t('overview.logo')}</th>{/if}
            <th class="service">{t('common.service')}</th>
            <th class="components">{t('overview.components')}</th>
            <th>{t('overview.present')}</th>
            <th>{t('overview.following')}</th>
            <th class="number rate">{t('common.bitrate')}</th>
          </tr>
        </thead>
        <tbody>
          {#each input.services as service (service.service_id)}
            {@const logo = logoOf(service)}
            <tr>
              <td><b>{service.virtual_channel ?? NONE}</b></td>
              {#if hasLogos}<td class="logo">
                  {#if logo}<img src={logo} alt={serviceName(service)} />{/if}
                </td>{/if}
              <td>
                <p class="row">
                  <b class="clip">{serviceName(service)}</b>
                  {#if service.one_seg}<span class="tag">one-seg</span>{/if}
                  {#if service.scrambled}<Lock role="img" aria-label={t('overview.scrambled')} />{/if}
                </p>
                <p class="small clip">
                  <Id value={service.service_id} />
                  <span class="muted">{kindName(service.service_type_name ?? '')}</span>
                </p>
              </td>
              <td>
                <ul class="small">
                  {#each service.components as { pid, description, language }, index (index)}
                    <li>
                      <span class="mono muted">{hex(pid)}</span>
                      {kindName(description)}{language ? `, ${language}` : ''}
                    </li>
                  {:else}
                    <li class="muted">{t('overview.no-pmt')}</li>
                  {/each}
                </ul>
              </td>
              {@render event(service.present)}
              {@render event(service.following)}
              <td class="number">{bitrate(bitrateOf(service))}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
</Panel>

<style>
  div {
    max-height: max(11rem, 30vh - 4rem);
    overflow: auto;
  }
  table {
    table-layout: fixed;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--surface);
  }
  td {
    overflow: hidden;
    vertical-align: top;
  }
  tr:last-child td {
    border: 0;
  }
  b {
    font-weight: 620;
  }
  .channel {
    width: 5.5rem;
  }
  .service {
    width: 18%;
  }
  .components {
    width: 33%;
  }
  .rate {
    width: 8rem;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 1.1rem;
    white-space: nowrap;
  }
  .logo {
    width: 4.8rem;
    padding-inline: 0;
  }
  /* A logo may be black, or white, on nothing: so it lies on a grey that shows both. */
  img {
    display: block;
    width: 4.57rem;
    height: 2.57rem;
    border-radius: 0.2rem;
    background: #7a828e;
    object-fit: contain;
  }
</style>
