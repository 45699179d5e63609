<!-- @component The settings of this screen alone. They take effect at once. -->
<script lang="ts">
  import Volume from '@lucide/svelte/icons/volume-2'
  import { LANGUAGES } from '../../../core/messages/message.ts'
  import Field from '../../components/Field.svelte'
  import Panel from '../../components/Panel.svelte'
  import { display } from '../../lib/display.svelte.ts'
  import { menu } from '../../lib/draft.ts'
  import { sounder } from '../../state/sounder.svelte.ts'
  import { t } from '../../text/index.ts'
  import { LANGUAGE_NAMES } from './receiver-fields.ts'

  const ZONES = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])]
  const SOUNDING = ['critical', 'major', 'warning'] as const
  const KEYS = [
    ['[', 'time.previous'],
    [']', 'time.next'],
    ['P', 'settings.key-play'],
    ['L', 'time.go-live'],
    ['+', 'time.zoom-in'],
    ['−', 'time.zoom-out'],
  ] as const

  const choices = $derived([
    {
      key: 'language',
      label: t('common.language'),
      options: [['system', t('settings.as-system')], ...LANGUAGES.map((code) => [code, LANGUAGE_NAMES[code]])],
    },
    {
      key: 'theme',
      label: t('settings.theme'),
      options: [
        ['dark', t('settings.dark')],
        ['light', t('settings.light')],
        ['system', t('settings.as-system')],
      ],
    },
    { key: 'timeZone', label: t('settings.time-zone'), options: menu(ZONES, t('settings.as-system')) },
    {
      key: 'sound',
      label: t('settings.sound'),
      options: [...SOUNDING.map((severity) => [severity, t(`at-least.${severity}`)]), ['off', t('settings.off')]],
    },
  ] as const)
</script>

<Panel title={t('settings.display')} note={t('settings.display-note')}>
  <div class="stack padded">
    <div class="form-grid">
      {#each choices as { key, label, options } (key)}
        <Field {label}>
          {#snippet children(tie)}
            <select
              {...tie}
              value={display.preferences[key]}
              onchange={({ currentTarget }) => display.set({ [key]: currentTarget.value })}
            >
              {#each options as [value, text] (value)}<option {value}>{text}</option>{/each}
            </select>
          {/snippet}
        </Field>
      {/each}
    </div>
    <p class="row">
      <span class="muted">{t('settings.hear')}</span>
      {#each SOUNDING as severity (severity)}<button onclick={() => sounder.play(severity)}>
          <Volume />{t(`tone.${severity}`)}
        </button>{/each}
    </p>
  </div>
</Panel>

<Panel title={t('settings.keys')}>
  <dl class="facts padded">
    {#each KEYS as [key, text] (key)}<dt><kbd class="tag mono">{key}</kbd></dt>
      <dd>{t(text)}</dd>{/each}
  </dl>
</Panel>
