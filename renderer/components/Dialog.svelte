<!-- @component A modal form. It is open for as long as it exists. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import type { Snippet } from 'svelte'
  import { t } from '../text/index.ts'
  import IconButton from './IconButton.svelte'

  interface Props {
    title: string
    narrow?: boolean
    onclose: () => void
    onsubmit: () => unknown
    children: Snippet
    footer: Snippet
  }
  const { title, narrow = false, onclose, onsubmit, children, footer }: Props = $props()
  const id = $props.id()

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    onsubmit()
  }

  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement
    dialog.showModal()
    // A body that scrolls would take the focus from its first control.
    if (document.activeElement?.matches('.body')) dialog.querySelector<HTMLElement>('input, select, button')?.focus()
    return () => {
      if (opener instanceof HTMLElement) queueMicrotask(() => opener.focus())
    }
  }
</script>

<dialog class:narrow aria-labelledby={id} {onclose} {@attach open}>
  <form novalidate onsubmit={submit}>
    <h2 {id} class="padded">{title}</h2>
    <div class="body stack padded">{@render children()}</div>
    <footer class="row padded">{@render footer()}</footer>
    <div class="close"><IconButton icon={X} label={t('common.close')} onclick={onclose} /></div>
  </form>
</dialog>

<style>
  dialog {
    width: min(52rem, 94vw);
    margin-top: 6vh;
    padding: 0;
    border: 1px solid var(--edge);
    border-radius: 0.6rem;
    background: var(--surface);
    color: inherit;
  }
  .narrow {
    width: min(32rem, 94vw);
  }
  dialog::backdrop {
    background: #0008;
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: 86vh;
  }
  .body {
    overflow: auto;
    border-block: 1px solid var(--line);
  }
  .close {
    position: absolute;
    top: 0.55rem;
    right: 0.55rem;
  }
</style>
