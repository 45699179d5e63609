<!-- @component Who this browser is, the link for viewers, and the audit log. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy'
  import type { ApiAccess, ApiAuditEntry } from '../../../core/api/audit.ts'
  import DataTable from '../../components/DataTable.svelte'
  import Failure from '../../components/Failure.svelte'
  import More from '../../components/More.svelte'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { apiUrl, request } from '../../lib/api.ts'
  import { copy } from '../../lib/download.ts'
  import { DATE_TIME_REM, dateTime } from '../../lib/format.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { Paged } from '../../state/paged.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { t, told } from '../../text/index.ts'
  import Diff from '../versions/Diff.svelte'

  const audit = new Paged<ApiAuditEntry>(
    () => apiUrl('/audit', { limit: 200 }),
    () => null,
    () => live.every(5),
  )
  let picked = $state.raw<ApiAuditEntry>()
  const copying = new Action()
  const leaving = new Action()

  async function copyViewerLink(): Promise<void> {
    await copy((await request<ApiAccess>(apiUrl('/access'))).viewer_link)
  }
</script>

<Panel title={t('settings.access')} note="Vigia {session.current?.version ?? ''} · {session.current?.host ?? ''}">
  <div class="row wrap padded">
    <span>{t(session.canOperate ? 'access.operator' : 'access.viewer')}</span>
    <Failure failure={copying.failure ?? leaving.failure} />
    <span class="muted push" role="status">{copying.done ? t('access.copied') : ''}</span>
    {#if session.canOperate}<button onclick={() => copying.run(copyViewerLink)}>
        <Copy />{t('access.viewer-link')}
      </button>{/if}
    <!-- The desktop window has no link to come back by. -->
    {#if !globalThis.vigiaShell}<button onclick={() => leaving.run(() => session.signOut())}>
        {t('access.sign-out')}
      </button>{/if}
  </div>
</Panel>

<div class="audit">
  <Panel title={t('access.audit')}>
    {#if !audit.items}
      <Waiting failure={audit.failure} />
    {:else if audit.items.length === 0}
      <Notice text={t('access.audit-empty')} />
    {:else}
      <DataTable
        label={t('access.audit')}
        columns={[
          { title: t('common.time'), width: DATE_TIME_REM },
          { title: t('access.who'), width: 12 },
          { title: t('versions.change') },
        ]}
        rows={audit.items}
        keyOf={({ id }) => id}
        picked={picked?.id}
        onpick={(entry) => (picked = entry)}
      >
        {#snippet cells({ at, by, address, text })}
          <td>{dateTime(at)}</td>
          <td class="muted">{by === 'file' ? 'vigia.yaml' : address}</td>
          <td title={told(text)}>{told(text)}</td>
        {/snippet}
      </DataTable>
      <More list={audit} />
    {/if}
  </Panel>
</div>
{#if picked}
  <Panel title={t('common.details')} note={dateTime(picked.at)}>
    <Diff summary={told(picked.text)} diff={picked.diff} />
  </Panel>
{/if}

<style>
  .audit {
    display: grid;
    grid-template-rows: minmax(0, 1fr);
    height: max(16rem, 42vh);
  }
</style>
