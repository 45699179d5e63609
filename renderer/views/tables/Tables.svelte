<!-- @component Every section on air, decoded, beside its bytes. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy'
  import Download from '@lucide/svelte/icons/download'
  import { untrack } from 'svelte'
  import { SvelteSet } from 'svelte/reactivity'
  import { apiSection, iso } from '../../../core/api/monitor.ts'
  import { concat, toHex } from '../../../core/bytes.ts'
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Shape from '../../components/Shape.svelte'
  import { copy, download } from '../../lib/download.ts'
  import { when } from '../../lib/format.ts'
  import { getInput } from '../../state/input.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t } from '../../text/index.ts'
  import Bytes from './Bytes.svelte'
  import { asText, fieldsOf, matchingRows, openRows, outline, pathToBit, SEPARATOR, type Item } from './outline.ts'
  import Tree from './Tree.svelte'

  const SEARCH_PAUSE_MS = 150

  const input = getInput()
  const names = $derived(
    new Map(input.services.map(({ service_id, service_name }) => [service_id, service_name ?? undefined])),
  )
  const items = $derived(
    input.tables ? outline(input.tables.sections, input.tables.context, (id) => names.get(id)) : [],
  )

  /** A section starts closed, and all inside it open. These are the keys that the operator has turned the other way. */
  const turned = new SvelteSet<string>()
  const isOpen = ({ key, field }: Item): boolean => turned.has(key) !== (field !== undefined)
  const setOpen = (item: Item, open: boolean): void => {
    if (open !== isOpen(item) && !turned.delete(item.key)) turned.add(item.key)
  }

  let typed = $state('')
  let search = $state('')
  $effect(() => {
    const [text, timer] = [typed.trim(), setTimeout(() => (search = text), SEARCH_PAUSE_MS)]
    return () => clearTimeout(timer)
  })
  const rows = $derived(search ? matchingRows(items, search, isOpen) : openRows(items, isOpen))

  let pickedKey = $state<string>()
  let pointed = $state.raw<Item>()
  const picked = $derived(rows.find(({ item }) => item.key === pickedKey)?.item)
  const focus = $derived(pointed?.field ? pointed : picked)
  const section = $derived(focus?.sections.length === 1 ? focus.sections[0] : undefined)

  // It opens on the table that the address names, or else on the first.
  $effect(() => {
    const first = items.find(({ sections }) => sections[0]?.declaration.name === route.params.table) ?? items[0]
    if (!first || pickedKey !== undefined) return
    untrack(() => setOpen(first, true))
    pickedKey = first.key
  })

  function pickByte(offset: number): void {
    if (!focus || !section || !input.tables) return
    let key = focus.key.split(SEPARATOR).slice(0, 2).join(SEPARATOR)
    turned.add(key)
    for (const { name } of pathToBit(fieldsOf(section, input.tables.context), offset * 8 + 7))
      turned.delete((key += SEPARATOR + name))
    typed = search = ''
    pickedKey = key
  }

  function save(kind: 'json' | 'sec'): void {
    const sections = input.tables?.sections.filter(({ state }) => state === 'on-air') ?? []
    const json = (): string =>
      JSON.stringify({ profile: input.tables?.context.profile, sections: sections.map(apiSection) }, null, 2)
    const name = `${input.id}-${iso(timeline.instant).replace(/[-:]|\.\d+/g, '')}.${kind}`
    download(name, kind === 'json' ? json() : concat(sections.map(({ bytes }) => bytes)))
  }
</script>

<div class="fill">
  <Panel title={t('view.tables')} note={t('tables.count', { count: input.tables?.sections.length ?? 0 })}>
    {#snippet tools()}
      <input type="search" aria-label={t('tables.search')} placeholder={t('tables.search')} bind:value={typed} />
      <button disabled={items.length === 0} title={t('tables.export-json')} onclick={() => save('json')}>
        <Download />JSON
      </button>
      <button disabled={items.length === 0} title={t('tables.export-sections')} onclick={() => save('sec')}>
        <Download />.sec
      </button>
    {/snippet}
    {#if rows.length === 0}
      <Notice text={t(items.length === 0 ? 'repetition.empty' : 'common.no-match')} />
    {:else}
      <Tree
        {rows}
        picked={pickedKey}
        onpick={({ key }) => ([pickedKey, pointed] = [key, undefined])}
        ontoggle={setOpen}
        onpoint={(item) => (pointed = item)}
      />
    {/if}
  </Panel>
  <Panel
    title={section?.declaration.name ?? t('tables.bytes')}
    note={section &&
      t(section.state === 'missing' ? 'tables.missing-since' : 'tables.since', {
        bytes: section.bytes.length,
        time: when(section.since, live.second),
      })}
  >
    {#snippet tools()}
      {#if picked}<button onclick={() => copy(asText(picked))}><Copy />{t('tables.copy-text')}</button>{/if}
      {#if section}<button onclick={() => copy(toHex(section.bytes))}><Copy />Hex</button>{/if}
    {/snippet}
    {#if section}
      {#each section.errors.slice(0, 3) as { offset, message }, index (index)}
        <p class="error" data-tone="warning"><Shape tone="warning" /> {t('tables.error', { byte: offset, message })}</p>
      {/each}
      <Bytes
        bytes={section.bytes}
        field={focus?.field}
        faults={section.errors.map(({ offset }) => offset)}
        onpick={pickByte}
      />
    {:else}<Notice text={t('tables.pick')} />{/if}
  </Panel>
</div>

<style>
  .fill {
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 39rem;
  }
  input {
    width: 15rem;
  }
  .error {
    padding: 0.3rem 1rem;
    background: var(--wash);
  }
</style>
