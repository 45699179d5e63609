<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import Confirm from '../../components/Confirm.svelte'
  import InputStatus from '../../components/InputStatus.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import { inputUrl, request } from '../../lib/api.ts'
  import { live } from '../../state/live.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { t, told } from '../../text/index.ts'
  import InputDialog from './InputDialog.svelte'
  import type { SectionProps } from './section.ts'

  const { settings, onsaved }: SectionProps = $props()

  const editing = $derived(route.params.edit)
  const stored = $derived(new Map(Object.entries(settings.inputs ?? {})))
</script>

<Panel title={t('settings.inputs')}>
  {#snippet tools()}
    {#if session.canOperate}<a class="button primary" href={route.href(['settings', 'add'])}>
        <Plus />{t('input.add')}
      </a>{/if}
  {/snippet}
  {#if live.inputs.length === 0}
    <Notice text={t('wall.empty')} />
  {:else}
    <table>
      <thead>
        <tr>
          <th>{t('common.name')}</th><th>{t('common.state')}</th><th>{t('settings.address')}</th><th class="number">
            {t('settings.drops')}
          </th>
          <th><span class="unseen">{t('common.actions')}</span></th>
        </tr>
      </thead>
      <tbody>
        {#each live.inputs as { id, url, origin, state, problem, local_drops } (id)}
          <tr>
            <td>
              <a href={route.href(['input', id, 'overview'])}>{id}</a>
              {#if origin !== 'settings'}<span class="tag">{t(`origin.${origin}`)}</span>{/if}
            </td>
            <td><InputStatus {state} alarms={live.alarms.filter(({ input }) => input === id)} /></td>
            <td class="address">
              <span class="mono">{url}</span>{#if problem}<p class="muted small">{told(problem)}</p>{/if}
            </td>
            <td class="number">{local_drops}</td>
            <td class="number">
              {#if session.canOperate && origin !== 'command-line' && origin !== 'demo'}
                {#if stored.has(id)}<a class="button" href={route.href(['settings', 'inputs'], { edit: id })}>
                    {t('common.edit')}
                  </a>{/if}
                <Confirm
                  text={t('common.remove')}
                  question={t('settings.remove-input', { id })}
                  work={() => request(inputUrl(id), 'DELETE').then(onsaved)}
                />
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</Panel>

{#if session.canOperate && (route.parts[1] === 'add' || (editing !== undefined && stored.has(editing)))}
  <InputDialog
    id={editing}
    stored={stored.get(editing ?? '')}
    {settings}
    {onsaved}
    onclose={() => route.go(['settings', 'inputs'])}
  />
{/if}

<style>
  .address {
    overflow-wrap: anywhere;
  }
</style>
