<script lang="ts">
  import { untrack } from 'svelte'
  import { RECEIVER_TYPES, type Receiver } from '../../../core/api/notifications.ts'
  import Dialog from '../../components/Dialog.svelte'
  import Fields from '../../components/Fields.svelte'
  import SaveBar from '../../components/SaveBar.svelte'
  import { ApiFailure } from '../../lib/api.ts'
  import { draftOf, tidy, toText, type Draft } from '../../lib/draft.ts'
  import { Action } from '../../state/action.svelte.ts'
  import { saveSettings } from '../../state/settings.ts'
  import { t, translated } from '../../text/index.ts'
  import InputChecks from './InputChecks.svelte'
  import { receiverFields, routingFields } from './receiver-fields.ts'

  interface Props {
    /** Empty for a new receiver. */
    name: string
    receivers: Readonly<Record<string, Receiver>>
    onsaved: () => void
    onclose: () => void
  }
  const { name, receivers, onsaved, onclose }: Props = $props()

  const stored = untrack(() => receivers[name])
  let head = $state<Draft>(untrack(() => ({ name, type: stored?.type ?? 'webhook' })))
  let draft = $state(draftOf(stored))
  let inputs = $state([...(stored?.inputs ?? [])])
  const action = new Action()
  const type = $derived(head.type as Receiver['type'])
  const path = $derived(`notifications.${toText(head.name)}.`)

  async function save(): Promise<void> {
    const key = toText(head.name)
    const mistake =
      key === '' ? translated('is required') : !stored && key in receivers ? t('receiver.name-taken') : undefined
    if (mistake)
      throw new ApiFailure(400, {
        error: `${t('common.name')}: ${mistake}`,
        fields: [{ path: 'name', message: mistake }],
      })
    const own = [...receiverFields(type), ...routingFields()].map((spec) => [spec.key, draft[spec.key]] as const)
    await saveSettings({ notifications: { ...receivers, [key]: tidy({ type, ...Object.fromEntries(own), inputs }) } })
    onsaved()
    onclose()
  }
</script>

<Dialog title={name || t('receiver.new')} {onclose} onsubmit={() => action.run(save)}>
  {#if !stored}
    <Fields
      specs={[
        { key: 'name', label: t('common.name') },
        {
          key: 'type',
          label: t('receiver.type'),
          options: RECEIVER_TYPES.map((each) => [each, t(`receiver.${each}`)]),
        },
      ]}
      bind:draft={head}
      {action}
    />
  {/if}
  {#key type}<Fields specs={receiverFields(type)} bind:draft {action} {path} />{/key}
  <Fields specs={routingFields()} bind:draft {action} {path} />
  <InputChecks bind:chosen={inputs} />
  {#snippet footer()}<SaveBar {action} oncancel={onclose} />{/snippet}
</Dialog>
