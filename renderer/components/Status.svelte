<!-- @component A state as shape, colour and word. -->
<script lang="ts">
  import type { Tone } from '../lib/tone.ts'
  import { t } from '../text/index.ts'
  import Shape from './Shape.svelte'

  const { tone, text }: { tone: Tone; text?: string } = $props()
</script>

<span class="toned" data-tone={tone}><Shape {tone} />{text ?? t(`tone.${tone}`)}</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 0.4em;
    font-weight: 580;
    vertical-align: top;
    white-space: nowrap;
  }
</style>
