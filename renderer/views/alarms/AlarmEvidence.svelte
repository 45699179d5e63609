<!-- @component The link to the stream that was saved around an alarm, if any was. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download'
  import type { ApiEvidence } from '../../../core/api/history.ts'
  import type { ApiAlarm } from '../../../core/api/monitor.ts'
  import { bytes } from '../../lib/format.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { t } from '../../text/index.ts'

  const { alarm }: { alarm: ApiAlarm } = $props()

  // The recording's own route tells its size, and whether it is still being made.
  const recording: Fetched<ApiEvidence> = new Fetched(() => alarm.evidence_url?.replace(/\/stream$/, ''), {
    refresh: () => (recording.value?.recording ? live.every(2) : undefined),
  })
  const evidence = $derived(recording.value)
</script>

{#if evidence?.recording}
  <span class="muted">{t('reports.recording')}</span>
{:else if evidence}
  <a class="button" href={evidence.url} download><Download />{t('alarms.evidence', { size: bytes(evidence.bytes) })}</a>
{/if}
