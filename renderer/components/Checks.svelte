<!-- @component Any of several. -->
<script lang="ts">
  interface Props {
    legend: string
    options: readonly (readonly [value: string, text: string])[]
    chosen: string[]
    error?: string
  }
  let { legend, options, chosen = $bindable(), error }: Props = $props()
</script>

<fieldset>
  <legend>{legend}</legend>
  <div class="row wrap">
    {#each options as [value, text] (value)}
      <label class="row"><input type="checkbox" {value} bind:group={chosen} />{text}</label>
    {/each}
  </div>
  {#if error}<p class="toned small" data-tone="critical" role="alert">{error}</p>{/if}
</fieldset>

<style>
  div {
    gap: 0.5rem 1.1rem;
  }
</style>
