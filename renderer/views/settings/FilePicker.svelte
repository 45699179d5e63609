<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload'
  import type { ApiMedia } from '../../../core/api/monitor.ts'
  import Failure from '../../components/Failure.svelte'
  import { apiUrl } from '../../lib/api.ts'
  import { bytes } from '../../lib/format.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { Fetched } from '../../state/fetched.svelte.ts'
  import { t } from '../../text/index.ts'
  import { uploadCapture } from './upload.ts'

  let { url = $bindable() }: { url: string } = $props()

  const media = new Fetched<ApiMedia>(() => apiUrl('/media'))
  const uploading = new Action()
  let chooser = $state<HTMLInputElement>()
  const file = $derived(url.startsWith('file:') ? url.replace(/\?.*/, '') : '')
  let loop = $derived(/[?&]loop(=(1|true))?(&|$)/.test(url))

  function choose(chosen: string, looped: boolean): void {
    loop = looped
    if (chosen) url = chosen + (looped ? '?loop=1' : '')
  }

  function upload(): void {
    const picked = chooser?.files?.[0]
    if (picked) void uploading.run(async () => choose(await uploadCapture(picked), loop)).then(() => media.reload())
  }
</script>

<div class="row wrap">
  <select
    aria-label={t('settings.file')}
    value={file}
    onchange={({ currentTarget }) => choose(currentTarget.value, loop)}
  >
    <option value="">{t(media.value?.items.length === 0 ? 'settings.no-files' : 'settings.choose-file')}</option>
    {#each media.value?.items ?? [] as item, index (index)}<option value={item.url}>
        {item.name} ({bytes(item.bytes)})
      </option>{/each}
  </select>
  <button type="button" disabled={uploading.busy} onclick={() => chooser?.click()}>
    <Upload />{t(uploading.busy ? 'settings.uploading' : 'settings.upload')}
  </button>
  <input type="file" hidden bind:this={chooser} onchange={upload} />
  <label class="row">
    <input type="checkbox" checked={loop} onchange={({ currentTarget }) => choose(file, currentTarget.checked)} />{t(
      'settings.loop',
    )}
  </label>
</div>
<Failure failure={uploading.failure ?? media.failure} />

<style>
  select {
    flex: 1;
  }
</style>
