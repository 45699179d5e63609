/** What there is to say about each kind of receiver. */
import {
  DEFAULT_MIN_SEVERITY,
  EMAIL_SECURITIES,
  SNMP_AUTH_PROTOCOLS,
  SYSLOG_TRANSPORTS,
  type Receiver,
} from '../../../core/api/notifications.ts'
import { LANGUAGES } from '../../../core/messages/message.ts'
import { SEVERITIES } from '../../../core/rules/rule.ts'
import { menu, type FieldSpec } from '../../lib/draft.ts'
import { t } from '../../text/index.ts'

export const LANGUAGE_NAMES = { en: 'English', pt: 'Português', es: 'Español' }

export function snmpUserFields(): FieldSpec[] {
  return [
    { key: 'user', label: t('receiver.user') },
    {
      key: 'auth_protocol',
      label: t('receiver.auth-protocol'),
      options: menu(SNMP_AUTH_PROTOCOLS, t('settings.usual', { value: 'sha' })),
    },
    { key: 'auth_password', label: t('receiver.auth-password'), kind: 'secret' },
    { key: 'privacy_password', label: t('receiver.privacy-password'), kind: 'secret' },
  ]
}

export function receiverFields(type: Receiver['type']): FieldSpec[] {
  const usual = t('profile.auto')
  const url: FieldSpec = { key: 'url', label: 'URL', wide: true }
  const ca: FieldSpec = { key: 'ca', label: t('receiver.ca'), kind: 'long', wide: true }
  const user: FieldSpec = { key: 'user', label: t('receiver.user') }
  const heartbeat: FieldSpec = { key: 'heartbeat_s', label: t('receiver.heartbeat'), kind: 'number', usual: 60 }
  const endpoint: FieldSpec[] = [
    { key: 'host', label: t('receiver.host') },
    { key: 'port', label: t('receiver.port'), kind: 'number', usual },
  ]
  switch (type) {
    case 'webhook':
      return [url, { key: 'secret', label: t('receiver.secret'), kind: 'secret' }, ca]
    case 'chat':
      return [url, ca]
    case 'email':
      return [
        ...endpoint,
        { key: 'security', label: t('receiver.security'), options: menu(EMAIL_SECURITIES, usual) },
        user,
        { key: 'password', label: t('receiver.password'), kind: 'secret' },
        { key: 'from', label: t('receiver.from') },
        { key: 'to', label: t('receiver.to'), kind: 'words', wide: true },
        ca,
      ]
    case 'syslog':
      return [
        ...endpoint,
        {
          key: 'transport',
          label: t('receiver.transport'),
          options: menu(SYSLOG_TRANSPORTS, t('settings.usual', { value: 'udp' })),
        },
        { key: 'facility', label: 'Facility', kind: 'number', usual: 16 },
        ca,
      ]
    case 'snmp-v2c':
      return [
        ...endpoint,
        { key: 'community', label: t('receiver.community'), kind: 'secret' },
        heartbeat,
        { key: 'inform', label: t('receiver.inform'), kind: 'check' },
      ]
    case 'snmp-v3':
      return [...endpoint, ...snmpUserFields(), heartbeat]
  }
}

export function routingFields(): FieldSpec[] {
  const severities = SEVERITIES.map((severity) => [severity, t(`at-least.${severity}`)] as const)
  return [
    {
      key: 'min_severity',
      label: t('common.severity'),
      options: [['', t('settings.usual', { value: t(`at-least.${DEFAULT_MIN_SEVERITY}`) })], ...severities],
    },
    {
      key: 'language',
      label: t('common.language'),
      options: [
        ['', t('settings.usual', { value: LANGUAGE_NAMES.en })],
        ...LANGUAGES.map((code) => [code, LANGUAGE_NAMES[code]] as const),
      ],
    },
    { key: 'enabled', label: t('receiver.enabled'), kind: 'check', usual: true },
  ]
}
