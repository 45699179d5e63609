<!-- @component A maintenance window: once, or every week. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import { WEEKDAYS, type MaintenanceWindow } from '../../../core/alarms/maintenance.ts'
  import { iso } from '../../../core/api/monitor.ts'
  import Checks from '../../components/Checks.svelte'
  import Choice from '../../components/Choice.svelte'
  import Dialog from '../../components/Dialog.svelte'
  import Fields from '../../components/Fields.svelte'
  import InstantField from '../../components/InstantField.svelte'
  import SaveBar from '../../components/SaveBar.svelte'
  import { display } from '../../lib/display.svelte.ts'
  import { tidy, type Draft } from '../../lib/draft.ts'
  import { HOUR_MS } from '../../lib/ticks.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { live } from '../../state/live.svelte.ts'
  import { t } from '../../text/index.ts'
  import InputChecks from './InputChecks.svelte'

  interface Props {
    stored: MaintenanceWindow | undefined
    path: string
    save: (window: object) => Promise<unknown>
    onclose: () => void
  }
  const { stored, path, save, onclose }: Props = $props()

  const { name, inputs: named = [], days: storedDays, from = '', to = '', time_zone } = untrack(() => stored) ?? {}
  let kind = $state(storedDays ? 'weekly' : 'once')
  let common = $state<Draft>({ name })
  let inputs = $state([...named])
  let days = $state<string[]>([...(storedDays ?? [])])
  let weekly = $state<Draft>(
    storedDays ? { from, to, time_zone } : { from: '02:00', to: '04:00', time_zone: display.zoneName },
  )
  let once = $state<{ from?: number; to?: number }>({
    from: Date.parse(from) || live.second,
    to: Date.parse(to) || live.second + HOUR_MS,
  })
  const action = new Action()

  async function onsubmit(): Promise<void> {
    const times =
      kind === 'weekly'
        ? { days, ...weekly }
        : { from: once.from ? iso(once.from) : '', to: once.to ? iso(once.to) : '' }
    if (await action.run(() => save({ ...tidy({ ...common, inputs }), ...times }))) onclose()
  }
</script>

<Dialog title={t('settings.window')} {onclose} {onsubmit}>
  <Fields specs={[{ key: 'name', label: t('common.name') }]} bind:draft={common} {action} {path} />
  <Choice
    label={t('common.period')}
    options={[
      ['once', t('settings.once')],
      ['weekly', t('settings.weekly')],
    ]}
    bind:value={kind}
  />
  {#if kind === 'weekly'}
    <Checks
      legend={t('settings.days')}
      options={WEEKDAYS.map((day) => [day, t(`day.${day}`)])}
      bind:chosen={days}
      error={action.errorAt(`${path}days`)}
    />
    <Fields
      specs={[
        { key: 'from', label: t('common.from') },
        { key: 'to', label: t('common.to') },
        { key: 'time_zone', label: t('settings.time-zone') },
      ]}
      bind:draft={weekly}
      {action}
      {path}
    />
  {:else}
    <div class="form-grid">
      <InstantField label={t('common.from')} bind:at={once.from} error={action.errorAt(`${path}from`)} />
      <InstantField label={t('common.to')} bind:at={once.to} error={action.errorAt(`${path}to`)} />
    </div>
  {/if}
  <InputChecks bind:chosen={inputs} />
  {#snippet footer()}<SaveBar {action} oncancel={onclose} />{/snippet}
</Dialog>
