<script lang="ts">
  const icon = new URL('../../build/icon.svg', import.meta.url).href
</script>

<svelte:head><link rel="icon" href={icon} /></svelte:head>

<span class="row"><img src={icon} alt="" />Vigia</span>

<style>
  span {
    flex: none;
    font-size: 1.15rem;
    font-weight: 680;
  }
  img {
    width: 1.9rem;
    height: 1.9rem;
  }
</style>
