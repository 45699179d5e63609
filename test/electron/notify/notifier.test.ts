import { createHmac } from 'node:crypto'
import { pino } from 'pino'
import { expect, onTestFinished, test } from 'vitest'
import { AlarmStore } from '../../../electron/monitor/alarm-store.ts'
import { OwnAlarms } from '../../../electron/monitor/own-alarms.ts'
import { PACE } from '../../../electron/notify/delivery-loop.ts'
import { Notifier } from '../../../electron/notify/notifier.ts'
import { MOST_WAITING } from '../../../electron/notify/receiver-queue.ts'
import { dataFolder, openHistory } from '../../support/history.ts'
import { datagrams, webhook } from '../../support/receivers.ts'
import { freeUdpPort, until } from '../../support/vigia.ts'

const QUICK = {
  ...PACE,
  digestEveryMs: 200,
  gatherMs: 20,
  gapMs: 0,
  firstRetryMs: 10,
  longestRetryMs: 40,
  graceMs: 2000,
}

const alarm = (more = {}) => ({
  ...{ rule: 'table.missing', rules: ['table.missing'], severity: 'major', cause: 'sdt', count: 1, clause: 'Table 6' },
  ...{ message: { key: 'The SDT is missing.' }, table: 'SDT', pid: 17 },
  ...{ raisedAt: 1000, clearedAt: null, clearedBy: null, ...more },
})
const CLEARED = { clearedAt: 2000, clearedBy: 'recovery' }

/** Without `notifications` there is no notifier, as when Vigia dies between saving an alarm and queueing it. */
async function station(notifications, { folder = dataFolder(), pace = QUICK } = {}) {
  const history = await openHistory(folder)
  const alarmStore = new AlarmStore(history)
  const monitor = { alarmStore, ownAlarms: new OwnAlarms(alarmStore, Date.now), healthy: true, now: Date.now }
  const parts = { history, monitor, pace, log: pino({ enabled: false }) }
  const notifier = notifications && (await Notifier.open(parts, { site: 'Sumaré', notifications }))
  const close = async () => (await alarmStore.settled, await notifier?.close(), history.close())
  onTestFinished(close)
  const take = (more, input = 'main') => (alarmStore.take(input, alarm(more)), alarmStore.settled)
  const sent = async () => (
    await alarmStore.settled,
    until(() => notifier.status.items.every(({ queued }) => queued === 0))
  )
  return { folder, history, ...monitor, notifier, close, take, sent }
}

const told = (hook) =>
  hook
    .events()
    .flatMap((json) => json.events ?? [json])
    .map(({ event, alarm }) => `${event} ${alarm.cause}`)
const to = (hook, more = {}) => ({ type: 'webhook', url: hook.url, ...more })

test('tells of a raise, an escalation and a clear, signed, and not of a count or an acknowledgement', async () => {
  const hook = await webhook()
  const { take, alarmStore, sent } = await station({ noc: to(hook, { secret: 'shared key', language: 'pt' }) })
  await take()
  await take({ count: 2 })
  await alarmStore.acknowledge(1, 1500)
  await take({ severity: 'critical' })
  await take({ severity: 'critical', ...CLEARED })
  await alarmStore.acknowledge(1, 2500, 'afterwards')
  await sent()
  expect(told(hook)).toEqual(['raised sdt', 'escalated sdt', 'cleared sdt'])
  const [{ headers, body, json }] = hook.taken
  expect(json).toMatchObject({
    site: 'Sumaré',
    text: 'GRAVE main: SDT ausente. The SDT is missing.',
    alarm: { id: 1, pid: 17 },
  })
  const signature = createHmac('sha256', 'shared key').update(`${headers['x-vigia-timestamp']}.${body}`).digest('hex')
  expect(headers['x-vigia-signature']).toBe(`sha256=${signature}`)
})

test('routes by input and severity, and announces an alarm when it grows into a route', async () => {
  const [all, some] = [await webhook(), await webhook()]
  const { take, sent } = await station({
    all: to(all, { min_severity: 'warning' }),
    some: to(some, { inputs: ['main'], min_severity: 'critical' }),
  })
  await take({ cause: 'minor', severity: 'info' })
  await take({ cause: 'other', severity: 'critical' }, 'backup')
  await take({ cause: 'own', severity: 'critical' }, null)
  await take({ severity: 'warning' })
  await take({ severity: 'critical' })
  await take({ cause: 'other', severity: 'critical', ...CLEARED }, 'backup')
  await sent()
  expect(told(all)).toEqual(['raised other', 'raised own', 'raised sdt', 'escalated sdt', 'cleared other'])
  expect(told(some)).toEqual(['raised own', 'raised sdt'])
})

