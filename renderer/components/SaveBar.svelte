<!-- @component The end of a form: its button, and what came of it. -->
<script lang="ts">
  import type { Action } from '../state/action.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import { t } from '../text/index.ts'
  import Failure from './Failure.svelte'

  const { action, oncancel }: { action: Action; oncancel?: () => void } = $props()
</script>

<div class="row">
  <Failure failure={action.failure} marked />
  <span class="muted push" role="status">{action.done ? t('common.saved') : ''}</span>
  {#if oncancel}<button type="button" onclick={oncancel}>{t('common.cancel')}</button>{/if}
  <button class="primary" disabled={action.busy || !session.canOperate}>{t('common.save')}</button>
</div>

<style>
  div {
    flex: 1;
  }
</style>
