<!-- @component Adds or changes an input, and tries it first if asked. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import type { ApiTrial } from '../../../core/api/monitor.ts'
  import type { InputSettings, Settings } from '../../../core/api/settings.ts'
  import { PROFILE_IDS } from '../../../core/profiles/context.ts'
  import { INPUT_ROLES } from '../../../core/profiles/roles.ts'
  import Dialog from '../../components/Dialog.svelte'
  import Fields from '../../components/Fields.svelte'
  import SaveBar from '../../components/SaveBar.svelte'
  import Status from '../../components/Status.svelte'
  import { apiUrl, inputUrl, request } from '../../lib/api.ts'
  import { draftOf, tidy, toText, type Draft } from '../../lib/draft.ts'
  import { bitrate, serviceName } from '../../lib/format.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { route } from '../../state/route.svelte.ts'
  import { t, told } from '../../text/index.ts'
  import InputLimits from './InputLimits.svelte'
  import SourcePicker from './SourcePicker.svelte'

  interface Props {
    /** Both are left out for a new input. */
    id?: string
    stored?: InputSettings
    settings: Settings
    onsaved: () => void
    onclose: () => void
  }
  const { id, stored, settings, onsaved, onclose }: Props = $props()

  let draft = $state<Draft>(
    untrack(() => draftOf({ limits: {}, rules: {}, bitrate_limits: [], exceptions: [], ...stored })),
  )
  let trial = $state.raw<ApiTrial>()
  let trying = $state(false)
  const action = new Action()
  const role = $derived(INPUT_ROLES.find((each) => each === draft.role) ?? 'auto')
  /** Its port or its tuner is taken, by itself. */
  const isRunning = $derived(
    stored?.url === draft.url && live.inputs.some((input) => input.id === id && input.origin === 'settings'),
  )

  async function test(): Promise<void> {
    trial = undefined
    trying = true
    await action.run(async () => (trial = await request<ApiTrial>(apiUrl('/trials'), 'POST', { ...tidy(draft), id })))
    trying = action.done = false
  }

  async function save(): Promise<void> {
    const work = (): Promise<unknown> =>
      id === undefined ? request(apiUrl('/inputs'), 'POST', tidy(draft)) : request(inputUrl(id), 'PUT', tidy(draft))
    if (!(await action.run(work))) return
    onsaved()
    if (id === undefined) route.go(['input', toText(draft.id), 'overview'], { at: undefined })
    else onclose()
  }
</script>

<Dialog title={id ?? t('input.add')} {onclose} onsubmit={save}>
  <Fields
    specs={[
      ...(id === undefined ? [{ key: 'id', label: t('common.name') }] : []),
      {
        key: 'profile',
        label: t('settings.profile'),
        options: [
          ['', t('profile.auto')],
          ...PROFILE_IDS.map((profile) => [profile, t(`profile.${profile}`)] as const),
        ],
      },
      {
        key: 'role',
        label: t('settings.role'),
        options: [['', t('profile.auto')], ...INPUT_ROLES.map((each) => [each, t(`settings.role.${each}`)] as const)],
      },
    ]}
    bind:draft
    {action}
  />
  <p class="muted small">{t(`settings.role-hint.${role}`)}</p>
  <SourcePicker
    bind:url={() => toText(draft.url), (url) => ([draft.url, trial] = [url || undefined, undefined])}
    error={action.errorAt('url')}
  />
  <div class="row" role="status">
    <button type="button" disabled={action.busy || isRunning} onclick={test}>{t('settings.test')}</button>
    {#if trying}
      <span class="muted">{t('settings.testing')}</span>
    {:else if trial?.receiving}
      <Status tone="ok" text={t('state.receiving')} />
      <span>
        {[
          bitrate(trial.bitrate),
          trial.profile && t(`profile.${trial.profile}`),
          trial.services.map(serviceName).join(', '),
        ]
          .filter(Boolean)
          .join(' · ')}
      </span>
    {:else if trial}
      <Status tone="warning" text={t('settings.nothing-came')} />
      <span>{trial.problem ? told(trial.problem) : t('settings.check-sender')}</span>
    {/if}
  </div>
  <Fields
    specs={[
      { key: 'enabled', label: t('settings.enabled'), kind: 'check', usual: true },
      { key: 'evidence', label: t('settings.evidence'), kind: 'check', usual: settings.evidence ?? false },
    ]}
    bind:draft
  />
  <InputLimits bind:draft {action} inherited={settings.rules} />
  {#snippet footer()}<SaveBar {action} oncancel={onclose} />{/snippet}
</Dialog>
