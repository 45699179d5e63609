<!-- @component An instant, typed in the operator's time zone. It is undefined while empty, and NaN while unreadable. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import { display } from '../lib/display.svelte.ts'
  import { dateTime } from '../lib/format.ts'
  import { parseTyped } from '../lib/zone.ts'
  import { live } from '../state/live.svelte.ts'
  import { t } from '../text/index.ts'
  import Field from './Field.svelte'

  interface Props {
    label: string
    at: number | undefined
    placeholder?: string
    error?: string
  }
  let { label, at = $bindable(), placeholder, error }: Props = $props()

  const text = untrack(() => (at ? dateTime(at) : ''))

  function onchange({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void {
    at = value.trim() === '' ? undefined : (parseTyped(value, display.zone, live.now) ?? NaN)
  }
</script>

<Field {label} error={Number.isNaN(at) ? t('time.unreadable') : error}>
  {#snippet children(tie)}<input {...tie} spellcheck="false" {placeholder} value={text} {onchange} />{/snippet}
</Field>
