<!-- @component What differs, field by field. Red and green mean state, so before and after are told by sign and weight. -->
<script lang="ts">
  import { hexAndDecimal } from '../../../core/bytes.ts'
  import type { Difference } from '../../../core/multiplex/diff.ts'
  import type { Value } from '../../../core/syntax/types.ts'
  import { t } from '../../text/index.ts'

  const { summary, diff }: { summary?: string; diff: readonly Difference[] } = $props()

  const FIRST_SHOWN = 100

  let all = $derived(diff.length <= FIRST_SHOWN)

  /** A structure is set out as YAML would, one field to a line. */
  function show(value: Value | undefined, name: string, indent = ''): string {
    if (typeof value === 'number' && /(^|_)(pid|id|tag|type|number)$/.test(name))
      return hexAndDecimal(value, /(tag|type)$/.test(name) ? 8 : 16)
    if (typeof value !== 'object' || value === null) return String(value ?? '—')
    const isList = Array.isArray(value)
    const lines = Object.entries(value).map(([key, inner]) => {
      const text = show(inner, isList ? name : key, `${indent}  `)
      if (isList) return `${indent}- ${text.trimStart()}`
      return `${indent}${key}:${typeof inner === 'object' && inner !== null && text ? '\n' : ' '}${text}`
    })
    return lines.join('\n')
  }
</script>

<div class="stack padded">
  {#if summary}<p><b>{summary}</b></p>{/if}
  {#each all ? diff : diff.slice(0, FIRST_SHOWN) as { path, before, after }, index (index)}
    {@const name = /\w+$/.exec(path)?.[0] ?? ''}
    <div class="difference mono">
      <p class="path muted">{path}</p>
      {#if before !== null}<p class="side">
          <span role="img" aria-label={t('versions.before')}>−</span><del>{show(before, name)}</del>
        </p>{/if}
      {#if after !== null}<p class="side after">
          <span role="img" aria-label={t('versions.after')}>+</span><ins>{show(after, name)}</ins>
        </p>{/if}
    </div>
  {/each}
  {#if !all}<button onclick={() => (all = true)}>{t('versions.show-all', { count: diff.length })}</button>{/if}
</div>

<style>
  b {
    font-weight: 600;
  }
  .difference {
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 0.35rem;
    overflow-wrap: anywhere;
  }
  .difference p {
    padding: 0.25rem 0.6rem;
  }
  .path {
    border-bottom: 1px solid var(--line);
    background: var(--raised);
  }
  .side {
    display: grid;
    grid-template-columns: 1.3rem minmax(0, 1fr);
    color: var(--muted);
  }
  .after {
    background: var(--picked);
    color: var(--text);
  }
  del,
  ins {
    text-decoration: none;
    white-space: pre-wrap;
  }
</style>
