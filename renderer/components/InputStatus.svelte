<script lang="ts">
  import type { ApiAlarm } from '../../core/api/monitor.ts'
  import type { InputState } from '../../core/history/observation.ts'
  import { inputTone } from '../lib/tone.ts'
  import { t } from '../text/index.ts'
  import Status from './Status.svelte'

  const { state, alarms }: { state: InputState; alarms: readonly ApiAlarm[] } = $props()
</script>

<Status tone={inputTone(state, alarms)} text={state === 'receiving' ? undefined : t(`state.${state}`)} />
