<!-- @component An input's name. One that does not fit loses its middle, since relays differ most at the end. -->
<script lang="ts">
  const { name }: { name: string } = $props()

  const SHORT = 12
  const END = /.{0,4}$/u
</script>

{#if name.length <= SHORT}
  {name}
{:else}
  <span class="unseen">{name}</span>
  <span class="parts" aria-hidden="true" title={name}>
    <span class="clip">{name.replace(END, '')}</span><span>{END.exec(name)?.[0]}</span>
  </span>
{/if}

<style>
  .parts {
    display: flex;
  }
  .parts span {
    white-space: pre;
  }
</style>
