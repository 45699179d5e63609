<!-- @component Tunes by channel, or by what a scan or a channel file has found. -->
<script lang="ts">
  import { CHANNEL_PLANS, usualPlan } from '../../../core/tuning/channel-plans.ts'
  import {
    PLAN_IDS,
    SYSTEM_NAMES,
    type ChannelFile,
    type FoundMultiplex,
    type PlanId,
    type Scan,
    type TunerList,
  } from '../../../core/tuning/tuners.ts'
  import Failure from '../../components/Failure.svelte'
  import { apiUrl, queryText, request } from '../../lib/api.ts'
  import { number } from '../../lib/format.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { t, told } from '../../text/index.ts'

  let { url = $bindable() }: { url: string } = $props()

  const tuners = new Fetched<TunerList>(() => apiUrl('/tuners'))
  let index = $state(0)
  const tuner = $derived(tuners.value?.items[index])
  const systems = $derived(tuner?.systems ?? [])
  const plans = $derived(PLAN_IDS.filter((id) => CHANNEL_PLANS[id].systems.some((system) => systems.includes(system))))
  let plan: PlanId | undefined = $derived(plans[0])
  const planSystems = $derived(plan ? CHANNEL_PLANS[plan].systems.filter((system) => systems.includes(system)) : [])
  let system = $derived(planSystems[0])

  let scanUrl = $state<string>()
  const scan = new Fetched<Scan>(() => scanUrl, { refresh: () => live.second })
  const scanning = $derived(scan.value?.state === 'running')
  let listed = $state.raw<ChannelFile>()
  let chooser = $state<HTMLInputElement>()
  const action = new Action()
  const found = $derived(listed?.items ?? scan.value?.items ?? [])
  const problem = $derived(scan.value?.problem ?? tuner?.problem ?? tuners.value?.problem)

  const megahertz = (hertz: number): string => `${number(hertz / 1e6, 3)} MHz`

  function tune(channel: string): void {
    if (!tuner || !system || !channel) return
    const options = {
      frontend: tuner.frontend || undefined,
      system,
      plan: plan === usualPlan(system) ? undefined : plan,
      channel,
    }
    url = `dvb://${tuner.adapter}${queryText(options)}`
  }

  async function toggleScan(): Promise<void> {
    const route = apiUrl(`/tuners/${tuner?.adapter ?? 0}/scan`)
    await (scanning ? request(route, 'DELETE') : request(route, 'POST', { frontend: tuner?.frontend, plan }))
    listed = undefined
    scanUrl = route
    scan.reload()
  }

  async function readChannels(): Promise<void> {
    const order = { text: await chooser?.files?.[0]?.text(), adapter: tuner?.adapter, frontend: tuner?.frontend }
    listed = await request<ChannelFile>(apiUrl('/tuners/channel-file'), 'POST', order)
  }

  function describe({ channel, frequency, cnr_db }: FoundMultiplex): string {
    return [channel, megahertz(frequency), cnr_db !== null && `C/N ${number(cnr_db, 1)} dB`].filter(Boolean).join(' · ')
  }

  // A scan that nobody watches must not keep the tuner.
  $effect(() => () => {
    if (scanUrl) void request(scanUrl, 'DELETE').catch(() => undefined)
  })
</script>

<div class="row wrap">
  {#if tuner}
    <select aria-label={t('overview.tuner')} disabled={scanning} bind:value={index}>
      {#each tuners.value?.items ?? [] as { adapter, name, busy }, value (value)}
        <option {value}>{adapter}: {name}{busy ? ` (${t('settings.busy')})` : ''}</option>
      {/each}
    </select>
  {/if}
  {#if plan}
    <select aria-label={t('settings.plan')} bind:value={plan}>
      {#each plans as id (id)}<option value={id}>{t(`plan.${id}`)}</option>{/each}
    </select>
    <select aria-label={t('settings.system')} bind:value={system}>
      {#each planSystems as id (id)}<option value={id}>{SYSTEM_NAMES[id]}</option>{/each}
    </select>
    <select aria-label={t('overview.channel')} onchange={({ currentTarget }) => tune(currentTarget.value)}>
      <option value="">{t('overview.channel')}</option>
      {#each CHANNEL_PLANS[plan].channels as { channel, frequency } (channel)}<option value={channel}>
          {channel} · {megahertz(frequency)}
        </option>{/each}
    </select>
    <button type="button" onclick={() => action.run(toggleScan)}>
      {t(scanning ? 'common.stop' : 'settings.scan')}
    </button>
  {/if}
  <button type="button" onclick={() => chooser?.click()}>{t('settings.channel-file')}</button>
  <input type="file" hidden bind:this={chooser} onchange={() => action.run(readChannels)} />
</div>
{#if problem}<p class="muted">{told(problem)}</p>{/if}
<Failure failure={action.failure ?? tuners.failure} />
{#if scan.value && !listed}
  <p class="row">
    <progress aria-label={t('settings.scan')} max={scan.value.total} value={scan.value.done}></progress>
    {t('settings.scanned', { done: scan.value.done, total: scan.value.total, found: found.length })}
  </p>
{/if}
{#if found.length > 0 || listed}
  <ul>
    {#each found as multiplex, nth (nth)}
      <li>
        <label class="row">
          <input type="radio" value={multiplex.url} bind:group={url} />
          <b>{describe(multiplex)}</b>
          <span class="clip muted">{multiplex.services.map(({ service_name }) => service_name).join(', ')}</span>
        </label>
      </li>
    {/each}
    {#each listed?.skipped ?? [] as skipped, nth (nth)}<li class="muted small">{told(skipped)}</li>{/each}
  </ul>
{/if}

<style>
  ul {
    flex: none;
    max-height: 12rem;
    overflow: auto;
  }
  li {
    padding: 0.25rem 0;
  }
  b {
    flex: none;
    font-weight: 580;
  }
  progress {
    accent-color: var(--accent);
  }
</style>
