/** Messages about the programme guide, and the clock that it goes by. */
import type { Catalog } from './message.ts'

export const GUIDE_FAULT_MESSAGES = {
  'guide.several-events': {
    en: '{subject} has {count} events in section {section}; the limit is one. Viewers may see the wrong programme as now or next.',
    pt: '{subject} tem {count} eventos na seção {section}; o limite é um. O telespectador pode ver o programa errado como atual ou seguinte.',
    es: '{subject} tiene {count} eventos en la sección {section}; el límite es uno. El espectador puede ver un programa equivocado como actual o siguiente.',
  },
  'guide.same-event': {
    en: '{subject} has event {event:hex} as both present and following. Viewers see the same programme as now and next.',
    pt: '{subject} tem o evento {event:hex} como atual e como seguinte. O telespectador vê o mesmo programa nos dois.',
    es: '{subject} tiene el evento {event:hex} como actual y como siguiente. El espectador ve el mismo programa en ambos.',
  },
  'guide.following-running': {
    en: '{subject} says that the following event, {event:hex}, is running, which only the present one may be. Recordings may start early.',
    pt: '{subject} diz que o evento seguinte, {event:hex}, está em execução, o que só o atual pode estar. As gravações podem começar antes da hora.',
    es: '{subject} dice que el evento siguiente, {event:hex}, está en ejecución, lo que solo puede estar el actual. Las grabaciones pueden empezar antes de tiempo.',
  },
  'guide.present-over': {
    en: '{subject} still has event {event:hex} as present, though by the stream’s clock it ended more than {limit} ago, at {at}. Viewers may see the wrong title and rating.',
    pt: '{subject} ainda tem o evento {event:hex} como atual, mas pelo relógio do stream ele terminou há mais de {limit}, em {at}. O telespectador pode ver título e classificação errados.',
    es: '{subject} aún tiene el evento {event:hex} como actual, pero según el reloj del flujo terminó hace más de {limit}, en {at}. El espectador puede ver un título y una clasificación equivocados.',
  },
  'guide.present-early': {
    en: '{subject} has event {event:hex} as present, though by the stream’s clock it starts in more than {limit}, at {at}. Viewers may see the wrong title and rating.',
    pt: '{subject} tem o evento {event:hex} como atual, mas pelo relógio do stream ele começa daqui a mais de {limit}, em {at}. O telespectador pode ver título e classificação errados.',
    es: '{subject} tiene el evento {event:hex} como actual, pero según el reloj del flujo empieza dentro de más de {limit}, en {at}. El espectador puede ver un título y una clasificación equivocados.',
  },
  'guide.overlap': {
    en: 'In {subject}, event {event:hex} starts at {at} and overlaps event {other:hex} by {span}. Receivers may drop one from the guide.',
    pt: 'Em {subject}, o evento {event:hex} começa em {at} e se sobrepõe ao evento {other:hex} por {span}. Os receptores podem tirar um deles do guia.',
    es: 'En {subject}, el evento {event:hex} empieza en {at} y se solapa {span} con el evento {other:hex}. Los receptores pueden quitar uno de la guía.',
  },
  'guide.out-of-order': {
    en: 'In {subject}, event {event:hex} starts at {at}, before event {other:hex}, but is listed after it. The guide may show them out of order.',
    pt: 'Em {subject}, o evento {event:hex} começa em {at}, antes do evento {other:hex}, mas é listado depois dele. O guia pode mostrá-los fora de ordem.',
    es: 'En {subject}, el evento {event:hex} empieza en {at}, antes del evento {other:hex}, pero figura después. La guía puede mostrarlos desordenados.',
  },
  'guide.segment': {
    en: 'In {subject}, event {event:hex} starts at {at}, but section {section} of table {tableId:byte} is for {from} h to {to} h of day {day}. Receivers may leave it out of the guide.',
    pt: 'Em {subject}, o evento {event:hex} começa em {at}, mas a seção {section} da tabela {tableId:byte} cobre de {from} h a {to} h do {day}º dia. Os receptores podem deixá-lo fora do guia.',
    es: 'En {subject}, el evento {event:hex} empieza en {at}, pero la sección {section} de la tabla {tableId:byte} cubre de {from} h a {to} h del día {day}. Los receptores pueden dejarlo fuera de la guía.',
  },
  'guide.numbering': {
    en: '{subject} has {field} {value} in section {section}; it must be {allowed}. Some receivers may take the guide for incomplete.',
    pt: '{subject} tem {field} {value} na seção {section}; deve ser {allowed}. Alguns receptores podem considerar o guia incompleto.',
    es: '{subject} tiene {field} {value} en la sección {section}; debe ser {allowed}. Algunos receptores pueden considerar incompleta la guía.',
  },
  'time.ahead': {
    en: 'The {table} is {error} ahead of this computer’s clock; the limit is {limit:ms}. {advice} Receivers show the wrong time, and record early.',
    pt: 'A {table} está {error} adiantada em relação ao relógio deste computador; o limite é {limit:ms}. {advice} Os receptores mostram a hora errada e gravam antes da hora.',
    es: 'La {table} va {error} adelantada respecto del reloj de este equipo; el límite es {limit:ms}. {advice} Los receptores muestran una hora equivocada y graban antes de tiempo.',
  },
  'time.behind': {
    en: 'The {table} is {error} behind this computer’s clock; the limit is {limit:ms}. {advice} Receivers show the wrong time, and record late.',
    pt: 'A {table} está {error} atrasada em relação ao relógio deste computador; o limite é {limit:ms}. {advice} Os receptores mostram a hora errada e gravam com atraso.',
    es: 'La {table} va {error} atrasada respecto del reloj de este equipo; el límite es {limit:ms}. {advice} Los receptores muestran una hora equivocada y graban con retraso.',
  },
  'time.check-clocks': {
    en: 'Check the time source of the multiplexer, and that of this computer.',
    pt: 'Verifique a referência de hora do multiplexador e a deste computador.',
    es: 'Revise la referencia horaria del multiplexor y la de este equipo.',
  },
  'time.wrong-zone': {
    en: 'That is a whole number of hours: {sent} seems to be sent in place of {wanted}.',
    pt: 'É um número inteiro de horas: parece que se envia {sent} em vez de {wanted}.',
    es: 'Es un número entero de horas: parece que se envía {sent} en lugar de {wanted}.',
  },
  'time.other-zone': {
    en: '{sent} seems to be sent in place of {wanted}.',
    pt: 'Parece que se envia {sent} em vez de {wanted}.',
    es: 'Parece que se envía {sent} en lugar de {wanted}.',
  },
  'time.set-base': {
    en: '{what} If that is right for its country, set utc_offset_minutes to {minutes}.',
    pt: '{what} Se isso é o correto no país da emissora, defina utc_offset_minutes como {minutes}.',
    es: '{what} Si eso es lo correcto en el país de la emisora, defina utc_offset_minutes como {minutes}.',
  },
} satisfies Catalog
