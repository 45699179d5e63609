<script lang="ts">
  import type { Component } from 'svelte'

  interface Props {
    icon: Component
    label: string
    disabled?: boolean
    onclick: () => unknown
  }
  const { icon: Icon, label, disabled, onclick }: Props = $props()
</script>

<button type="button" class="quiet square" aria-label={label} title={label} {disabled} {onclick}><Icon /></button>
