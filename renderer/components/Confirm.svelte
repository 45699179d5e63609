<!-- @component A button that asks before it does what cannot be undone with a click. -->
<script lang="ts">
  import { Action } from '../state/action.svelte.ts'
  import { t } from '../text/index.ts'
  import Dialog from './Dialog.svelte'
  import Failure from './Failure.svelte'

  const { text, question, work }: { text: string; question: string; work: () => Promise<unknown> } = $props()

  let asking = $state(false)
  const action = new Action()
</script>

<button type="button" onclick={() => (asking = true)}>{text}</button>
{#if asking}
  <Dialog
    title={text}
    narrow
    onclose={() => (asking = false)}
    onsubmit={async () => (asking = !(await action.run(work)))}
  >
    <p>{question}</p>
    <Failure failure={action.failure} />
    {#snippet footer()}
      <button type="button" class="push" onclick={() => (asking = false)}>{t('common.cancel')}</button>
      <button class="primary" disabled={action.busy}>{text}</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  p {
    text-align: left;
    white-space: normal;
  }
</style>
