import { expect, test } from 'vitest'
import { DesktopNotifier } from '../../../electron/shell/desktop-notifier.ts'
import { wordsFor } from '../../../electron/shell/words.ts'
import { alarm, FAR, input, pollResult, words } from '../../support/shell.ts'

/** The notifications that come of one poll a second, each with its second. */
function notifications(seconds, pollResultAt) {
  const notifier = new DesktopNotifier(words)
  return Array.from({ length: seconds }, (_, s) => ({ s, ...notifier.next([pollResultAt(s)], s * 1000) })).filter(
    (notification) => notification.title,
  )
}

test('an alarm is told once, and leads to itself', () => {
  expect(notifications(600, () => pollResult([alarm(7, 'major')]))).toMatchObject([
    { s: 0, title: 'Major · main', body: 'Input lost. fault 7', route: '#/alarms?alarm=7' },
  ])
})

test("it is told in the system's language", () => {
  const text = { key: 'settings.invalid', values: { problem: '' } }
  expect(
    new DesktopNotifier(wordsFor(['es-AR'])).next([pollResult([alarm(1, 'warning', { text, input: null })])], 0),
  ).toMatchObject({
    title: 'Aviso · Vigia',
    body: expect.stringContaining('Sigue vigente'),
  })
})

test('what is shelved, in maintenance, acknowledged, information or staged is not told', () => {
  const alarms = [
    alarm(1, 'critical', { shelved_until: 'later' }),
    alarm(2, 'critical', { in_maintenance: true }),
    alarm(3, 'critical', { acknowledged_at: 'earlier' }),
    alarm(4, 'info'),
    alarm(5, 'critical', { input: 'demo' }),
  ]
  expect(notifications(5, () => pollResult(alarms, [input('demo', 'receiving', 'demo')]))).toEqual([])
})

test('an alarm that outlasts its time on the shelf is told again', () => {
  const at = (s) => pollResult([alarm(1, 'major', { shelved_until: s >= 10 && s < 300 ? 'later' : null })])
  expect(notifications(400, at)).toMatchObject([{ s: 0 }, { s: 300 }])
})

test('a storm makes one notification every 15 s, which counts them all and leads with the worst', () => {
  const storm = Array.from({ length: 600 }, (_, index) => alarm(index + 1, index === 4 ? 'critical' : 'major'))
  const told = notifications(120, (s) => pollResult(storm.slice(0, (s + 1) * 10)))
  expect(told.map(({ s, title }) => [s, title])).toEqual([
    [0, '10 new alarms'],
    [15, '150 new alarms'],
    [30, '150 new alarms'],
    [45, '150 new alarms'],
    [60, '140 new alarms'],
  ])
  expect(told[0]).toMatchObject({
    route: '#/alarms',
    body: expect.stringMatching(/^Critical · main: Input lost. fault 5\n.*\n.*$/),
  })
})

test('a worse fault does not wait its turn, even under the same id', () => {
  const at = (s) => pollResult([alarm(1, ['warning', 'major'][s] ?? 'critical')])
  expect(notifications(60, at)).toMatchObject([{ s: 0 }, { s: 1 }, { s: 2, severity: 'critical' }])
})

test('a cause that comes and goes is told every two minutes', () => {
  const at = (s) => pollResult(s % 10 < 5 ? [alarm(1 + Math.floor(s / 10), 'major', { cause: 'flapping' })] : [])
  expect(notifications(300, at)).toMatchObject([{ s: 0 }, { s: 120 }, { s: 240 }])
})

test('a monitor that goes silent is told each time, and its old alarms are not news when it is back', () => {
  const silent = (s) => (s >= 200 && s < 400) || s >= 600
  const at = (s) => (silent(s) ? { site: FAR, lost: true } : pollResult([alarm(1, 'major')], undefined, FAR))
  const title = 'No word from the monitor at far.test:7150'
  expect(notifications(900, at)).toMatchObject([
    { s: 0, title: 'Major · main · far.test:7150' },
    { s: 200, title },
    { s: 600, title },
  ])
})
