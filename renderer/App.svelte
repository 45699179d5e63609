<script lang="ts">
  import { localeOf } from '../core/messages/format.ts'
  import Console from './frame/Console.svelte'
  import SignIn from './frame/SignIn.svelte'
  import { display } from './lib/display.svelte.ts'
  import { session } from './state/session.svelte.ts'

  $effect.pre(() => {
    document.documentElement.lang = localeOf(display.language)
    document.documentElement.dataset.theme = display.theme
  })
</script>

{#if session.current === null}<SignIn />{:else}<Console />{/if}