test('maintenance keeps alarms quiet, but not one that outlasts it, nor the clear of one announced before', async () => {
  const hook = await webhook()
  const { take, alarmStore, sent } = await station({ noc: to(hook) })
  await take({ cause: 'before' })
  alarmStore.setWindows([{ from: '1970-01-01T00:00:00Z', to: '1970-01-01T00:01:00Z' }])
  alarmStore.advance(1000)
  await take({ cause: 'within' })
  await take({ cause: 'outlasts' })
  await take({ cause: 'within', ...CLEARED })
  await take({ cause: 'before', ...CLEARED })
  await sent()
  expect(told(hook)).toEqual(['raised before', 'cleared before'])
  alarmStore.advance(60_000)
  await sent()
  expect(told(hook).slice(2)).toEqual(['raised outlasts'])
})

test('a shelved cause is quiet until its time is up', async () => {
  const hook = await webhook()
  const { take, alarmStore, sent } = await station({ noc: to(hook) })
  await take()
  await alarmStore.shelve(1, 9000)
  await take(CLEARED)
  await take({ raisedAt: 3000 })
  await sent()
  expect(told(hook)).toEqual(['raised sdt', 'cleared sdt'])
  alarmStore.advance(9000)
  await sent()
  expect(hook.events().slice(2)).toMatchObject([{ event: 'raised', alarm: { id: 2 } }])
})

test('a failing receiver gets an alarm, which the others hear of, and its notices in order after a restart', async () => {
  const [dead, live] = [await webhook(503), await webhook()]
  const notifications = { dead: to(dead), live: to(live) }
  const first = await station(notifications)
  await first.take()
  await first.take({ cause: 'nit' })
  await first.take(CLEARED)
  await until(() => told(live).includes('raised notify.failed:dead') && told(live).length === 4)
  expect(first.notifier.status.items[0]).toMatchObject({
    state: 'failing',
    queued: 3,
    last_error: 'it answered HTTP 503 Service Unavailable',
  })
  await first.close()

  dead.status = 200
  const second = await station(notifications, { folder: first.folder })
  await until(() => told(live).length === 5)
  await second.sent()
  expect(told(dead)).toEqual(['raised sdt', 'raised nit', 'cleared sdt'])
  expect(told(live).at(-1)).toBe('cleared notify.failed:dead')
  expect((await second.history.query('receiverQueues')).flatMap(({ waiting }) => waiting)).toEqual([])
})

test('what was saved and never queued is sent at the next start, and nothing twice', async () => {
  const [hook, newcomer] = [await webhook(), await webhook()]
  const first = await station({ noc: to(hook) })
  for (const cause of ['stays', 'clears', 'worsens', 'done']) await first.take({ cause })
  await first.take({ cause: 'done', ...CLEARED })
  await first.sent()
  await first.close()
  hook.taken.length = 0

  const crashed = await station(undefined, { folder: first.folder })
  await crashed.take({ cause: 'clears', ...CLEARED })
  await crashed.take({ cause: 'worsens', severity: 'critical' })
  await crashed.take({ cause: 'brief' })
  await crashed.take({ cause: 'brief', ...CLEARED })
  await crashed.take({ cause: 'new' })
  await crashed.close()

  const { sent } = await station({ noc: to(hook), newcomer: to(newcomer) }, { folder: first.folder })
  await sent()
  expect(told(hook)).toEqual(['raised brief', 'raised new', 'escalated worsens', 'cleared clears', 'cleared brief'])
  expect(told(newcomer)).toEqual(['raised stays', 'raised worsens', 'raised new'])
})

test('what waits follows a corrected address, and a receiver turned on again learns what ended', async () => {
  const [wrong, right] = [await webhook(302), await webhook()]
  const { take, notifier, sent } = await station({ noc: to(wrong) })
  await take()
  await until(() => wrong.attempts > 0)
  await notifier.configure({ notifications: { noc: to(right) } })
  await sent()
  await notifier.configure({ notifications: { noc: to(right, { enabled: false }) } })
  await take(CLEARED)
  expect(notifier.status.items).toMatchObject([{ state: 'disabled', queued: 0 }])
  await notifier.configure({ notifications: { noc: to(right) } })
  await sent()
  expect(told(right)).toEqual(['raised sdt', 'cleared sdt'])
})

