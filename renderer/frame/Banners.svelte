<!-- @component What must be seen on every view: a lost monitor, an emergency warning, and the demonstration. -->
<script lang="ts">
  import Siren from '@lucide/svelte/icons/siren'
  import Unplug from '@lucide/svelte/icons/unplug'
  import { when } from '../lib/format.ts'
  import { live } from '../state/live.svelte.ts'
  import { route } from '../state/route.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import { sounder } from '../state/sounder.svelte.ts'
  import { t, told } from '../text/index.ts'

  const MOST_WARNINGS = 2

  const warnings = $derived(
    live.alarms.filter(({ rule, severity }) => rule === 'isdb.emergency' && severity !== 'info'),
  )
  const isDemo = $derived(live.inputs.some(({ origin }) => origin === 'demo'))
</script>

{#if live.connected === false}
  <div class="banner loud row" role="alert">
    <Unplug />
    <strong>{t('banner.lost-title')}</strong>
    <span>{live.now > 0 ? t('banner.lost', { time: when(live.now, Date.now()) }) : t('banner.never-connected')}</span>
    {#if sounder.severity}<button class="push" onclick={() => (sounder.lossSilenced = true)}>
        {t('banner.silence')}
      </button>{/if}
  </div>
{/if}
{#each warnings.slice(0, MOST_WARNINGS) as { id, input, text }, index (id)}
  <div class="banner loud row" role="alert">
    <Siren />
    <strong>{t('banner.emergency')} · {input}</strong>
    <span>{told(text)}</span>
    {#if index === MOST_WARNINGS - 1 && warnings.length > MOST_WARNINGS}<strong>
        +{warnings.length - MOST_WARNINGS}
      </strong>{/if}
    <a class="button push" href={route.href(['alarms'], { alarm: String(id), at: undefined })}>{t('common.details')}</a>
  </div>
{/each}
{#if isDemo}
  <aside class="banner row" aria-label={t('input.demo')}>
    <span class="tag">{t('input.demo')}</span>
    <span class="clip">{t('banner.demo')}</span>
    {#if session.canOperate}<a class="push" href={route.href(['settings', 'add'])}>{t('input.add')}</a>{/if}
  </aside>
{/if}

<style>
  .banner {
    flex: none;
    gap: 0.75rem;
    padding: 0.35rem 1rem;
    border-bottom: 1px solid var(--line);
    background: var(--picked);
  }
  .loud {
    min-height: 3.2rem;
    background: #b3121c;
    color: #fff;
    font-size: 1.1rem;
  }
  .loud strong {
    flex: none;
    font-size: 1.25rem;
  }
  a {
    white-space: nowrap;
  }
</style>
