/** "This is normal here": the settings that would end an alarm, applying one, and undoing that. */
import { createHash } from 'node:crypto'
import { z } from 'zod'
import type { SettingChange } from '../../../core/alarms/alarm.ts'
import { iso } from '../../../core/api/monitor.ts'
import { apiSettingChange, type ApiNormal } from '../../../core/api/normal/answer.ts'
import { isInForce, withChanges, withoutChanges } from '../../../core/api/normal/changes.ts'
import { MEASURED_SERIES, type Measured } from '../../../core/api/normal/limits.ts'
import { isMet, offersFor, refusalOf, type Offer, type Offers } from '../../../core/api/normal/offers.ts'
import type { InputSettings, Settings } from '../../../core/api/settings.ts'
import type { AlarmRecord } from '../../../core/history/records.ts'
import { message, say } from '../../../core/messages/index.ts'
import { tableMissing } from '../../../core/rules/lanes.ts'
import type { App, Services } from '../app.ts'
import { HttpError } from '../http-error.ts'
import { alarmParams, requireAlarm } from './alarms.ts'

/** A very slow table raises a new alarm in each round, so its cycle is in the rounds before. */
const EARLIER_ROUNDS_MS = 600_000
/** A gap is measured in the second in which it ends, which may be after its alarm has cleared. */
const LAST_SAMPLE_MS = 2000

const NO_SETTINGS = { 'command-line': 'normal.command-line', demo: 'normal.demo' } as const

function storedInput({ inputs = {} }: Settings, name: string | null): InputSettings | undefined {
  return name !== null && Object.hasOwn(inputs, name) ? inputs[name] : undefined
}

function idOf({ changes }: Offer): string {
  const settings = changes.map(({ path, before, after }) => [path, before, after])
  return createHash('sha256').update(JSON.stringify(settings)).digest('hex').slice(0, 12)
}

export function normalRoutes(app: App, services: Services): void {
  const { monitor, history, settings } = services
  const { alarmStore } = monitor
  const route = '/api/v1/alarms/:id/normal'

  /** While history cannot be read, there are offers all the same, though fewer limits. */
  async function measure({ rule, raisedAt, clearedAt }: AlarmRecord, input: string): Promise<Measured> {
    const from = raisedAt - (rule === tableMissing.id ? EARLIER_ROUNDS_MS : 0)
    const end = clearedAt ?? monitor.now()
    const query = { input, from, to: end + LAST_SAMPLE_MS, names: MEASURED_SERIES }
    const totals = Object.entries(await history.totals(query).catch(() => []))
    return Object.fromEntries(
      totals.map(([name, { min, max, lastAt }]) => [name, { min, max, silentMs: end - lastAt }]),
    )
  }

  async function offersOf(alarm: AlarmRecord): Promise<Offers> {
    const name = alarm.input ?? ''
    const input = storedInput(settings.current, alarm.input)
    const refusal = refusalOf(alarm)
    if (input && !refusal) return offersFor(alarm, input, await measure(alarm, name))
    const origin = monitor.inputs.get(name)?.plan.origin
    const key = origin === undefined || origin === 'settings' ? 'normal.not-watched' : NO_SETTINGS[origin]
    return { offers: [], note: refusal ? message(refusal) : message(key, { input: name }) }
  }

  function changesInForce({ input: name, accepted }: AlarmRecord): SettingChange[] {
    const input = storedInput(settings.current, name)
    return accepted?.changes.filter((change) => input && isInForce(input, change)) ?? []
  }

  async function answer(id: number): Promise<ApiNormal> {
    const alarm = await requireAlarm(services, id)
    const changes = changesInForce(alarm).map(apiSettingChange)
    if (alarm.accepted && changes.length > 0)
      return { offers: [], note: null, note_text: null, applied: { at: iso(alarm.accepted.at), changes } }
    const { offers, note } = await offersOf(alarm)
    return {
      offers: offers.map((offer) => ({
        id: idOf(offer),
        kind: offer.kind,
        changes: offer.changes.map(apiSettingChange),
      })),
      note: note && say(note),
      note_text: note,
      applied: null,
    }
  }

  async function edit({ input: name }: AlarmRecord, edited: (input: InputSettings) => InputSettings): Promise<void> {
    await settings.update((draft) => {
      const input = storedInput(draft, name)
      if (!input || name === null) throw new HttpError(409, say(message('normal.not-watched', { input: name ?? '' })))
      draft.inputs = { ...draft.inputs, [name]: edited(input) }
    })
    await monitor.settled
  }

  /** The other open alarms of the input that the same changes end, as a role ends those of several tables. */
  async function endedAlong(alarm: AlarmRecord, changes: readonly SettingChange[]): Promise<AlarmRecord[]> {
    const before = storedInput(settings.current, alarm.input)
    const after = before && withChanges(before, changes)
    const others = [...alarmStore.open.values()].filter(({ id, input }) => input === alarm.input && id !== alarm.id)
    const ended: AlarmRecord[] = []
    for (const other of others)
      if (after && (await offersOf(other)).offers.some((offer) => isMet(offer, after))) ended.push(other)
    return ended
  }

  app.get(
    route,
    { schema: { summary: 'The settings that would make an alarm normal', params: alarmParams } },
    (request) => answer(request.params.id),
  )

  app.post(
    route,
    {
      schema: {
        summary: 'Accept an alarm as normal: apply the offer with this id, or else the first',
        params: alarmParams,
        body: z.strictObject({ offer: z.string().max(100).optional() }).nullish(),
      },
    },
    async ({ params: { id }, body }) => {
      const alarm = await requireAlarm(services, id)
      if (changesInForce(alarm).length > 0) throw new HttpError(409, 'The alarm has been accepted as normal already.')
      const { offers, note } = await offersOf(alarm)
      if (offers.length === 0 && note) throw new HttpError(409, say(note))
      const { changes } = offers.find((offer) => idOf(offer) === (body?.offer ?? idOf(offer))) ?? {}
      if (!changes) throw new HttpError(409, 'The offer has changed since it was shown: look at it again.')

      // The input restarts as soon as its settings are saved, and by then these alarms must be marked.
      const alarms = [alarm, ...(await endedAlong(alarm, changes))]
      const accepted = { at: monitor.now(), changes }
      await Promise.all(alarms.map((each) => alarmStore.accept(each.id, accepted)))
      await edit(alarm, (input) =>
        withChanges(
          input,
          changes.filter((change) => !isInForce(input, change)),
        ),
      ).catch(async (error: unknown) => {
        await Promise.all(alarms.map((each) => alarmStore.accept(each.id, each.accepted)))
        throw error
      })
      return answer(id)
    },
  )

  app.delete(
    route,
    { schema: { summary: 'Undo accepting an alarm as normal, and no other change', params: alarmParams } },
    async ({ params: { id } }) => {
      const alarm = await requireAlarm(services, id)
      const changes = changesInForce(alarm)
      if (changes.length === 0)
        throw new HttpError(409, 'There is nothing to undo: no setting that was made for this alarm is in force.')
      await edit(alarm, (input) => withoutChanges(input, changes))
      await alarmStore.accept(id, undefined)
      return answer(id)
    },
  )
}
