/** What notifications say, and what the audit log does. */
import type { Catalog } from './message.ts'

export const NOTIFY_MESSAGES = {
  'notify.critical': { en: 'CRITICAL', pt: 'CRÍTICO', es: 'CRÍTICA' },
  'notify.major': { en: 'MAJOR', pt: 'GRAVE', es: 'GRAVE' },
  'notify.warning': { en: 'WARNING', pt: 'AVISO', es: 'AVISO' },
  'notify.info': { en: 'INFO', pt: 'INFO', es: 'INFO' },
  'notify.raised': {
    en: '{severity} {input}: {what}',
    pt: '{severity} {input}: {what}',
    es: '{severity} {input}: {what}',
  },
  'notify.escalated': {
    en: 'NOW {severity} {input}: {what}',
    pt: 'AGORA {severity} {input}: {what}',
    es: 'AHORA {severity} {input}: {what}',
  },
  'notify.recovery': {
    en: 'CLEARED {input}: {what}',
    pt: 'NORMALIZADO {input}: {what}',
    es: 'NORMALIZADA {input}: {what}',
  },
  'notify.hidden': {
    en: 'UNKNOWN while {input} is lost: {what}',
    pt: 'INDETERMINADO enquanto {input} está sem sinal: {what}',
    es: 'INDETERMINADA mientras {input} está sin señal: {what}',
  },
  'notify.stopped': {
    en: 'NO LONGER WATCHED {input}: {what}',
    pt: 'NÃO MAIS MONITORADO {input}: {what}',
    es: 'YA NO SE MONITOREA {input}: {what}',
  },
  'notify.digest': {
    en: '{count} alarm events. Still open: {open}',
    pt: '{count} eventos de alarme. Ainda abertos: {open}',
    es: '{count} eventos de alarma. Aún abiertas: {open}',
  },
  'notify.more': {
    en: 'And {count} more: see the console.',
    pt: 'E mais {count}: veja o console.',
    es: 'Y {count} más: vea la consola.',
  },
  'notify.raised-at': { en: 'Raised: {at}', pt: 'Início: {at}', es: 'Inicio: {at}' },
  'notify.cleared-at': { en: 'Ended: {at}', pt: 'Fim: {at}', es: 'Fin: {at}' },
  'notify.rule': {
    en: 'Alarm {id}, rule {rule} ({clause})',
    pt: 'Alarme {id}, regra {rule} ({clause})',
    es: 'Alarma {id}, regla {rule} ({clause})',
  },
  'notify.test': {
    en: 'This is a test from Vigia. Nothing is wrong.',
    pt: 'Este é um teste do Vigia. Não há nenhuma falha.',
    es: 'Esta es una prueba de Vigia. No hay ninguna falla.',
  },
  'notify.failed': {
    en: 'Notifications do not reach {receiver}. They are kept, and tried again. The cause: {cause}',
    pt: 'As notificações não chegam a {receiver}. Elas ficam guardadas e são reenviadas. A causa: {cause}',
    es: 'Las notificaciones no llegan a {receiver}. Se conservan y se reintentan. La causa: {cause}',
  },
  'notify.agent-failed': {
    en: 'The SNMP agent cannot listen on {address} ({cause}): choose another host or port for snmp_agent.',
    pt: 'O agente SNMP não consegue escutar em {address} ({cause}): escolha outro host ou porta em snmp_agent.',
    es: 'El agente SNMP no puede escuchar en {address} ({cause}): elija otro host o puerto en snmp_agent.',
  },
  'monitor.fault': {
    en: 'Vigia stopped on a fault of its own. The log has the details: {cause}',
    pt: 'O Vigia parou por uma falha interna. O log tem os detalhes: {cause}',
    es: 'Vigia se detuvo por una falla interna. El registro tiene los detalles: {cause}',
  },
  'audit.settings': {
    en: 'Changed the settings: {paths}',
    pt: 'Alterou as configurações: {paths}',
    es: 'Cambió la configuración: {paths}',
  },
  'audit.acknowledge': {
    en: 'Acknowledged alarm {ids}',
    pt: 'Reconheceu o alarme {ids}',
    es: 'Reconoció la alarma {ids}',
  },
  'audit.acknowledge-note': {
    en: 'Acknowledged alarm {ids}: {note}',
    pt: 'Reconheceu o alarme {ids}: {note}',
    es: 'Reconoció la alarma {ids}: {note}',
  },
  'audit.shelve': {
    en: 'Shelved alarm {ids} for {minutes} min',
    pt: 'Adiou o alarme {ids} por {minutes} min',
    es: 'Aplazó la alarma {ids} por {minutes} min',
  },
  'audit.unshelve': {
    en: 'Took alarm {ids} off the shelf',
    pt: 'Reativou o alarme {ids}',
    es: 'Reactivó la alarma {ids}',
  },
  'audit.baseline': {
    en: 'Marked a baseline for {name}',
    pt: 'Marcou uma referência para {name}',
    es: 'Marcó una referencia para {name}',
  },
  'audit.no-baseline': {
    en: 'Removed the baseline of {name}',
    pt: 'Removeu a referência de {name}',
    es: 'Quitó la referencia de {name}',
  },
  'audit.record': { en: 'Started recording {name}', pt: 'Começou a gravar {name}', es: 'Empezó a grabar {name}' },
  'audit.delete-recording': {
    en: 'Deleted the recording {name}',
    pt: 'Apagou a gravação {name}',
    es: 'Borró la grabación {name}',
  },
  'audit.upload': { en: 'Uploaded {name}', pt: 'Enviou {name}', es: 'Subió {name}' },
  'audit.request': { en: 'Request: {request}', pt: 'Requisição: {request}', es: 'Solicitud: {request}' },
} satisfies Catalog
