/** Messages about tables that are late or missing, and what viewers see of it. */
import type { Catalog } from './message.ts'

export const REPETITION_MESSAGES = {
  'table.missing': {
    en: '{subject} has not come for over {after:ms}; it is due every {limit:ms}. {effect}',
    pt: '{subject} não chega há mais de {after:ms}; deve vir a cada {limit:ms}. {effect}',
    es: '{subject} no llega desde hace más de {after:ms}; debe llegar cada {limit:ms}. {effect}',
  },
  'table.was-missing': {
    en: '{subject} did not come for {gap:ms}; it is due every {limit:ms}. {effect}',
    pt: '{subject} ficou {gap:ms} sem chegar; deve vir a cada {limit:ms}. {effect}',
    es: '{subject} estuvo {gap:ms} sin llegar; debe llegar cada {limit:ms}. {effect}',
  },
  'table.never-came': {
    en: '{subject} is expected every {limit:ms}, but has not come at all. {effect}',
    pt: '{subject} é esperada a cada {limit:ms}, mas não chegou nenhuma vez. {effect}',
    es: '{subject} se espera cada {limit:ms}, pero no ha llegado ni una vez. {effect}',
  },
  'table.incomplete': {
    en: '{subject} lacks section {section}, which is expected every {limit:ms} but has not come at all. {effect}',
    pt: '{subject} está sem a seção {section}, esperada a cada {limit:ms}, mas que nunca chegou. {effect}',
    es: '{subject} carece de la sección {section}, que se espera cada {limit:ms} pero no ha llegado nunca. {effect}',
  },
  'table.late': {
    en: '{subject} took {gap:ms} or more to repeat; the limit is {limit:ms}. Receivers take longer to get it.',
    pt: '{subject} levou {gap:ms} ou mais para se repetir; o limite é {limit:ms}. Os receptores demoram mais a obtê-la.',
    es: '{subject} tardó {gap:ms} o más en repetirse; el límite es {limit:ms}. Los receptores tardan más en obtenerla.',
  },
  'subject.table': {
    en: '{table} on PID {pid:hex}',
    pt: '{table} no PID {pid:hex}',
    es: '{table} en el PID {pid:hex}',
  },
  'subject.table-of': {
    en: '{table} of {services} on PID {pid:hex}',
    pt: '{table} de {services} no PID {pid:hex}',
    es: '{table} de {services} en el PID {pid:hex}',
  },
  'effect.PAT': {
    en: 'Receivers that tune in find no services.',
    pt: 'Os receptores que sintonizam não encontram serviços.',
    es: 'Los receptores que sintonizan no encuentran servicios.',
  },
  'effect.PMT': {
    en: 'Receivers that select the service get no picture or sound.',
    pt: 'Os receptores que selecionam o serviço ficam sem imagem e sem som.',
    es: 'Los receptores que seleccionan el servicio quedan sin imagen ni sonido.',
  },
  'effect.engineering': {
    en: 'Receivers cannot update their software.',
    pt: 'Os receptores não conseguem atualizar seu software.',
    es: 'Los receptores no pueden actualizar su software.',
  },
  'effect.later-events': {
    en: 'Portable receivers show no programme after the next.',
    pt: 'Os receptores portáteis não mostram programas depois do próximo.',
    es: 'Los receptores portátiles no muestran programas después del siguiente.',
  },
  'effect.CAT': {
    en: 'Receivers cannot renew their entitlements.',
    pt: 'Os receptores não conseguem renovar suas autorizações.',
    es: 'Los receptores no pueden renovar sus autorizaciones.',
  },
  'effect.NIT': {
    en: 'A channel scan may miss or misnumber the station.',
    pt: 'A busca de canais pode ignorar a emissora ou numerá-la errado.',
    es: 'La búsqueda de canales puede omitir la emisora o numerarla mal.',
  },
  'effect.SDT': {
    en: 'Receivers may show no service names, or skip the services in a scan.',
    pt: 'Os receptores podem não mostrar o nome dos serviços, ou ignorá-los na busca.',
    es: 'Los receptores pueden no mostrar el nombre de los servicios, u omitirlos en la búsqueda.',
  },
  'effect.EIT': {
    en: 'Viewers lose programme titles and ratings.',
    pt: 'Os telespectadores ficam sem o título e a classificação dos programas.',
    es: 'Los espectadores pierden los títulos y la clasificación de los programas.',
  },
  'effect.time': {
    en: 'Receivers cannot set their clocks, which the guide and recordings depend on.',
    pt: 'Os receptores não acertam o relógio, do qual dependem o guia e as gravações.',
    es: 'Los receptores no pueden ajustar el reloj, del que dependen la guía y las grabaciones.',
  },
  'effect.optional': {
    en: 'The table is optional, but it was on air before.',
    pt: 'A tabela é opcional, mas estava no ar.',
    es: 'La tabla es opcional, pero estaba al aire.',
  },
} satisfies Catalog
