/** Messages about packets, PIDs and clocks, and what viewers see of their faults. */
import type { Catalog } from './message.ts'

export const TRANSPORT_MESSAGES = {
  'subject.pid': { en: 'PID {pid:hex}', pt: 'PID {pid:hex}', es: 'PID {pid:hex}' },
  'subject.fixed-pid': { en: 'PID {pid:hex} ({name})', pt: 'PID {pid:hex} ({name})', es: 'PID {pid:hex} ({name})' },
  'subject.pid-of': {
    en: 'PID {pid:hex}, {role} of {services}',
    pt: 'PID {pid:hex}, {role} de {services}',
    es: 'PID {pid:hex}, {role} de {services}',
  },
  'subject.section': {
    en: 'Section on PID {pid:hex}',
    pt: 'Seção no PID {pid:hex}',
    es: 'Sección en el PID {pid:hex}',
  },
  'subject.multiplex': { en: 'Multiplex', pt: 'Multiplex', es: 'Múltiplex' },
  'role.video': { en: 'video', pt: 'vídeo', es: 'video' },
  'role.audio': { en: 'audio', pt: 'áudio', es: 'audio' },
  'role.captions': { en: 'captions', pt: 'legendas', es: 'subtítulos' },
  'role.teletext': { en: 'teletext', pt: 'teletexto', es: 'teletexto' },
  'role.data': { en: 'data', pt: 'dados', es: 'datos' },
  'effect.video': {
    en: 'Viewers get a black or frozen picture.',
    pt: 'Os telespectadores veem a imagem preta ou congelada.',
    es: 'Los espectadores ven la imagen negra o congelada.',
  },
  'effect.audio': {
    en: 'Viewers of this track get no sound.',
    pt: 'Quem ouve esta faixa fica sem som.',
    es: 'Quienes escuchan esta pista quedan sin sonido.',
  },
  'effect.captions': {
    en: 'Viewers get no captions.',
    pt: 'Os telespectadores ficam sem legendas.',
    es: 'Los espectadores quedan sin subtítulos.',
  },
  'effect.data': {
    en: 'The service carries nothing.',
    pt: 'O serviço não leva nada.',
    es: 'El servicio no lleva nada.',
  },
  'transport.sync-lost': {
    en: 'Packet sync was lost. Every service breaks up until it is back.',
    pt: 'O sincronismo dos pacotes foi perdido. Todos os serviços falham até que ele volte.',
    es: 'Se perdió el sincronismo de los paquetes. Todos los servicios fallan hasta que vuelva.',
  },
  'transport.sync-byte': {
    en: 'Packets have a wrong sync byte, so receivers discard them. Check the link.',
    pt: 'Há pacotes com o byte de sincronismo errado, que os receptores descartam. Verifique o enlace.',
    es: 'Hay paquetes con el byte de sincronismo incorrecto, que los receptores descartan. Revise el enlace.',
  },
  'transport.flagged': {
    en: 'Packets are flagged as damaged beyond repair: reception is bad, here or upstream. Picture and sound may break up.',
    pt: 'Há pacotes marcados com erro incorrigível: a recepção está ruim, aqui ou antes. Imagem e som podem falhar.',
    es: 'Hay paquetes marcados con errores incorregibles: la recepción es mala, aquí o antes. La imagen y el sonido pueden fallar.',
  },
  'transport.continuity': {
    en: '{subject}: packets are lost, repeated or out of order. What it carries may break up.',
    pt: '{subject}: há pacotes perdidos, repetidos ou fora de ordem. O conteúdo pode falhar.',
    es: '{subject}: hay paquetes perdidos, repetidos o desordenados. Su contenido puede fallar.',
  },
  'transport.continuity-many': {
    en: 'Packets are lost, repeated or out of order on {pids} PIDs. Picture and sound may break up: check the signal or the network.',
    pt: 'Há pacotes perdidos, repetidos ou fora de ordem em {pids} PIDs. Imagem e som podem falhar: verifique o sinal ou a rede.',
    es: 'Hay paquetes perdidos, repetidos o desordenados en {pids} PID. La imagen y el sonido pueden fallar: revise la señal o la red.',
  },
  'transport.stuck': {
    en: '{subject}: the continuity counter stands still. Receivers may discard its packets as repeats: check the multiplexer.',
    pt: '{subject}: o contador de continuidade está parado. Os receptores podem descartar os pacotes como repetidos: verifique o multiplexador.',
    es: '{subject}: el contador de continuidad está detenido. Los receptores pueden descartar los paquetes por repetidos: revise el multiplexor.',
  },
  'transport.stuck-many': {
    en: 'The continuity counter stands still on {pids} PIDs. Receivers may discard their packets as repeats: check the multiplexer.',
    pt: 'O contador de continuidade está parado em {pids} PIDs. Os receptores podem descartar os pacotes como repetidos: verifique o multiplexador.',
    es: 'El contador de continuidad está detenido en {pids} PID. Los receptores pueden descartar los paquetes por repetidos: revise el multiplexor.',
  },
  'transport.unreadable': {
    en: 'Packet sync was found in only {read} of {total} bytes. The rest is damaged or of another format, and was not checked.',
    pt: 'Só houve sincronismo de pacotes em {read} de {total} bytes. O resto está danificado ou em outro formato, e não foi verificado.',
    es: 'Solo hubo sincronismo de paquetes en {read} de {total} bytes. El resto está dañado o en otro formato, y no se comprobó.',
  },
  'section.crc': {
    en: '{subject} has a wrong CRC. Receivers discard it, and wait for a good copy.',
    pt: '{subject} tem CRC errado. Os receptores a descartam e esperam uma cópia boa.',
    es: '{subject} tiene un CRC incorrecto. Los receptores la descartan y esperan una copia buena.',
  },
  'section.broken': {
    en: '{subject} is cut short, though no packet was lost. Receivers discard it: check what feeds this PID to the multiplexer.',
    pt: '{subject} está truncada, sem perda de pacotes. Os receptores a descartam: verifique o que entrega este PID ao multiplexador.',
    es: '{subject} está truncada, sin pérdida de paquetes. Los receptores la descartan: revise lo que entrega este PID al multiplexor.',
  },
  'pid.silent': {
    en: '{subject}: no packets for more than {limit:ms}. {effect}',
    pt: '{subject}: sem pacotes há mais de {limit:ms}. {effect}',
    es: '{subject}: sin paquetes desde hace más de {limit:ms}. {effect}',
  },
  'pts.absent': {
    en: '{subject}: no PTS for more than {limit:ms}. Sound and picture may stall or drift apart.',
    pt: '{subject}: sem PTS há mais de {limit:ms}. Som e imagem podem parar ou perder o sincronismo.',
    es: '{subject}: sin PTS desde hace más de {limit:ms}. El sonido y la imagen pueden detenerse o desincronizarse.',
  },
  'pts.late': {
    en: '{subject}: data comes up to {late:ms} after its time. Receivers drop it, stall, or lose lip sync: check the encoder’s bitrate and delay.',
    pt: '{subject}: os dados chegam até {late:ms} depois da hora. Os receptores os descartam, travam ou perdem o sincronismo labial: verifique a taxa e o atraso do codificador.',
    es: '{subject}: los datos llegan hasta {late:ms} después de su hora. Los receptores los descartan, se detienen o pierden la sincronía labial: revise la tasa y el retardo del codificador.',
  },
  'service.none-listed': {
    en: 'The stream has lost its services: the PAT lists none. Viewers get nothing: check the multiplexer and what feeds it.',
    pt: 'O fluxo perdeu seus serviços: a PAT não lista nenhum. Os telespectadores não recebem nada: verifique o multiplexador e o que o alimenta.',
    es: 'El flujo perdió sus servicios: la PAT no enumera ninguno. Los espectadores no reciben nada: revise el multiplexor y lo que lo alimenta.',
  },
  'service.all-empty': {
    en: 'The stream has lost its services: their PMTs list no streams. Viewers get nothing: check the multiplexer and what feeds it.',
    pt: 'O fluxo perdeu seus serviços: as PMTs não listam nenhum componente. Os telespectadores não recebem nada: verifique o multiplexador e o que o alimenta.',
    es: 'El flujo perdió sus servicios: las PMT no enumeran ningún componente. Los espectadores no reciben nada: revise el multiplexor y lo que lo alimenta.',
  },
  'service.only-data': {
    en: 'The stream has lost its services: no PMT lists video or audio. Viewers get nothing: check the multiplexer and what feeds it.',
    pt: 'O fluxo perdeu seus serviços: nenhuma PMT lista vídeo ou áudio. Os telespectadores não recebem nada: verifique o multiplexador e o que o alimenta.',
    es: 'El flujo perdió sus servicios: ninguna PMT enumera video ni audio. Los espectadores no reciben nada: revise el multiplexor y lo que lo alimenta.',
  },
  'service.only-damaged': {
    en: 'Every packet is damaged, so no service is left. Viewers get no picture or sound: check the signal.',
    pt: 'Todos os pacotes estão danificados, e não resta nenhum serviço. Os telespectadores ficam sem imagem e sem som: verifique o sinal.',
    es: 'Todos los paquetes están dañados y no queda ningún servicio. Los espectadores quedan sin imagen ni sonido: revise la señal.',
  },
  'service.only-nulls': {
    en: 'The stream has lost its services: it has only null packets. Viewers get nothing: check what feeds the modulator or the link.',
    pt: 'O fluxo perdeu seus serviços: só tem pacotes nulos. Os telespectadores não recebem nada: verifique o que alimenta o modulador ou o enlace.',
    es: 'El flujo perdió sus servicios: solo tiene paquetes nulos. Los espectadores no reciben nada: revise lo que alimenta al modulador o al enlace.',
  },
  'service.all-silent': {
    en: 'The stream has lost its services: the tables go on, but no video or audio has come for more than {limit:ms}. Check what feeds the multiplexer.',
    pt: 'O fluxo perdeu seus serviços: as tabelas continuam, mas não chega vídeo nem áudio há mais de {limit:ms}. Verifique o que alimenta o multiplexador.',
    es: 'El flujo perdió sus servicios: las tablas siguen, pero no llega video ni audio desde hace más de {limit:ms}. Revise lo que alimenta al multiplexor.',
  },
  'pcr.late': {
    en: '{subject}: PCRs came {gap:ms} apart; the limit is {limit:ms}. Receivers’ clocks may wander.',
    pt: '{subject}: os PCRs vieram com {gap:ms} de intervalo; o limite é {limit:ms}. O relógio dos receptores pode oscilar.',
    es: '{subject}: los PCR llegaron con {gap:ms} de intervalo; el límite es {limit:ms}. El reloj de los receptores puede oscilar.',
  },
  'pcr.absent': {
    en: '{subject}: no PCRs are coming; one is due every {limit:ms}. Receivers cannot keep the service in time.',
    pt: '{subject}: não chegam PCRs; deve vir um a cada {limit:ms}. Os receptores não conseguem sincronizar o serviço.',
    es: '{subject}: no llegan PCR; debe llegar uno cada {limit:ms}. Los receptores no pueden sincronizar el servicio.',
  },
  'pcr.jump': {
    en: '{subject}: the PCR stepped by {step:ms} with no discontinuity flag; 0 to 100 ms is allowed. Picture and sound may jump.',
    pt: '{subject}: o PCR saltou {step:ms} sem indicação de descontinuidade; o permitido é de 0 a 100 ms. Imagem e som podem saltar.',
    es: '{subject}: el PCR saltó {step:ms} sin indicación de discontinuidad; se permite de 0 a 100 ms. La imagen y el sonido pueden saltar.',
  },
  'pcr.jump-over': {
    en: '{subject}: the PCR stepped by {step:ms} with no discontinuity flag; up to {limit:ms} is allowed. Picture and sound may jump.',
    pt: '{subject}: o PCR saltou {step:ms} sem indicação de descontinuidade; o permitido é até {limit:ms}. Imagem e som podem saltar.',
    es: '{subject}: el PCR saltó {step:ms} sin indicación de discontinuidad; se permite hasta {limit:ms}. La imagen y el sonido pueden saltar.',
  },
  'pcr.inaccurate': {
    en: '{subject}: a PCR was {worst} ns from its place; the limit is {limit} ns. Some receivers may lose their clock.',
    pt: '{subject}: um PCR desviou {worst} ns; o limite é {limit} ns. Alguns receptores podem perder o relógio.',
    es: '{subject}: un PCR se desvió {worst} ns; el límite es {limit} ns. Algunos receptores pueden perder el reloj.',
  },
  'pid.unreferenced': {
    en: 'PID {pid:hex} carries packets, but no table names it, so no receiver uses them. If it is private, add it to the PIDs to ignore.',
    pt: 'O PID {pid:hex} leva pacotes, mas nenhuma tabela o cita, e nenhum receptor os usa. Se for privado, inclua-o nos PIDs a ignorar.',
    es: 'El PID {pid:hex} lleva paquetes, pero ninguna tabla lo nombra y ningún receptor los usa. Si es privado, agréguelo a los PID ignorados.',
  },
  'pid.unreferenced-many': {
    en: '{pids} PIDs carry packets that no table names, so no receiver uses them. Add the private ones to the PIDs to ignore.',
    pt: '{pids} PIDs levam pacotes que nenhuma tabela cita, e nenhum receptor os usa. Inclua os privados nos PIDs a ignorar.',
    es: '{pids} PID llevan paquetes que ninguna tabla nombra y ningún receptor usa. Agregue los privados a los PID ignorados.',
  },
  'buffer.overflow': {
    en: '{subject}: packets come in bursts that overflow a decoder’s buffer of 512 bytes, which drains at {rate:bps}. Some receivers may lose them.',
    pt: '{subject}: os pacotes vêm em rajadas que estouram o buffer de 512 bytes do decodificador, esvaziado a {rate:bps}. Alguns receptores podem perdê-los.',
    es: '{subject}: los paquetes llegan en ráfagas que desbordan el búfer de 512 bytes del decodificador, que se vacía a {rate:bps}. Algunos receptores pueden perderlos.',
  },
  'buffer.never-empty': {
    en: '{subject}: a decoder’s buffer, which drains at {rate:bps}, was not empty once in a second. Some receivers may fall behind.',
    pt: '{subject}: o buffer do decodificador, esvaziado a {rate:bps}, não ficou vazio nenhuma vez em um segundo. Alguns receptores podem se atrasar.',
    es: '{subject}: el búfer del decodificador, que se vacía a {rate:bps}, no quedó vacío ni una vez en un segundo. Algunos receptores pueden retrasarse.',
  },
  'buffer.delay': {
    en: '{subject}: data comes {delay:ms} before it is to be played; the limit is {limit:ms}. Receivers may drop it, or lose lip sync.',
    pt: '{subject}: os dados chegam {delay:ms} antes da reprodução; o limite é {limit:ms}. Os receptores podem descartá-los ou perder o sincronismo labial.',
    es: '{subject}: los datos llegan {delay:ms} antes de su reproducción; el límite es {limit:ms}. Los receptores pueden descartarlos o perder la sincronía labial.',
  },
  'table.long-run': {
    en: '{subject} has more than {limit} bytes of sections joined end to end. Receivers may miss some.',
    pt: '{subject} tem mais de {limit} bytes de seções emendadas. Os receptores podem perder algumas.',
    es: '{subject} tiene más de {limit} bytes de secciones encadenadas. Los receptores pueden perder algunas.',
  },
  'table.burst': {
    en: 'PID {pid:hex} carried over {bytes} bytes in {time:ms}; they must take at least {limit:ms}. Receivers may miss sections.',
    pt: 'O PID {pid:hex} levou mais de {bytes} bytes em {time:ms}; o mínimo para isso é {limit:ms}. Os receptores podem perder seções.',
    es: 'El PID {pid:hex} llevó más de {bytes} bytes en {time:ms}; el mínimo para ello es {limit:ms}. Los receptores pueden perder secciones.',
  },
  'table.crowded': {
    en: '{subject} has sections only {gap:ms} apart; the least is {limit:ms}. Slow receivers may miss some.',
    pt: '{subject} tem seções com apenas {gap:ms} de intervalo; o mínimo é {limit:ms}. Receptores lentos podem perder algumas.',
    es: '{subject} tiene secciones con solo {gap:ms} de intervalo; el mínimo es {limit:ms}. Los receptores lentos pueden perder algunas.',
  },
  'table.foreign': {
    en: 'PID {pid:hex} carries table_id {table:byte}, which does not belong there. Receivers ignore it at best.',
    pt: 'O PID {pid:hex} leva o table_id {table:byte}, que não pertence a ele. Na melhor hipótese, os receptores o ignoram.',
    es: 'El PID {pid:hex} lleva el table_id {table:byte}, que no le corresponde. En el mejor caso, los receptores lo ignoran.',
  },
  'psi.scrambled': {
    en: '{subject} is scrambled, so no receiver can read it.',
    pt: '{subject} está embaralhada, e nenhum receptor consegue lê-la.',
    es: '{subject} está cifrada, y ningún receptor puede leerla.',
  },
  'cat.absent': {
    en: 'Packets are scrambled, but there is no CAT. Receivers cannot find their entitlements.',
    pt: 'Há pacotes embaralhados, mas não há CAT. Os receptores não encontram suas autorizações.',
    es: 'Hay paquetes cifrados, pero no hay CAT. Los receptores no encuentran sus autorizaciones.',
  },
  'eit.lopsided': {
    en: '{subject} has only one of its two sections. Viewers lose the present or the following programme.',
    pt: '{subject} tem só uma das duas seções. Os telespectadores ficam sem o programa atual ou o seguinte.',
    es: '{subject} tiene solo una de sus dos secciones. Los espectadores pierden el programa actual o el siguiente.',
  },
  'bitrate.low': {
    en: '{subject}: the bitrate fell to {bitrate:bps}; the least that was set is {limit:bps}.',
    pt: '{subject}: a taxa caiu para {bitrate:bps}; o mínimo configurado é {limit:bps}.',
    es: '{subject}: la tasa bajó a {bitrate:bps}; el mínimo configurado es {limit:bps}.',
  },
  'bitrate.high': {
    en: '{subject}: the bitrate rose to {bitrate:bps}; the most that was set is {limit:bps}.',
    pt: '{subject}: a taxa subiu para {bitrate:bps}; o máximo configurado é {limit:bps}.',
    es: '{subject}: la tasa subió a {bitrate:bps}; el máximo configurado es {limit:bps}.',
  },
  'stream.overload': {
    en: '{reason} Part of it goes unchecked and unrecorded. Check that the input is the stream that you meant.',
    pt: '{reason} Parte dele fica sem verificação e sem registro. Confira se a entrada é o fluxo pretendido.',
    es: '{reason} Parte de él queda sin verificar ni registrar. Compruebe que la entrada sea el flujo previsto.',
  },
  'overload.pids': {
    en: 'The stream has more than {limit} PIDs.',
    pt: 'O fluxo tem mais de {limit} PIDs.',
    es: 'El flujo tiene más de {limit} PID.',
  },
  'overload.sections': {
    en: 'The stream has more sections than Vigia follows.',
    pt: 'O fluxo tem mais seções do que o Vigia acompanha.',
    es: 'El flujo tiene más secciones de las que Vigia sigue.',
  },
  'overload.changes': {
    en: 'The stream changes its tables faster than Vigia records them.',
    pt: 'O fluxo altera suas tabelas mais depressa do que o Vigia as registra.',
    es: 'El flujo cambia sus tablas más rápido de lo que Vigia las registra.',
  },
  'overload.alarms': {
    en: 'The stream has more than {limit} faults at once.',
    pt: 'O fluxo tem mais de {limit} falhas ao mesmo tempo.',
    es: 'El flujo tiene más de {limit} fallas a la vez.',
  },
} satisfies Catalog
