<script lang="ts">
  interface Props {
    label: string
    tabs: readonly { href: string; text: string; current: boolean }[]
  }
  const { label, tabs }: Props = $props()
</script>

<nav aria-label={label}>
  {#each tabs as { href, text, current } (text)}
    <a {href} aria-current={current ? 'page' : undefined}>{text}</a>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    align-self: stretch;
    min-height: 2.7rem;
  }
  a {
    display: flex;
    align-items: center;
    padding: 2px 0.75rem 0;
    border-bottom: 2px solid transparent;
    color: var(--muted);
    font-weight: 550;
    text-decoration: none;
    white-space: nowrap;
  }
  a:hover,
  a[aria-current] {
    color: var(--text);
  }
  a[aria-current] {
    border-color: var(--accent);
  }
</style>
