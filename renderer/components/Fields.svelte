<!-- @component Controls for some settings of a draft, each with its own error beside it. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import { fromText, toText, type Draft, type FieldSpec } from '../lib/draft.ts'
  import type { Action } from '../state/action.svelte.ts'
  import Field from './Field.svelte'

  interface Props {
    specs: readonly FieldSpec[]
    draft: Draft
    /** Whose errors to show, and where in what it sent the draft is. */
    action?: Action
    path?: string
  }
  let { specs, draft = $bindable(), action, path = '' }: Props = $props()

  /** The text is read once, so that what is being typed is never rewritten. */
  const first = (key: string): string => untrack(() => toText(draft[key]))
</script>

<div class="form-grid">
  {#each specs as { key, label, kind = 'text', options, usual, hint, wide } (key)}
    {@const oninput = ({ currentTarget }: { currentTarget: { value: string } }) =>
      (draft[key] = fromText(currentTarget.value, kind))}
    {#if kind === 'check'}
      <label class="row wide">
        <input
          type="checkbox"
          checked={Boolean(draft[key] ?? usual)}
          onchange={({ currentTarget: { checked } }) => (draft[key] = checked === Boolean(usual) ? undefined : checked)}
        />
        {label}
      </label>
    {:else}
      <Field {label} {hint} {wide} error={action?.errorAt(path + key)}>
        {#snippet children(tie)}
          {#if options}
            <select {...tie} value={toText(draft[key])} onchange={oninput}>
              {#each options as [value, text] (value)}<option {value}>{text}</option>{/each}
            </select>
          {:else if kind === 'long'}
            <textarea {...tie} class="mono" rows="3" value={first(key)} {oninput}></textarea>
          {:else}
            <input
              {...tie}
              type={kind === 'secret' ? 'password' : 'text'}
              autocomplete={kind === 'secret' ? 'new-password' : 'off'}
              spellcheck="false"
              placeholder={toText(usual)}
              value={first(key)}
              {oninput}
            />
          {/if}
        {/snippet}
      </Field>
    {/if}
  {/each}
</div>
