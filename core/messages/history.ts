/** Messages about changes, baselines and storage. */
import type { Catalog } from './message.ts'

const same = (text: string) => ({ en: text, pt: text, es: text })

export const HISTORY_MESSAGES = {
  'change.versioned': same('{table} v{from} → v{to}: {what}'),
  'change.unversioned': same('{table}: {what}'),
  'change.same-version': {
    en: '{table} v{to}, changed with no new version: {what}',
    pt: '{table} v{to}, alterada sem nova versão: {what}',
    es: '{table} v{to}, modificada sin nueva versión: {what}',
  },
  'change.appeared': { en: '{table} appeared', pt: '{table} entrou no ar', es: '{table} entró al aire' },
  'change.withdrawn': { en: '{table} was withdrawn', pt: '{table} saiu do ar', es: '{table} salió del aire' },
  'change.table-of': { en: '{table} of {service}', pt: '{table} de {service}', es: '{table} de {service}' },
  'change.more': {
    en: '{what} (and {count} more)',
    pt: '{what} (e mais {count})',
    es: '{what} (y {count} más)',
  },
  'change.nothing': { en: 'same content', pt: 'mesmo conteúdo', es: 'mismo contenido' },
  'change.guide-moved': { en: 'the guide moved on', pt: 'o guia avançou', es: 'la guía avanzó' },
  'change.now-showing': { en: 'now showing {name}', pt: 'no ar: {name}', es: 'al aire: {name}' },
  'change.renamed': {
    en: '{subject} renamed from {before} to {after}',
    pt: '{subject} mudou de nome de {before} para {after}',
    es: '{subject} cambió de nombre de {before} a {after}',
  },
  'change.added': { en: '{subject} added', pt: 'inclusão de {subject}', es: 'se añadió {subject}' },
  'change.removed': { en: '{subject} removed', pt: 'remoção de {subject}', es: 'se quitó {subject}' },
  'change.field': {
    en: '{subject} changed from {before} to {after}',
    pt: '{subject} mudou de {before} para {after}',
    es: '{subject} cambió de {before} a {after}',
  },
  'change.part-of': { en: '{part} of {whole}', pt: '{part} de {whole}', es: '{part} de {whole}' },
  'change.service': { en: 'service {service}', pt: 'serviço {service}', es: 'servicio {service}' },
  'change.network': { en: 'network', pt: 'rede', es: 'red' },
  'change.stream': same('PID {pid:hex}'),
  'change.event': { en: 'event {event}', pt: 'evento {event}', es: 'evento {event}' },
  'change.descriptor': { en: '{name} descriptor', pt: 'descritor {name}', es: 'descriptor {name}' },

  'compare.extra': { en: '{table} is new', pt: '{table} é nova', es: '{table} es nueva' },
  'compare.absent': { en: '{table} is gone', pt: '{table} não existe mais', es: '{table} ya no existe' },
  'compare.missing': { en: '{table} is missing', pt: '{table} está ausente', es: '{table} está ausente' },
  'compare.present': { en: '{table} is back', pt: '{table} voltou', es: '{table} volvió' },

  'baseline.deviation': {
    en: 'The signalling departs from its baseline. {what}. If that was intended, accept the new state.',
    pt: 'A sinalização difere da referência. {what}. Se foi intencional, aceite o novo estado.',
    es: 'La señalización difiere de la referencia. {what}. Si fue intencional, acepte el nuevo estado.',
  },
  'baseline.more': {
    en: '{what}; other tables that differ: {count}',
    pt: '{what}; outras tabelas que diferem: {count}',
    es: '{what}; otras tablas que difieren: {count}',
  },

  'evidence.failed': {
    en: 'A recording could not be saved ({reason}). Monitoring goes on; check the free space and speed of the disk.',
    pt: 'Não foi possível salvar uma gravação ({reason}). O monitoramento continua; verifique o espaço livre e a velocidade do disco.',
    es: 'No se pudo guardar una grabación ({reason}). El monitoreo continúa; revise el espacio libre y la velocidad del disco.',
  },

  'history.full': {
    en: 'The disk that holds {folder} is full. Monitoring goes on, and writing resumes by itself once you free some space.',
    pt: 'O disco de {folder} está cheio. O monitoramento continua, e a gravação volta sozinha quando você liberar espaço.',
    es: 'El disco de {folder} está lleno. El monitoreo continúa, y la escritura se reanuda sola cuando libere espacio.',
  },
  'history.unwritable': {
    en: 'History cannot be written in {folder} ({reason}). Monitoring goes on; check the disk and its permissions.',
    pt: 'Não é possível gravar o histórico em {folder} ({reason}). O monitoramento continua; verifique o disco e as permissões.',
    es: 'No se puede escribir el historial en {folder} ({reason}). El monitoreo continúa; revise el disco y sus permisos.',
  },
  'history.slow': {
    en: 'The disk that holds {folder} is not keeping up. Monitoring goes on; check the disk and what else uses it.',
    pt: 'O disco de {folder} não está acompanhando. O monitoramento continua; verifique o disco e o que mais o utiliza.',
    es: 'El disco de {folder} no da abasto. El monitoreo continúa; revise el disco y qué más lo utiliza.',
  },
} satisfies Catalog
