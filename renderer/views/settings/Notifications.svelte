<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { untrack } from 'svelte'
  import {
    DEFAULT_MIN_SEVERITY,
    type ApiNotifications,
    type ApiReceiver,
    type ApiTestResult,
  } from '../../../core/api/notifications.ts'
  import Confirm from '../../components/Confirm.svelte'
  import Failure from '../../components/Failure.svelte'
  import Fields from '../../components/Fields.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Status from '../../components/Status.svelte'
  import { apiUrl, request } from '../../lib/api.ts'
  import type { Draft } from '../../lib/draft.ts'
  import type { Tone } from '../../lib/tone.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { saveSettings } from '../../state/settings.ts'
  import { t } from '../../text/index.ts'
  import ReceiverDialog from './ReceiverDialog.svelte'
  import type { SectionProps } from './section.ts'
  import SettingsForm from './SettingsForm.svelte'
  import SnmpAgent from './SnmpAgent.svelte'

  const { settings, onsaved }: SectionProps = $props()

  const TONES: Record<ApiReceiver['state'], Tone> = {
    delivered: 'ok',
    sent: 'info',
    failing: 'major',
    idle: 'unknown',
    disabled: 'unknown',
  }

  const receivers = $derived(settings.notifications ?? {})
  const status = new Fetched<ApiNotifications>(() => apiUrl('/notifications'), { refresh: () => live.every(2) })
  let editing = $state<string>()
  let site = $state<Draft>(untrack(() => ({ site: settings.site })))
  let tested = $state.raw<ApiTestResult & { name: string }>()
  const testing = new Action()

  async function test(name: string): Promise<void> {
    tested = undefined
    tested = {
      name,
      ...(await request<ApiTestResult>(apiUrl(`/notifications/${encodeURIComponent(name)}/test`), 'POST')),
    }
    status.reload()
  }

  const remove = (name: string): Promise<void> =>
    saveSettings({ notifications: { ...receivers, [name]: undefined } }).then(onsaved)
</script>

<Panel title={t('settings.notifications')}>
  {#snippet tools()}
    <Failure failure={testing.failure} />
    {#if session.canOperate}<button class="primary" onclick={() => (editing = '')}>
        <Plus />{t('common.add')}
      </button>{/if}
  {/snippet}
  {#if Object.keys(receivers).length === 0}
    <Notice text={t('receiver.none')} />
  {:else}
    <table>
      <tbody>
        {#each Object.entries(receivers) as [name, { type, inputs, min_severity = DEFAULT_MIN_SEVERITY }] (name)}
          {@const standing = status.value?.items.find((item) => item.name === name)}
          <tr>
            <td><b>{name}</b> <span class="tag">{t(`receiver.${type}`)}</span></td>
            <td class="muted">
              {t(`at-least.${min_severity}`)} · {inputs?.length ? inputs.join(', ') : t('common.all-inputs')}
            </td>
            <td>
              {#if standing}
                <Status tone={TONES[standing.state]} text={t(`receiver.${standing.state}`)} />
                {#if standing.queued > 0}{t('receiver.queued', { count: standing.queued })}{/if}
                <p class="muted small">{standing.last_error}</p>
              {/if}
              <p class="small" role="status">
                {#if tested?.name === name}{t('settings.test')}: {t(`receiver.${tested.state}`)}. {tested.error}{/if}
              </p>
            </td>
            <td class="number">
              {#if session.canOperate}
                <button disabled={testing.busy} onclick={() => testing.run(() => test(name))}>
                  {t('receiver.send-test')}
                </button>
                <button onclick={() => (editing = name)}>{t('common.edit')}</button>
                <Confirm
                  text={t('common.remove')}
                  question={t('receiver.remove', { name })}
                  work={() => remove(name)}
                />
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</Panel>

<SettingsForm title={t('receiver.this-site')} parts={() => ({ site: site.site ?? session.current?.host })} {onsaved}>
  {#snippet children(action)}
    <div class="stack padded">
      <Fields
        specs={[{ key: 'site', label: t('receiver.site'), usual: session.current?.host }]}
        bind:draft={site}
        {action}
      />
      {#if status.value}<p class="muted small">
          SNMP engine ID <span class="mono">{status.value.snmp_engine_id}</span>
        </p>{/if}
    </div>
  {/snippet}
</SettingsForm>

<SnmpAgent {settings} {onsaved} />

{#if editing !== undefined}<ReceiverDialog
    name={editing}
    {receivers}
    {onsaved}
    onclose={() => (editing = undefined)}
  />{/if}
