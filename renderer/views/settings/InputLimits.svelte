<!-- @component How one input is read and judged, where that is not as its profile says. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import { CYCLE_IDS, cycleLabel, defaultLimitMs } from '../../../core/profiles/cycles.ts'
  import type { RuleSettings } from '../../../core/rules/rule.ts'
  import { CHARSET_NAMES } from '../../../core/si/text/index.ts'
  import Fields from '../../components/Fields.svelte'
  import IconButton from '../../components/IconButton.svelte'
  import { menu, type Draft, type FieldSpec } from '../../lib/draft.ts'
  import { NONE } from '../../lib/format.ts'
  import type { Action } from '../../state/action.svelte.ts'
  import { t } from '../../text/index.ts'
  import Exceptions from './Exceptions.svelte'
  import RuleTable from './RuleTable.svelte'

  interface Props {
    draft: Draft
    action: Action
    inherited: RuleSettings | undefined
  }
  let { draft = $bindable(), action, inherited }: Props = $props()

  const reading: FieldSpec[] = $derived([
    { key: 'charset', label: t('settings.charset'), options: menu(CHARSET_NAMES, t('settings.as-profile')) },
    { key: 'utc_offset_minutes', label: t('settings.utc-offset'), kind: 'number', usual: t('settings.as-profile') },
    { key: 'bitrate', label: t('settings.bitrate'), kind: 'number', usual: t('settings.from-pcr') },
  ])
  const limits: FieldSpec[] = $derived([
    { key: 'tolerance_percent', label: t('settings.tolerance'), kind: 'number', usual: 10 },
    { key: 'lost_after_ms', label: t('settings.lost-after'), kind: 'number', usual: t('profile.auto') },
    { key: 'pcr_interval_ms', label: t('settings.pcr-interval'), kind: 'number', usual: 100 },
    { key: 'one_seg_pcr_interval_ms', label: t('settings.one-seg-pcr-interval'), kind: 'number', usual: 260 },
    { key: 'silent_after_ms', label: t('settings.silent-after'), kind: 'number', usual: 5000 },
    { key: 'captions_silent_after_ms', label: t('settings.captions-after'), kind: 'number', usual: t('settings.off') },
    { key: 'time_tolerance_ms', label: t('settings.time-tolerance'), kind: 'number', usual: 10_000 },
    { key: 'ignore_pids', label: t('settings.ignore-pids'), kind: 'numbers' },
  ])
  const cycles: FieldSpec[] = $derived(
    CYCLE_IDS.map((cycle) => {
      const [isdb, dvb] = (['isdb', 'dvb'] as const).map((standard) => defaultLimitMs(standard, cycle) ?? NONE)
      return {
        key: cycle,
        label: cycleLabel(cycle),
        kind: 'number',
        usual: isdb === dvb ? isdb : `ISDB ${isdb ?? ''}, DVB ${dvb ?? ''}`,
      }
    }),
  )
  const bounds: FieldSpec[] = $derived([
    { key: 'pid', label: 'PID', kind: 'number' },
    { key: 'service', label: 'service_id', kind: 'number' },
    { key: 'min', label: `${t('common.minimum')} (bit/s)`, kind: 'number' },
    { key: 'max', label: `${t('common.maximum')} (bit/s)`, kind: 'number' },
  ])
  const bitrateLimits = $derived(draft.bitrate_limits as Draft[])
  const exceptions = $derived(draft.exceptions as Draft[])

  /** A part that is folded opens to show its mistake. */
  const unfoldOn =
    (keys: readonly string[]) =>
    (details: HTMLDetailsElement): void => {
      if (keys.some((key) => action.errorAt(key))) details.open = true
    }
</script>

<div>
  <details {@attach unfoldOn(reading.map(({ key }) => key))}>
    <summary>{t('settings.reading')}</summary>
    <Fields specs={reading} bind:draft {action} />
  </details>
  <details {@attach unfoldOn(limits.map(({ key }) => key))}>
    <summary>{t('settings.limits')}</summary>
    <Fields specs={limits} bind:draft {action} />
  </details>
  <details {@attach unfoldOn(['limits'])}>
    <summary>{t('settings.cycles')}</summary>
    <Fields
      specs={cycles}
      bind:draft={() => draft.limits as Draft, (changed) => (draft.limits = changed)}
      {action}
      path="limits."
    />
  </details>
  <details {@attach unfoldOn(['bitrate_limits'])}>
    <summary>{t('settings.bitrate-limits')}</summary>
    <div class="stack">
      <p class="muted small">{t('settings.bitrate-limits-hint')}</p>
      {#each bitrateLimits as limit, index (limit)}
        <div class="bound">
          <Fields
            specs={bounds}
            bind:draft={() => limit, (changed) => (bitrateLimits[index] = changed)}
            {action}
            path="bitrate_limits.{index}."
          />
          <IconButton icon={X} label={t('common.remove')} onclick={() => bitrateLimits.splice(index, 1)} />
        </div>
      {/each}
      <p><button type="button" onclick={() => bitrateLimits.push({})}>{t('common.add')}</button></p>
    </div>
  </details>
  <details {@attach unfoldOn(['exceptions'])}>
    <summary>{t('settings.exceptions')}{exceptions.length > 0 ? ` (${exceptions.length})` : ''}</summary>
    <Exceptions bind:exceptions={() => exceptions, (changed) => (draft.exceptions = changed)} {action} />
  </details>
  <details>
    <summary>{t('settings.rules')}</summary>
    <RuleTable bind:rules={() => draft.rules as Draft, (changed) => (draft.rules = changed)} {inherited} />
  </details>
</div>

<style>
  details {
    padding-block: 0.2rem;
    border-top: 1px solid var(--line);
  }
  details[open] {
    padding-bottom: 0.75rem;
  }
  .bound {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 0.5rem;
  }
  .bound > :global(.form-grid) {
    grid-template-columns: repeat(4, minmax(0, 1fr));
  }
</style>