test('a storm becomes a digest for people and programs, and stays one message an alarm for syslog', async () => {
  const [hook, chat, syslog] = [await webhook(), await webhook(), await datagrams()]
  const { alarmStore, sent } = await station({
    hook: to(hook),
    chat: { type: 'chat', url: chat.url },
    syslog: { type: 'syslog', host: '127.0.0.1', port: syslog.port },
  })
  const causes = Array.from({ length: 50 }, (_, index) => `pid ${index}`)
  for (const cause of causes)
    alarmStore.take('main', alarm({ cause, severity: cause === 'pid 49' ? 'critical' : 'major' }))
  await sent()
  expect(told(hook)).toEqual(causes.map((cause) => `raised ${cause}`))
  expect(hook.taken).toHaveLength(1)
  const lines = chat.events().flatMap(({ text }) => text.split('\n'))
  expect(lines[0]).toBe('[Sumaré] 50 alarm events. Still open: 50')
  expect(lines[1]).toContain('CRITICAL main')
  expect(lines.at(-1)).toBe('And 20 more: see the console.')
  expect(await until(() => syslog.taken.length >= 50 && syslog.taken)).toHaveLength(50)
})

test('after its burst, a steady trickle is gathered too', async () => {
  const hook = await webhook()
  const { take, sent, notifier } = await station(
    { noc: to(hook) },
    { pace: { ...QUICK, burst: 2, digestEveryMs: 600_000 } },
  )
  for (const cause of ['a', 'b']) await take({ cause }).then(sent)
  for (const cause of ['c', 'd']) await take({ cause })
  expect(await notifier.test('noc')).toEqual({ state: 'delivered', error: null })
  expect(hook.events().map(({ event }) => event)).toEqual(['raised', 'raised', 'test'])
  expect(notifier.status.items).toMatchObject([{ queued: 2 }])
})

test('a receiver that never answers is given up on, and its queue is bounded', async () => {
  const hook = await webhook(0)
  const { alarmStore, notifier, history } = await station({ noc: to(hook) }, { pace: { ...QUICK, timeoutMs: 100 } })
  for (let index = 0; index < MOST_WAITING + 7; index++) alarmStore.take('main', alarm({ cause: String(index) }))
  await alarmStore.settled
  await until(() => notifier.status.items[0].last_error)
  expect(notifier.status.items).toMatchObject([
    { queued: MOST_WAITING, dropped: 7, last_error: 'it did not answer within 0.1 s' },
  ])
  expect((await history.query('receiverQueues'))[0].waiting[0].alarm.cause).toBe('7')
})

test('a test says when nothing listens for syslog, and claims no delivery over UDP', async () => {
  const syslog = (port) => ({ type: 'syslog', host: '127.0.0.1', port })
  const { notifier } = await station({ there: syslog((await datagrams()).port), gone: syslog(await freeUdpPort()) })
  expect(await notifier.test('there')).toEqual({ state: 'sent', error: null })
  expect(await notifier.test('gone')).toEqual({ state: 'failing', error: expect.stringContaining('ECONNREFUSED') })
})

test('text from a stream stays one inert line', async () => {
  const [chat, syslog] = [await webhook(), await datagrams()]
  const { take, sent } = await station({
    chat: { type: 'chat', url: chat.url },
    syslog: { type: 'syslog', host: '127.0.0.1', port: syslog.port, facility: 17 },
  })
  await take({ message: { key: `TV"}\r\n<0>1 <!channel> @all [x](http://a.test)\u202e\0${'ç'.repeat(2000)}` } })
  await sent()
  const [title, sentence, ...details] = chat.events()[0].text.split('\n')
  expect(title).toBe('[Sumaré] MAJOR main: SDT missing')
  expect(sentence).toContain('TV"} &lt;0&gt;1 &lt;!channel&gt;')
  expect(sentence).not.toMatch(/@all|\]\(|:\/\/|\u202e/)
  expect(details).toEqual(['Raised: 1970-01-01T00:00:01.000Z', 'Alarm 1, rule table.missing (Table 6)'])
  const line = await until(() => syslog.taken[0])
  expect(String(line)).toMatch(
    /^<139>1 \S+Z Sumare vigia - raised - alarm=1 rule=table.missing MAJOR main: \P{Cc}+ç…$/u,
  )
  expect(line.length).toBeLessThan(1024)
})

test('an alarm hidden by a lost input is not called cleared', async () => {
  const hook = await webhook()
  const { take, sent } = await station({ noc: to(hook) })
  await take()
  await take({ ...CLEARED, clearedBy: 'hidden' })
  await sent()
  expect(hook.events()[1].text).toBe('UNKNOWN while main is lost: SDT missing. The SDT is missing.')
})
