import { expect, test } from 'vitest'
import { diffSettings } from '../../../electron/settings/diff.ts'
import { readSettings } from '../../../electron/settings/document.ts'
import { redactSettings, restoreSecrets } from '../../../electron/settings/secrets.ts'

const stored = {
  notifications: {
    hook: { type: 'webhook', url: 'https://me:HUSH@noc.test/HUSH/HUSH-0123456789abcdef?sig=HUSH', secret: 'HUSH' },
    chat: { type: 'chat', url: 'https://chat.test/hooks/HUSH' },
    mail: { type: 'email', host: 'mail.test', user: 'vigia', password: 'HUSH', from: 'a@b.test', to: ['c@b.test'] },
    v2: { type: 'snmp-v2c', host: 'nms.test', community: 'HUSH' },
    v3: { type: 'snmp-v3', host: 'nms.test', user: 'vigia', auth_password: 'HUSH-auth', privacy_password: 'HUSH-priv' },
  },
  snmp_agent: { community: 'HUSH' },
}
const shown = redactSettings(stored).notifications
const sendBack = (name, change) => restoreSecrets({ [name]: { ...shown[name], ...change } }, stored)[name]

test('no secret is shown, and what was shown can be sent back', () => {
  expect(JSON.stringify(redactSettings(stored))).not.toContain('HUSH')
  expect(shown.hook.url).toBe('https://***@noc.test/***')
  expect(restoreSecrets(shown, stored)).toEqual(stored.notifications)
  expect(sendBack('mail', { to: ['d@b.test'], min_severity: 'info' }).password).toBe('HUSH')
  expect(sendBack('mail', { host: 'other.test', password: 'new' }).password).toBe('new')
})

test.each([
  ['hook', { url: 'https://other.test/' }, 'secret'],
  ['chat', { url: 'https://other.test/***' }, 'url'],
  ['chat', { type: 'webhook' }, 'url'],
  ['mail', { host: 'other.test' }, 'password'],
  ['mail', { port: 2525 }, 'password'],
  ['mail', { security: 'none' }, 'password'],
  ['mail', { ca: 'another' }, 'password'],
  ['v2', { host: 'other.test' }, 'community'],
  ['v3', { auth_protocol: 'md5' }, 'auth_password'],
  ['unknown', shown.v2, 'community'],
])('%s does not keep its secret with %o', (name, change, field) => {
  expect(() => sendBack(name, change)).toThrow(`notifications.${name}.${field} must be entered again`)
})

test('a difference names a secret that changed, and does not show it', () => {
  const after = structuredClone(stored)
  after.notifications.mail.password = 'HUSH again'
  expect(diffSettings(stored, after)).toEqual([{ path: 'notifications.mail.password', before: '***', after: '***' }])
  expect(diffSettings({}, stored).map(({ path }) => path)).toContain('notifications.v3')
  expect(JSON.stringify(diffSettings({}, stored))).not.toContain('HUSH')
})

test.each(['*HUSH', '!HUSH', '!HUSH more', '|HUSH', '@HUSH', '"HUSH', '12345678', 'HUSH: x'])(
  'a password written %s is refused with its line, and not quoted',
  (password) => {
    const read = () => readSettings(`snmp_agent:\n  port: 1161\n  community: ${password}`, 'vigia.yaml')
    expect(read).toThrow(/^vigia.yaml, line 3: (?!.*(HUSH|12345678))/)
  },
)
