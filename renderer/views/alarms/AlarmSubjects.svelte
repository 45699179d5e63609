<!-- @component The tables and PIDs that share an alarm. -->
<script lang="ts">
  import type { Subject } from '../../../core/alarms/alarm.ts'
  import Id from '../../components/Id.svelte'
  import Shape from '../../components/Shape.svelte'
  import { t } from '../../text/index.ts'

  const { subjects }: { subjects: readonly Subject[] } = $props()
  const byPid = $derived(subjects.toSorted((a, b) => (a.pid ?? 0) - (b.pid ?? 0)))
  const id = $props.id()
</script>

<section aria-labelledby={id}>
  <p {id} class="muted">{t('alarms.subjects')} ({subjects.length})</p>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <ul tabindex="0">
    {#each byPid as { table, pid, severity, services, over }, index (index)}
      <li class="row" class:muted={over}>
        <Shape tone={severity} label={t(`tone.${severity}`)} />
        {#if table !== null}<span>{table}</span>{/if}
        {#if pid !== null}<Id value={pid} />{/if}
        <span class="clip" title={services}>{services}</span>
        {#if over}<span class="push">{t('alarms.subject-over')}</span>{/if}
      </li>
    {/each}
  </ul>
</section>

<style>
  section {
    padding-top: 0.75rem;
    border-top: 1px solid var(--line);
  }
  ul {
    max-height: 12rem;
    margin: 0.25rem 0 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
    white-space: nowrap;
  }
</style>
