<!-- @component An identifier, in hexadecimal and decimal. -->
<script lang="ts">
  import { hex } from '../../core/bytes.ts'

  const { value, bits = 16 }: { value: number; bits?: number } = $props()
</script>

<span class="mono">{hex(value, bits)} <span class="muted">{value}</span></span>

<style>
  span {
    white-space: nowrap;
  }
</style>
