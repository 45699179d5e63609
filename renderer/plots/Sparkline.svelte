<!-- @component The payload of the last minute, on the scale of the whole multiplex. It breaks where nothing came. -->
<script lang="ts">
  import type { Values } from './lines.ts'

  const { values, whole }: { values: Values; whole: number | null } = $props()

  const HEIGHT = 20

  const runs = $derived.by(() => {
    const top = Math.max(1, whole ?? 0, ...values.map((value) => value ?? 0)) * 1.05
    const found: { from: number; to: number; points: string }[] = []
    for (const [x, value] of values.entries()) {
      if (value === null) continue
      const y = (HEIGHT * (1 - value / top)).toFixed(1)
      const [run, points] = [found.at(-1), `${x},${y} ${x + 1},${y} `]
      if (run?.to === x) Object.assign(run, { to: x + 1, points: run.points + points })
      else found.push({ from: x, to: x + 1, points })
    }
    return found
  })
</script>

<svg viewBox="0 0 {Math.max(1, values.length)} {HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
  {#each runs as { from, to, points }, index (index)}
    <polygon points="{from},{HEIGHT} {points} {to},{HEIGHT}" />
    <polyline {points} />
  {/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 100%;
    border-bottom: 1px solid var(--line);
  }
  polygon {
    fill: var(--plot-4);
    opacity: 0.16;
  }
  polyline {
    fill: none;
    stroke: var(--plot-4);
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }
</style>
