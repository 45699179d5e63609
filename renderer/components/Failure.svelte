<!-- @component Why something that the operator asked for did not happen. -->
<script lang="ts">
  import type { ApiFailure } from '../lib/api.ts'
  import { t, translated } from '../text/index.ts'
  import Shape from './Shape.svelte'

  /** `marked` says that each mistake is shown beside its field. */
  const { failure, marked = false }: { failure: ApiFailure | undefined; marked?: boolean } = $props()

  function describe({ status, message, fields }: ApiFailure): string {
    const paths = Object.keys(fields)
    if (status === 0) return t('common.no-answer')
    if (paths.length === 0) return translated(message)
    if (marked) return t('common.mistakes', { fields: paths.join(', ') })
    return Object.entries(fields)
      .map(([path, mistake]) => `${path}: ${translated(mistake)}`)
      .join('; ')
  }
</script>

{#if failure}
  <p class="toned" data-tone="critical" role="alert">
    <Shape tone="critical" />
    {describe(failure)}
  </p>
{/if}
