<!-- @component A panel that saves some parts of the settings. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import Panel from '../../components/Panel.svelte'
  import SaveBar from '../../components/SaveBar.svelte'
  import { Action } from '../../state/action.svelte.ts'
  import { saveSettings } from '../../state/settings.ts'

  interface Props {
    title: string
    note?: string
    parts: () => object
    onsaved: () => void
    children: Snippet<[Action]>
  }
  const { title, note, parts, onsaved, children }: Props = $props()

  const action = new Action()

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault()
    void action.run(() => saveSettings(parts()).then(onsaved))
  }
</script>

<form novalidate {onsubmit} oninput={() => (action.done = false)}>
  <Panel {title} {note}>
    {#snippet tools()}<SaveBar {action} />{/snippet}
    {@render children(action)}
  </Panel>
</form>
