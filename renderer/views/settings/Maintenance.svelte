<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { isOpen, type MaintenanceWindow } from '../../../core/alarms/maintenance.ts'
  import Confirm from '../../components/Confirm.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import { dateTime } from '../../lib/format.ts'
  import { live } from '../../state/live.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { saveSettings } from '../../state/settings.ts'
  import { t } from '../../text/index.ts'
  import type { SectionProps } from './section.ts'
  import WindowDialog from './WindowDialog.svelte'

  const { settings, onsaved }: SectionProps = $props()

  const windows = $derived(settings.maintenance ?? [])
  /** One past the end, for a new window. */
  let editing = $state<number>()

  const replace = (index: number, ...entries: object[]): Promise<void> =>
    saveSettings({ maintenance: [...windows.slice(0, index), ...entries, ...windows.slice(index + 1)] }).then(onsaved)

  function describe({ days, from, to, time_zone }: MaintenanceWindow): string {
    if (!days) return `${dateTime(from)} – ${dateTime(to)}`
    return `${days.map((day) => t(`day.${day}`)).join(', ')} ${from} – ${to} ${time_zone ?? ''}`
  }
</script>

<Panel title={t('settings.maintenance')} note={t('settings.maintenance-note')}>
  {#snippet tools()}
    {#if session.canOperate}<button class="primary" onclick={() => (editing = windows.length)}>
        <Plus />{t('common.add')}
      </button>{/if}
  {/snippet}
  {#if windows.length === 0}
    <Notice text={t('settings.no-windows')} />
  {:else}
    <table>
      <tbody>
        {#each windows as window, index (index)}
          <tr>
            <td>
              <b>{window.name}</b>
              {#if isOpen(window, live.second)}<span class="tag">{t('settings.open-now')}</span>{/if}
            </td>
            <td>{describe(window)}</td>
            <td class="muted">{window.inputs?.length ? window.inputs.join(', ') : t('common.all-inputs')}</td>
            <td class="number">
              {#if session.canOperate}
                <button onclick={() => (editing = index)}>{t('common.edit')}</button>
                <Confirm text={t('common.remove')} question={describe(window)} work={() => replace(index)} />
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</Panel>

{#if editing !== undefined}
  {@const index = editing}
  <WindowDialog
    stored={windows[index]}
    path="maintenance.{index}."
    save={(window) => replace(index, window)}
    onclose={() => (editing = undefined)}
  />
{/if}
