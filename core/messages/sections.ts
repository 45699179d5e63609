/** Messages about how sections and their descriptors are built and carried. */
import type { Catalog } from './message.ts'

export const SECTION_MESSAGES = {
  'fault.and-more': {
    en: '{first} (And {count} more of this kind.)',
    pt: '{first} (E mais {count} deste tipo.)',
    es: '{first} (Y {count} más de este tipo.)',
  },
  'malformed.syntax': {
    en: '{subject} is malformed at byte {offset} ({detail}). Receivers may lose what follows, or the whole section.',
    pt: '{subject} está malformada no byte {offset} ({detail}). Os receptores podem perder o que vem depois, ou a seção inteira.',
    es: '{subject} está mal formada en el byte {offset} ({detail}). Los receptores pueden perder lo que sigue, o toda la sección.',
  },
  'malformed.indicator': {
    en: '{subject} has section_syntax_indicator {indicator}, which is wrong for this table. Receivers may discard it.',
    pt: '{subject} tem section_syntax_indicator {indicator}, errado para esta tabela. Os receptores podem descartá-la.',
    es: '{subject} tiene section_syntax_indicator {indicator}, incorrecto para esta tabla. Los receptores pueden descartarla.',
  },
  'malformed.number': {
    en: '{subject} has a section {number}, but says that its last is {last}. Receivers may never complete the table.',
    pt: '{subject} tem uma seção {number}, mas diz que a última é a {last}. Os receptores podem nunca completar a tabela.',
    es: '{subject} tiene una sección {number}, pero dice que la última es la {last}. Los receptores pueden no completar nunca la tabla.',
  },
  'malformed.pmt-sections': {
    en: '{subject} has section_number {number} and last_section_number {last}; both must be 0. Receivers may not play the service.',
    pt: '{subject} tem section_number {number} e last_section_number {last}; ambos devem ser 0. Os receptores podem não exibir o serviço.',
    es: '{subject} tiene section_number {number} y last_section_number {last}; ambos deben ser 0. Los receptores pueden no reproducir el servicio.',
  },
  'malformed.reserved-pid': {
    en: '{subject} assigns PID {pid:hex}; only 0x0010 to 0x1FFE may be assigned. Receivers cannot get that program or component.',
    pt: '{subject} atribui o PID {pid:hex}; só se pode atribuir de 0x0010 a 0x1FFE. Os receptores não recebem esse programa ou componente.',
    es: '{subject} asigna el PID {pid:hex}; solo se puede asignar de 0x0010 a 0x1FFE. Los receptores no reciben ese programa o componente.',
  },
  'malformed.repeated-id': {
    en: '{subject} lists {field} {id:hex} more than once. Receivers may take either entry.',
    pt: '{subject} lista {field} {id:hex} mais de uma vez. Os receptores podem usar qualquer das entradas.',
    es: '{subject} lista {field} {id:hex} más de una vez. Los receptores pueden usar cualquiera de las entradas.',
  },
  'table.oversize': {
    en: '{subject} has a section of {size} bytes; the limit is {limit}. Receivers may discard it.',
    pt: '{subject} tem uma seção de {size} bytes; o limite é {limit}. Os receptores podem descartá-la.',
    es: '{subject} tiene una sección de {size} bytes; el límite es {limit}. Los receptores pueden descartarla.',
  },
  'table.misplaced': {
    en: '{table} (table_id {tableId:byte}) comes on PID {pid:hex}, but belongs on {home}. Receivers do not look for it there.',
    pt: '{table} (table_id {tableId:byte}) chega no PID {pid:hex}, mas deve vir em {home}. Os receptores não a procuram ali.',
    es: '{table} (table_id {tableId:byte}) llega en el PID {pid:hex}, pero debe ir en {home}. Los receptores no la buscan allí.',
  },
  'table.on-kept-pid': {
    en: 'PID {pid:hex} is kept for other tables, but carries table_id {tableId:byte}. Receivers may misread it.',
    pt: 'O PID {pid:hex} é reservado a outras tabelas, mas leva o table_id {tableId:byte}. Os receptores podem interpretá-lo mal.',
    es: 'El PID {pid:hex} está reservado a otras tablas, pero lleva el table_id {tableId:byte}. Los receptores pueden malinterpretarlo.',
  },
  'table.scrambled': {
    en: '{subject} is scrambled, but must be sent in the clear. Receivers cannot read it.',
    pt: '{subject} está embaralhada, mas deve ser enviada em claro. Os receptores não conseguem lê-la.',
    es: '{subject} está cifrada, pero debe enviarse en claro. Los receptores no pueden leerla.',
  },
  'table.not-current': {
    en: '{subject} is sent with current_next_indicator 0; ISDB allows only 1. Receivers ignore those sections.',
    pt: '{subject} é enviada com current_next_indicator 0; o ISDB só permite 1. Os receptores ignoram essas seções.',
    es: '{subject} se envía con current_next_indicator 0; ISDB solo permite 1. Los receptores ignoran esas secciones.',
  },
  'table.version-unchanged': {
    en: '{subject} changed, but is still version {version}. Receivers that are tuned in keep the old content until the version changes.',
    pt: '{subject} mudou, mas continua na versão {version}. Os receptores já sintonizados mantêm o conteúdo antigo até a versão mudar.',
    es: '{subject} cambió, pero sigue en la versión {version}. Los receptores ya sintonizados conservan el contenido anterior hasta que cambie la versión.',
  },
  'table.flapping': {
    en: '{subject} keeps alternating between contents (versions {other} and {version}): two sources may be feeding the PID. Receivers may reload it over and over, or take the wrong one.',
    pt: '{subject} fica alternando entre conteúdos (versões {other} e {version}): pode haver duas origens no PID. Os receptores podem recarregá-la sem parar, ou ficar com a errada.',
    es: '{subject} alterna continuamente entre contenidos (versiones {other} y {version}): puede haber dos fuentes en el PID. Los receptores pueden recargarla sin cesar, o quedarse con la equivocada.',
  },
  'loop.first': {
    en: 'its first loop',
    pt: 'no primeiro loop',
    es: 'en el primer bucle',
  },
  'loop.entry': {
    en: 'the loop of {field} {id:hex}',
    pt: 'no loop de {field} {id:hex}',
    es: 'en el bucle de {field} {id:hex}',
  },
  'loop.service': {
    en: 'the loop of {service}',
    pt: 'no loop de {service}',
    es: 'en el bucle de {service}',
  },
  'descriptor.missing': {
    en: '{subject} lacks the mandatory {descriptor} descriptor in {where}. {effect}',
    pt: '{subject} não tem o descritor obrigatório {descriptor} {where}. {effect}',
    es: '{subject} no tiene el descriptor obligatorio {descriptor} {where}. {effect}',
  },
  'descriptor.misplaced': {
    en: '{subject} has the {descriptor} descriptor ({tag:byte}) in {where}, which it is not meant for. Receivers are likely to ignore it.',
    pt: '{subject} tem o descritor {descriptor} ({tag:byte}) {where}, onde não é previsto. Os receptores devem ignorá-lo.',
    es: '{subject} tiene el descriptor {descriptor} ({tag:byte}) {where}, donde no está previsto. Es probable que los receptores lo ignoren.',
  },
  'descriptor.duplicate': {
    en: '{subject} has the {descriptor} descriptor ({tag:byte}) {count} times in {where}; once is the limit. Receivers may take any of them.',
    pt: '{subject} tem o descritor {descriptor} ({tag:byte}) {count} vezes {where}; o limite é uma. Os receptores podem usar qualquer um deles.',
    es: '{subject} tiene el descriptor {descriptor} ({tag:byte}) {count} veces {where}; el límite es una. Los receptores pueden usar cualquiera de ellos.',
  },
  'descriptor.excluded': {
    en: '{subject} has both the {descriptor} and the {other} descriptor in {where}; only one is allowed. Receivers may take either.',
    pt: '{subject} tem os descritores {descriptor} e {other} {where}; só um deles é permitido. Os receptores podem usar qualquer um.',
    es: '{subject} tiene los descriptores {descriptor} y {other} {where}; solo se permite uno. Los receptores pueden usar cualquiera.',
  },
  'descriptor.invalid': {
    en: '{subject} has {field} {value} in the {descriptor} descriptor ({tag:byte}) in {where}; it must be {allowed}. Receivers may ignore or misread it.',
    pt: '{subject} tem {field} {value} no descritor {descriptor} ({tag:byte}) {where}; deve ser {allowed}. Os receptores podem ignorá-lo ou interpretá-lo mal.',
    es: '{subject} tiene {field} {value} en el descriptor {descriptor} ({tag:byte}) {where}; debe ser {allowed}. Los receptores pueden ignorarlo o malinterpretarlo.',
  },
  'effect.tolerated': {
    en: 'Most receivers do without it.',
    pt: 'A maioria dos receptores funciona sem ele.',
    es: 'La mayoría de los receptores funciona sin él.',
  },
  'effect.one-seg': {
    en: 'One-seg receivers may not find their service.',
    pt: 'Os receptores one-seg podem não encontrar o serviço.',
    es: 'Los receptores one-seg pueden no encontrar el servicio.',
  },
  'effect.no-title': {
    en: 'Viewers see no title for the programme.',
    pt: 'Os telespectadores não veem o título do programa.',
    es: 'Los espectadores no ven el título del programa.',
  },
  'effect.no-rating': {
    en: 'Neither the PMT nor the EIT has a rating, so parental control cannot work.',
    pt: 'Nem a PMT nem a EIT têm classificação indicativa, e o controle parental não funciona.',
    es: 'Ni la PMT ni la EIT tienen clasificación, así que el control parental no funciona.',
  },
  'effect.no-ca': {
    en: 'The component is scrambled, and receivers cannot find its keys.',
    pt: 'O componente está embaralhado, e os receptores não encontram as chaves.',
    es: 'El componente está cifrado, y los receptores no encuentran sus claves.',
  },
} satisfies Catalog
