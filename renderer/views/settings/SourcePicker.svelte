<!-- @component Where an input comes from. Whatever is picked ends up as an address, which can also be typed. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import Choice from '../../components/Choice.svelte'
  import Field from '../../components/Field.svelte'
  import { t } from '../../text/index.ts'
  import FilePicker from './FilePicker.svelte'
  import TunerPicker from './TunerPicker.svelte'

  let { url = $bindable(), error }: { url: string; error: string | undefined } = $props()

  const EXAMPLES = {
    network: 'udp://239.1.1.1:1234',
    tuner: 'dvb://0?system=isdbt&channel=30',
    file: 'file:///…/capture.ts',
  }

  let kind = $state<keyof typeof EXAMPLES>(
    untrack(() => (url.startsWith('dvb:') ? 'tuner' : url.startsWith('file:') ? 'file' : 'network')),
  )
</script>

<Choice
  label={t('settings.source')}
  options={[
    ['network', t('overview.network')],
    ['tuner', t('overview.tuner')],
    ['file', t('settings.file')],
  ]}
  bind:value={kind}
/>
{#if kind === 'tuner'}<TunerPicker bind:url />{:else if kind === 'file'}<FilePicker bind:url />{/if}
<Field label={t('settings.address')} hint={t(`settings.${kind}-hint`)} {error}>
  {#snippet children(tie)}<input
      {...tie}
      class="mono"
      spellcheck="false"
      autocomplete="off"
      placeholder={EXAMPLES[kind]}
      bind:value={url}
    />{/snippet}
</Field>
