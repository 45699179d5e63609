<!-- @component The link to the stream that was saved around an alarm, if any was. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download'
  import type { ApiEvidence } from '../../../core/model/api-history.ts'
  import type { ApiAlarm } from '../../../core/model/api.ts'
  import { apiUrl } from '../../lib/api.ts'
  import { bytes } from '../../lib/format.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { t } from '../../text/index.ts'

  const { alarm }: { alarm: ApiAlarm } = $props()

  const recordings = new Fetched<{ items: ApiEvidence[] }>(
    () => (alarm.input === null ? undefined : apiUrl('/evidence', { input: alarm.input })),
    {
      refresh: () => live.every(5),
    },
  )
  const evidence = $derived(recordings.value?.items.find(({ alarms }) => alarms.includes(alarm.id)))
</script>

{#if evidence?.recording}
  <span class="muted">{t('reports.recording')}</span>
{:else if evidence}
  <a class="button" href={evidence.url} download><Download />{t('alarms.evidence', { size: bytes(evidence.bytes) })}</a>
{/if}
