<!-- @component A state's shape, so that no state is told by colour alone. -->
<script lang="ts">
  import type { Tone } from '../lib/tone.ts'

  const { tone, label }: { tone: Tone; label?: string } = $props()

  const CIRCLE = 'M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1z'
  const SHAPES: Record<Tone, readonly [outline: string, mark: string]> = {
    ok: [CIRCLE, 'M4.8 8.2l2.2 2.2 4.2-4.6'],
    info: [CIRCLE, 'M8 7.6v3.6M8 4.8v.1'],
    warning: ['M8 .8L15.8 14.6H.2z', 'M8 6v3.6M8 12.2v.1'],
    major: ['M8 0l8 8-8 8-8-8z', 'M8 4.6v3.8M8 11.2v.1'],
    critical: ['M5 .8h6L15.2 5v6L11 15.2H5L.8 11V5z', 'M5.4 5.4l5.2 5.2M10.6 5.4l-5.2 5.2'],
    unknown: ['M8 1.8a6.2 6.2 0 1 0 0 12.4A6.2 6.2 0 0 0 8 1.8z', ''],
  }
</script>

<svg viewBox="0 0 16 16" data-tone={tone} role={label ? 'img' : undefined} aria-label={label} aria-hidden={!label}>
  <path class="outline" d={SHAPES[tone][0]} />
  <path class="mark" d={SHAPES[tone][1]} />
</svg>

<style>
  svg {
    width: 1em;
    height: 1em;
    vertical-align: -0.14em;
  }
  .outline {
    fill: var(--tone);
  }
  .mark {
    fill: none;
    stroke: var(--on-fill);
    stroke-width: 1.8;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  [data-tone='unknown'] .outline {
    fill: none;
    stroke: var(--tone);
    stroke-width: 1.5;
    stroke-dasharray: 2.9 2;
  }
</style>
