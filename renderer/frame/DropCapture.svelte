<!-- @component A capture that is dropped anywhere on the console becomes an input. -->
<script lang="ts">
  import Dialog from '../components/Dialog.svelte'
  import Failure from '../components/Failure.svelte'
  import { ApiFailure, apiUrl, request } from '../lib/api.ts'
  import { Action } from '../state/action.svelte.ts'
  import { route } from '../state/route.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import { t } from '../text/index.ts'
  import { uploadCapture } from '../views/settings/upload.ts'

  let name = $state<string>()
  const opening = new Action()

  /** Resolves with the name of the new input. */
  async function open(file: File): Promise<string> {
    const shell = globalThis.vigiaShell
    if (shell) {
      const id = await shell.openCapture(file).catch((error: unknown) => {
        throw new ApiFailure(400, { error: error instanceof Error ? error.message : String(error) })
      })
      return id
    }
    const id = file.name
      .replace(/[^\p{L}\p{N}._-]+/gu, '-')
      .replace(/^[._-]+/, '')
      .slice(0, 64)
    await request(apiUrl('/inputs'), 'POST', { id, url: await uploadCapture(file) })
    return id
  }

  async function ondrop(event: DragEvent): Promise<void> {
    const file = event.dataTransfer?.files[0]
    if (!file) return
    // Otherwise the browser would leave the console to show the file.
    event.preventDefault()
    if (!session.canOperate) return
    name = file.name
    if (await opening.run(async () => route.go(['input', await open(file), 'overview'], { at: undefined })))
      name = undefined
  }

  const close = (): void => (name = undefined)
</script>

<svelte:document
  ondragover={(event) => event.dataTransfer?.types.includes('Files') && event.preventDefault()}
  {ondrop}
/>

{#if name !== undefined}
  <Dialog title={name} narrow onclose={close} onsubmit={close}>
    {#if opening.busy}<p>{t('common.loading')}</p>{/if}
    <Failure failure={opening.failure} />
    {#snippet footer()}<button class="push">{t('common.close')}</button>{/snippet}
  </Dialog>
{/if}
