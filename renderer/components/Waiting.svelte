<!-- @component Stands for an answer that has not come, or has failed. -->
<script lang="ts">
  import type { ApiFailure } from '../lib/api.ts'
  import { t } from '../text/index.ts'
  import Failure from './Failure.svelte'
  import Notice from './Notice.svelte'

  const { failure }: { failure: ApiFailure | undefined } = $props()
</script>

<Notice text={t(failure ? 'common.not-loaded' : 'common.loading')}><Failure {failure} /></Notice>
