<!-- @component A section's bytes, with the bits of one field lit. -->
<script lang="ts">
  import { hex } from '../../../core/bytes.ts'
  import type { TreeNode } from '../../../core/syntax/tree.ts'
  import { RowWindow } from '../../state/row-window.svelte.ts'
  import { t } from '../../text/index.ts'

  interface Props {
    bytes: Uint8Array
    field: TreeNode | undefined
    /** The offsets of bytes that the decoder objected to. */
    faults: readonly number[]
    onpick: (offset: number) => void
  }
  const { bytes, field, faults, onpick }: Props = $props()

  const WIDTH = 16
  const MOST_BIT_BYTES = 4

  const sight = new RowWindow(1.55, () => Math.ceil(bytes.length / WIDTH))
  const start = $derived(field?.start ?? 0)
  const end = $derived(field?.end ?? 0)
  const firstByte = $derived(Math.floor(start / 8))
  const endByte = $derived(Math.ceil(end / 8))
  const range = (from: number, to: number): number[] =>
    Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index)
  const isLit = (bit: number, bits: number): boolean => bit < end && bit + bits > start
  const digit = (offset: number, nibble: number): string => hex(bytes[offset] ?? 0, 8).charAt(2 + nibble)
  const letter = (byte = 0): string =>
    (byte & 0x7f) >= 0x20 && byte !== 0x7f && byte !== 0xad ? String.fromCharCode(byte) : '·'

  $effect(() => sight.reveal(Math.floor(firstByte / WIDTH)))
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="dump mono"
  tabindex="0"
  role="group"
  aria-label={t('tables.bytes')}
  bind:this={sight.element}
  bind:clientHeight={sight.height}
  onscroll={sight.onscroll}
>
  <div style:padding="{sight.abovePx}px 0 {sight.belowPx}px">
    {#each range(sight.first, sight.end) as line (line)}
      {@const offsets = range(line * WIDTH, Math.min(bytes.length, (line + 1) * WIDTH))}
      <p style:height="{sight.rowPx}px">
        <span class="muted">{hex(line * WIDTH, 12).slice(2)}</span>
        <span class="digits">
          {#each offsets as offset (offset)}
            <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
            <span class="byte" class:fault={faults.includes(offset)} onclick={() => onpick(offset)}>
              {#each [0, 1] as nibble (nibble)}<span class:lit={isLit(offset * 8 + nibble * 4, 4)}>
                  {digit(offset, nibble)}
                </span>{/each}
            </span>
          {/each}
        </span>
        <span class="muted letters">
          {#each offsets as offset (offset)}<span class:lit={isLit(offset * 8, 8)}>{letter(bytes[offset])}</span>{/each}
        </span>
      </p>
    {/each}
  </div>
</div>
<div class="bits">
  {#if field}
    <p class="clip">
      <b>{field.name}</b> <span class="muted">{t('tables.place', { byte: firstByte, bits: end - start })}</span>
    </p>
    <p class="mono binary">
      {#each range(firstByte, Math.min(endByte, firstByte + MOST_BIT_BYTES)) as offset (offset)}
        <span class="muted">
          {#each range(0, 8) as bit (bit)}<span class:lit={isLit(offset * 8 + bit, 1)}>
              {((bytes[offset] ?? 0) >> (7 - bit)) & 1}
            </span>{/each}
        </span>
      {/each}
      {#if endByte - firstByte > MOST_BIT_BYTES}…{/if}
    </p>
    <p class="value">{[field.text, field.meaning].filter(Boolean).join(' — ')}</p>
  {:else}
    <p class="muted">{t('tables.point')}</p>
  {/if}
</div>

<style>
  .dump {
    flex: 1;
    min-height: 0;
    margin-top: 0.5rem;
    padding: 0 1rem;
    overflow: auto;
    overflow-anchor: none;
    font-size: 0.88rem;
  }
  .dump p {
    display: flex;
    align-items: center;
    gap: 1.5ch;
  }
  .digits {
    display: flex;
    flex: none;
    gap: 0.7ch;
    width: 43.4ch;
  }
  .byte {
    display: flex;
    cursor: pointer;
  }
  .byte:nth-child(8) {
    margin-right: 0.8ch;
  }
  .letters {
    white-space: pre;
  }
  .fault {
    outline: 1.5px solid var(--warning);
  }
  .lit {
    background: var(--accent);
    color: var(--on-fill);
  }
  .bits {
    flex: none;
    height: 7.4rem;
    padding: 0.6rem 1rem;
    overflow: hidden;
    border-top: 1px solid var(--line);
  }
  .binary {
    display: flex;
    gap: 1ch;
    margin-block: 0.2rem;
  }
  .value {
    overflow-wrap: anywhere;
  }
</style>
