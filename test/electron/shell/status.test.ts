import { expect, test } from 'vitest'
import { statusOf } from '../../../electron/shell/status.ts'
import { alarm, FAR, HOME, input, sight, words } from '../../support/shell.ts'

const shelved = { shelved_until: '2030-01-01T00:00:00Z' }

test.each([
  ['all is well', [sight()], 'ok'],
  ['only information', [sight([alarm(1, 'info')])], 'ok'],
  ['a file has ended beside a live input', [sight([], [input('main'), input('file', 'ended')])], 'ok'],
  ['an input is switched off', [sight([], [input('main'), input('old', 'unknown', 'disabled')])], 'ok'],
  ['the worst of several', [sight([alarm(1, 'warning'), alarm(2, 'critical'), alarm(3, 'major')])], 'critical'],
  ['an acknowledged fault is still a fault', [sight([alarm(1, 'major', { acknowledged_at: 'then' })])], 'major'],
  ["the monitor's own alarm", [sight([alarm(1, 'warning', { input: null })])], 'warning'],
  ['a remote fault', [sight(), sight([alarm(1, 'major')], undefined, FAR)], 'major'],
  ['shelved', [sight([alarm(1, 'critical', shelved)], [input('main', 'lost')])], 'quiet'],
  ['in maintenance', [sight([alarm(1, 'critical', { in_maintenance: true })])], 'quiet'],
  ['a warning beside a shelved fault', [sight([alarm(1, 'critical', shelved), alarm(2, 'warning')])], 'warning'],
  ['no answer', [{ site: HOME }], 'unknown'],
  ['one of two monitors is silent', [sight([alarm(1, 'warning')]), { site: FAR }], 'unknown'],
  ['a known fault beside a silent monitor', [sight([alarm(1, 'critical')]), { site: FAR }], 'critical'],
  ['a worker is silent', [sight([], [input('main'), input('b', 'unknown')])], 'unknown'],
  ['an input is starting', [sight([], [input('main', 'starting')])], 'unknown'],
  ['an input is lost with its rule off', [sight([], [input('main'), input('b', 'lost')])], 'unknown'],
  ['no inputs', [sight([], [])], 'idle'],
  ['only a file that has ended', [sight([], [input('file', 'ended')])], 'idle'],
  ['the demonstration', [sight([alarm(1, 'major', { input: 'demo' })], [input('demo', 'receiving', 'demo')])], 'idle'],
  ['a real input named demo', [sight([alarm(1, 'major', { input: 'demo' })], [input('demo')])], 'major'],
])('%s', (_name, sights, state) => {
  expect(statusOf(sights, words).state).toBe(state)
})
