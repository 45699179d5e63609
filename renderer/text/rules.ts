/** What each rule checks, in Brazilian Portuguese and Spanish. The English is the rule's own `summary`. */
import { INDICATOR_SUMMARIES } from './indicators.ts'

export const RULE_SUMMARIES: Readonly<Record<string, readonly [pt: string, es: string]>> = {
  ...INDICATOR_SUMMARIES,
  'input.lost': [
    'Nenhum pacote chega há 0,75 s, ou há 3 s desde o início. Substitui todos os outros alarmes da entrada.',
    'No llegan paquetes desde hace 0,75 s, o 3 s tras el inicio. Sustituye a todas las demás alarmas de la entrada.',
  ],
  'input.overrun': [
    'Este computador descartou pacotes antes que o Vigia os lesse. A lacuna não é atribuída à emissora.',
    'Este equipo descartó paquetes antes de que Vigia los leyera. El hueco no se atribuye a la emisora.',
  ],
  'input.contribution': [
    'A função é auto, e o fluxo nunca teve NIT, EIT, TDT nem TOT, então é julgado como um sinal de contribuição.',
    'La función es auto, y el flujo nunca tuvo NIT, EIT, TDT ni TOT, así que se juzga como una señal de contribución.',
  ],
  'stream.overload': [
    'O fluxo tem mais PIDs, seções, mudanças ou falhas do que o Vigia acompanha, e parte fica sem verificação nem registro.',
    'El flujo tiene más PID, secciones, cambios o fallas de los que Vigia sigue, y una parte queda sin comprobar ni registrar.',
  ],
  'input.interrupted': [
    'Uma conexão caiu, ou um programa terminou, e o fluxo voltou antes que a entrada contasse como perdida.',
    'Se cortó una conexión, o terminó un programa, y el flujo volvió antes de que la entrada contara como perdida.',
  ],
  'input.unpaced': [
    'Um arquivo reproduzido em tempo real não tem PCR nem taxa de bits informada, então seu ritmo é estimado.',
    'Un archivo reproducido en tiempo real no tiene PCR ni tasa de bits indicada, así que su ritmo es estimado.',
  ],
  'rtp.loss': [
    'Falta um datagrama RTP na sequência, e ele não chegou em 50 ms ou 256 datagramas.',
    'Falta un datagrama RTP en la secuencia, y no llegó en 50 ms o 256 datagramas.',
  ],
  'udp.second-sender': [
    'Dois emissores enviam ao mesmo grupo ou porta ao mesmo tempo. Só o primeiro é analisado.',
    'Dos emisores envían al mismo grupo o puerto a la vez. Solo se analiza el primero.',
  ],
  'tuner.unlocked': [
    'O sintonizador está sem sincronismo, ou o perdeu por um instante. Substitui input.lost.',
    'El sintonizador no está enganchado, o se desenganchó un instante. Sustituye a input.lost.',
  ],
  'tuner.signal': [
    'O sintonizador tem sincronismo, mas há blocos não corrigidos, ou por 3 s uma taxa de erro de bits acima de 2e-4 após o código interno, ou nível ou C/N abaixo do limite.',
    'El sintonizador está enganchado, pero hay bloques sin corregir, o durante 3 s una tasa de error de bits mayor que 2e-4 tras el código interno, o un nivel o C/N bajo su límite.',
  ],
  'table.missing': [
    'Uma tabela esperada não chega há 0,5 s (PAT e PMT: crítico) ou há o dobro do seu limite. Para uma tabela opcional que estava no ar, é um aviso.',
    'Una tabla esperada no llega desde hace 0,5 s (PAT y PMT: crítica) o el doble de su límite. Para una tabla opcional que estaba al aire, es un aviso.',
  ],
  'table.late': [
    'Uma seção não se repetiu dentro do limite mais a tolerância. Para a EIT schedule, é informativo.',
    'Una sección no se repitió dentro de su límite más la tolerancia. Para la EIT schedule, es informativa.',
  ],
  'table.burst': [
    'No ISDB, um PID de SI leva mais de 8 KB em 32 ms, o que só se mede em um fluxo completo de taxa constante. Mais de 4 KB de seções de uma subtabela, emendadas, é informativo.',
    'En ISDB, un PID de SI lleva más de 8 KB en 32 ms, lo que solo se mide en un flujo completo de tasa constante. Más de 4 KB de secciones de una subtabla, una tras otra, es informativa.',
  ],
  'section.broken': [
    'Uma seção é cortada pelo início da seguinte, ou um ponteiro aponta para fora do pacote, sem que haja perda de pacotes.',
    'Una sección queda cortada por el inicio de la siguiente, o un puntero apunta fuera de su paquete, sin que se hayan perdido paquetes.',
  ],
  'pid.bitrate': [
    'Em um segundo, a taxa de bits de um PID, de um serviço ou do multiplex sai dos limites de bitrate_limits.',
    'En un segundo, la tasa de bits de un PID, de un servicio o del múltiplex sale de los límites de bitrate_limits.',
  ],
  'service.lost': [
    'Um fluxo que levava serviços não leva nenhum: só tem pacotes nulos; ou por 2 s suas tabelas não listam nenhum, ou nenhum com vídeo ou áudio onde havia; ou todos os seus PIDs de vídeo e áudio, se há vários, ficam 5 s sem pacotes.',
    'Un flujo que llevaba servicios no lleva ninguno: solo tiene paquetes nulos; o durante 2 s sus tablas no enumeran ninguno, o ninguno con video o audio donde lo había; o todos sus PID de video y audio, si hay varios, pasan 5 s sin paquetes.',
  ],
  'pts.late': [
    'Por 0,5 s, vídeo ou áudio chega mais de 100 ms depois do seu DTS ou, na falta dele, do seu PTS. O segundo após uma descontinuidade de PCR não conta.',
    'Durante 0,5 s, el video o el audio llega más de 100 ms después de su DTS o, si no lo tiene, de su PTS. No cuenta el segundo posterior a una discontinuidad de PCR.',
  ],
  'captions.silent': [
    'O PID de closed caption ou de legendas fica sem pacotes por mais que captions_silent_after_ms. Desligada até que isso seja definido.',
    'El PID de subtítulos pasa sin paquetes más de captions_silent_after_ms. Desactivada hasta que se defina ese valor.',
  ],
  'baseline.deviation': [
    'A PAT, uma PMT, a CAT, NIT, SDT, BAT ou BIT difere da referência em algo além da versão e dos campos que a referência ignora.',
    'La PAT, una PMT, la CAT, NIT, SDT, BAT o BIT difiere de la referencia en algo más que su versión y los campos que la referencia ignora.',
  ],
  'table.malformed': [
    'Uma seção com CRC correto viola sua sintaxe ou numeração. É um aviso, a menos que entradas da PAT, de uma PMT, da NIT ou da SDT se percam ou sejam inválidas.',
    'Una sección con CRC correcto incumple su sintaxis o su numeración. Es un aviso, salvo que se pierdan o sean inválidas entradas de la PAT, una PMT, la NIT o la SDT.',
  ],
  'table.oversize': [
    'Uma seção tem mais de 1024 bytes, ou de 4096 na EIT e nas outras tabelas grandes. É um aviso, exceto para a PAT, uma PMT, a NIT e a SDT.',
    'Una sección tiene más de 1024 bytes, o de 4096 en la EIT y las demás tablas grandes. Es un aviso, salvo para la PAT, una PMT, la NIT y la SDT.',
  ],
  'table.misplaced': [
    'Uma tabela vem em um PID que não é o seu, ou um PID reservado a certas tabelas leva outra.',
    'Una tabla llega en un PID que no es el suyo, o un PID reservado a ciertas tablas lleva otra.',
  ],
  'table.scrambled': [
    'Há pacotes de PSI ou SI embaralhados. Só a EIT schedule pode ser.',
    'Hay paquetes de PSI o SI codificados. Solo la EIT schedule puede estarlo.',
  ],
  'table.not-current': [
    'No ISDB, uma seção tem current_next_indicator 0.',
    'En ISDB, una sección tiene current_next_indicator 0.',
  ],
  'table.version-unchanged': [
    'Uma seção tem conteúdo novo com o version_number antigo. É um aviso, exceto para a PAT e as PMTs, e informativo para a EIT schedule e para os descritores de uma PMT no seu primeiro segundo.',
    'Una sección tiene contenido nuevo con su version_number anterior. Es un aviso, salvo para la PAT y las PMT, e informativa para la EIT schedule y para los descriptores de una PMT en su primer segundo.',
  ],
  'table.flapping': [
    'Uma seção voltou ao conteúdo anterior três vezes seguidas, cada uma em até 10 s ou dois ciclos, como quando duas fontes alimentam um PID. É um aviso para a EIT e as tabelas opcionais.',
    'Una sección volvió a su contenido anterior tres veces seguidas, cada una en 10 s o dos ciclos, como cuando dos fuentes alimentan un PID. Es un aviso para la EIT y las tablas opcionales.',
  ],
  'descriptor.missing': [
    'Falta um descritor obrigatório. Basta a classificação indicativa na PMT ou na EIT. É informativo quando os receptores costumam dispensar o descritor.',
    'Falta un descriptor obligatorio. Basta la clasificación por edad en la PMT o en la EIT. Es informativa cuando los receptores suelen prescindir del descriptor.',
  ],
  'descriptor.misplaced': [
    'Um descritor está em uma tabela, um laço ou um tipo de EIT a que não se destina. Isso não é proibido.',
    'Un descriptor está en una tabla, un bucle o un tipo de EIT al que no está destinado. No está prohibido.',
  ],
  'descriptor.duplicate': [
    'Um descritor que pode vir uma vez por laço, ou uma por idioma, se repete. É informativo, a menos que identifique a rede, um serviço ou um componente.',
    'Un descriptor que puede ir una vez por bucle, o una por idioma, se repite. Es informativa, salvo que identifique la red, un servicio o un componente.',
  ],
  'descriptor.invalid': [
    'Um campo de um descritor tem um valor que sua cláusula exclui, como uma classificação reservada ou uma frequência que não é o centro de nenhum canal.',
    'Un campo de un descriptor tiene un valor que su cláusula excluye, como una clasificación reservada o una frecuencia que no es el centro de ningún canal.',
  ],
  'si.service-mismatch': [
    'A PAT, as PMTs, a SDT, a NIT, a BIT e a EIT ainda divergem sobre um serviço depois do tempo de uma atualização se propagar. Um serviço fora de execução pode faltar na PAT. É informativo quando o telespectador nada perde.',
    'La PAT, las PMT, la SDT, la NIT, la BIT y la EIT aún discrepan sobre un servicio tras el tiempo que tarda en propagarse un cambio. Un servicio que no se emite puede faltar en la PAT. Es informativa cuando el televidente no pierde nada.',
  ],
  'si.id-mismatch': [
    'A PAT, a SDT, a NIT, a BIT e a EIT ainda divergem sobre transport_stream_id ou original_network_id depois do tempo de uma atualização se propagar. É um aviso, a menos que possa prejudicar a busca de canais.',
    'La PAT, la SDT, la NIT, la BIT y la EIT aún discrepan sobre transport_stream_id u original_network_id tras el tiempo que tarda en propagarse un cambio. Es un aviso, salvo que pueda estropear la búsqueda de canales.',
  ],
  'si.component-mismatch': [
    'O evento atual descreve um componente que a PMT não tem, dois componentes têm a mesma tag, ou um fluxo hierárquico aponta para um PID de fora do seu serviço.',
    'El evento actual describe un componente que la PMT no tiene, dos componentes comparten etiqueta, o un flujo jerárquico remite a un PID ajeno a su servicio.',
  ],
  'isdb.service-id': [
    'Um service_id não começa com os 11 bits baixos do original_network_id, ou seus dois bits de tipo não condizem com o serviço.',
    'Un service_id no empieza con los 11 bits bajos de original_network_id, o sus dos bits de tipo no corresponden al servicio.',
  ],
  'isdb.network-id': [
    'Em um fluxo cujas classificações ou fusos indicam o Brasil, o original_network_id não corresponde a nenhum prefixo de emissora.',
    'En un flujo cuyas clasificaciones o husos indican Brasil, original_network_id no corresponde a ningún indicativo.',
  ],
  'isdb.remote-key': [
    'O remote_control_key_id, que é o canal virtual, não está entre 1 e 99.',
    'El remote_control_key_id, que es el canal virtual, no está entre 1 y 99.',
  ],
  'isdb.partial-reception': [
    'O descritor de recepção parcial omite um serviço one-seg, ou lista um que não é.',
    'El descriptor de recepción parcial omite un servicio one-seg, o incluye uno que no lo es.',
  ],
  'isdb.area-code': [
    'O area_code da NIT não indica nenhum estado brasileiro. Não é verificado quando as classificações ou os fusos indicam outro país, e é informativo quando não indicam nenhum.',
    'El area_code de la NIT no indica ningún estado de Brasil. No se comprueba cuando las clasificaciones o los husos indican otro país, y es informativa cuando no indican ninguno.',
  ],
  'isdb.nit-loop': [
    'Uma NIT terrestre descreve mais de um fluxo de transporte, ou nenhum.',
    'Una NIT terrestre describe más de un flujo de transporte, o ninguno.',
  ],
  'isdb.emergency': [
    'Um alerta de emergência (EWBS) está no ar, em uma PMT ou na NIT. O alarme cita suas áreas e avisa quando termina. Um sinal de término sem alerta anterior é informativo.',
    'Hay una alerta de emergencia (EWBS) al aire, en una PMT o en la NIT. La alarma nombra sus áreas y avisa cuando termina. Una señal de fin sin alerta previa es informativa.',
  ],
  'guide.present-following': [
    'A EIT tem mais de um evento atual ou seguinte, ou o mesmo evento como ambos. Referências NVOD estão isentas.',
    'La EIT tiene más de un evento actual o siguiente, o el mismo evento como ambos. Las referencias NVOD están exentas.',
  ],
  'guide.following-running': [
    'O evento seguinte tem o estado “em execução”.',
    'El evento siguiente tiene el estado «en emisión».',
  ],
  'guide.present-time': [
    'Pela TOT ou TDT do próprio fluxo, o evento atual terminou há mais de 30 minutos, ou só começa depois desse tempo. A partir de 5 minutos é informativo.',
    'Según la TOT o la TDT del propio flujo, el evento actual terminó hace más de 30 minutos, o empieza otro tanto después. Desde 5 minutos es informativa.',
  ],
  'guide.overlap': [
    'Dois eventos de um serviço se sobrepõem por mais de um minuto, ou estão fora de ordem. Um evento em pausa está isento.',
    'Dos eventos de un servicio se solapan más de un minuto, o están desordenados. Un evento en pausa está exento.',
  ],
  'guide.segment': [
    'Um evento da grade não está no segmento de três horas em que começa.',
    'Un evento de la programación no está en el segmento de tres horas en el que empieza.',
  ],
  'guide.numbering': [
    'O last_table_id, last_section_number ou segment_last_section_number de uma seção da EIT não pode estar certo, ou uma grade vem no PID da M-EIT ou da L-EIT.',
    'El last_table_id, last_section_number o segment_last_section_number de una sección de la EIT no puede ser correcto, o una programación llega en el PID de la M-EIT o de la L-EIT.',
  ],
  'time.offset': [
    'Em uma entrada ao vivo, o que um arquivo não é, a TOT ou a TDT difere do relógio deste computador em mais de 10 s duas vezes seguidas, ou em mais de um minuto uma vez.',
    'En una entrada en vivo, que un archivo no es, la TOT o la TDT difiere del reloj de este equipo en más de 10 s dos veces seguidas, o en más de un minuto una vez.',
  ],
  'monitor.worker': [
    'Uma thread de captura morreu ou parou de responder, e foi reiniciada. O histórico mostra a lacuna como desconhecida.',
    'Un hilo de captura terminó o dejó de responder, y se reinició. El historial muestra el hueco como desconocido.',
  ],
  'monitor.clock': [
    'O relógio deste computador foi atrasado em mais de 5 s. O histórico mantém a ordem, e seus horários ficam adiantados nesse meio-tempo.',
    'El reloj de este equipo se atrasó más de 5 s. El historial conserva su orden, y mientras tanto sus horas van adelantadas.',
  ],
  'storage.failed': [
    'O histórico não pode ser gravado, ou seu banco de dados estava danificado e foi posto de lado. O monitoramento e os alarmes continuam.',
    'No se puede escribir el historial, o su base de datos estaba dañada y se apartó. El monitoreo y las alarmas continúan.',
  ],
  'evidence.failed': [
    'Uma gravação não pôde ser salva, ou foi interrompida: o disco está quase cheio, lento demais ou não aceita escrita.',
    'Una grabación no se pudo guardar, o quedó cortada: el disco está casi lleno, es demasiado lento o no admite escritura.',
  ],
  'settings.invalid': [
    'O arquivo de configurações tem um erro, então as últimas configurações válidas seguem em vigor.',
    'El archivo de configuración tiene un error, así que sigue vigente la última configuración válida.',
  ],
  'monitor.fault': [
    'O Vigia encontrou um erro que não soube tratar, e parou para poder ser reiniciado.',
    'Vigia encontró un error que no pudo manejar, y se detuvo para poder reiniciarse.',
  ],
  'notify.failed': [
    'Um destinatário de notificações falhou três vezes seguidas, ou o agente SNMP não consegue escutar.',
    'Un destinatario de notificaciones falló tres veces seguidas, o el agente SNMP no puede escuchar.',
  ],
}
