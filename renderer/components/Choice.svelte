<!-- @component One of a few, side by side. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string
    options: readonly (readonly [value: Value, text: string])[]
    value: Value
  }
  let { label, options, value = $bindable() }: Props = $props()
</script>

<div role="group" aria-label={label}>
  {#each options as [option, text] (option)}
    <button type="button" aria-pressed={option === value} onclick={() => (value = option)}>{text}</button>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    gap: 2px;
    width: fit-content;
    padding: 2px;
    border: 1px solid var(--line);
    border-radius: 0.4rem;
    background: var(--page);
  }
  button {
    min-height: calc(2rem - 6px);
    border-color: transparent;
    background: none;
    color: var(--muted);
  }
  button[aria-pressed='true'] {
    border-color: var(--edge);
    background: var(--hover);
    color: var(--text);
  }
</style>
