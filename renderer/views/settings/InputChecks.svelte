<!-- @component Some of the inputs. None stands for all. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import Checks from '../../components/Checks.svelte'
  import { menu } from '../../lib/draft.ts'
  import { live } from '../../state/live.svelte.ts'
  import { t } from '../../text/index.ts'

  let { chosen = $bindable() }: { chosen: string[] } = $props()

  const options = untrack(() => menu([...new Set([...live.inputs.map(({ id }) => id), ...chosen])]))
</script>

<Checks legend={t('settings.which-inputs')} {options} bind:chosen />
