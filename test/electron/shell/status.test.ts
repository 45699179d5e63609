import { expect, test } from 'vitest'
import { statusOf } from '../../../electron/shell/status.ts'
import { alarm, FAR, LOCAL, input, pollResult, words } from '../../support/shell.ts'

const shelved = { shelved_until: '2030-01-01T00:00:00Z' }

test.each([
  ['all is well', [pollResult()], 'ok'],
  ['only information', [pollResult([alarm(1, 'info')])], 'ok'],
  ['a file has ended beside a live input', [pollResult([], [input('main'), input('file', 'ended')])], 'ok'],
  ['an input is switched off', [pollResult([], [input('main'), input('old', 'unknown', 'disabled')])], 'ok'],
  ['the worst of several', [pollResult([alarm(1, 'warning'), alarm(2, 'critical'), alarm(3, 'major')])], 'critical'],
  ['an acknowledged fault is still a fault', [pollResult([alarm(1, 'major', { acknowledged_at: 'then' })])], 'major'],
  ["the monitor's own alarm", [pollResult([alarm(1, 'warning', { input: null })])], 'warning'],
  ['a remote fault', [pollResult(), pollResult([alarm(1, 'major')], undefined, FAR)], 'major'],
  ['shelved', [pollResult([alarm(1, 'critical', shelved)], [input('main', 'lost')])], 'quiet'],
  ['in maintenance', [pollResult([alarm(1, 'critical', { in_maintenance: true })])], 'quiet'],
  ['a warning beside a shelved fault', [pollResult([alarm(1, 'critical', shelved), alarm(2, 'warning')])], 'warning'],
  ['no answer', [{ site: LOCAL }], 'unknown'],
  ['one of two monitors is silent', [pollResult([alarm(1, 'warning')]), { site: FAR }], 'unknown'],
  ['a known fault beside a silent monitor', [pollResult([alarm(1, 'critical')]), { site: FAR }], 'critical'],
  ['a worker is silent', [pollResult([], [input('main'), input('b', 'unknown')])], 'unknown'],
  ['an input is starting', [pollResult([], [input('main', 'starting')])], 'unknown'],
  ['an input is lost with its rule off', [pollResult([], [input('main'), input('b', 'lost')])], 'unknown'],
  ['no inputs', [pollResult([], [])], 'idle'],
  ['only a file that has ended', [pollResult([], [input('file', 'ended')])], 'idle'],
  [
    'the demonstration',
    [pollResult([alarm(1, 'major', { input: 'demo' })], [input('demo', 'receiving', 'demo')])],
    'idle',
  ],
  ['a real input named demo', [pollResult([alarm(1, 'major', { input: 'demo' })], [input('demo')])], 'major'],
])('%s', (_name, pollResults, state) => {
  expect(statusOf(pollResults, words).state).toBe(state)
})
