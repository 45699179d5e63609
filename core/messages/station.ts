/** Messages about how a station describes itself and its services, and about its emergency warnings. */
import type { Catalog } from './message.ts'

export const STATION_MESSAGES = {
  'service.not-in-sdt': {
    en: '{service} is in the PAT, but not in the SDT. Receivers may show it with no name, or skip it in a scan.',
    pt: '{service} está na PAT, mas não na SDT. Os receptores podem mostrá-lo sem nome, ou ignorá-lo na busca.',
    es: '{service} está en la PAT, pero no en la SDT. Los receptores pueden mostrarlo sin nombre, u omitirlo en la búsqueda.',
  },
  'service.not-in-pat': {
    en: 'The SDT says that {service} is running, but it is not in the PAT. Viewers who select it get no picture or sound.',
    pt: 'A SDT diz que {service} está em execução, mas ele não está na PAT. Quem o seleciona fica sem imagem e sem som.',
    es: 'La SDT dice que {service} está en ejecución, pero no está en la PAT. Quien lo selecciona queda sin imagen ni sonido.',
  },
  'service.paused-not-in-pat': {
    en: 'The SDT says that {service} is pausing, but it is not in the PAT, where a paused service stays. Viewers who select it get nothing.',
    pt: 'A SDT diz que {service} está pausado, mas ele não está na PAT, onde um serviço pausado permanece. Quem o seleciona não recebe nada.',
    es: 'La SDT dice que {service} está en pausa, pero no está en la PAT, donde un servicio en pausa permanece. Quien lo selecciona no recibe nada.',
  },
  'service.no-streams': {
    en: 'The SDT says that {service} is running, but its PMT lists no streams. Viewers who select it get no picture or sound.',
    pt: 'A SDT diz que {service} está em execução, mas a sua PMT não lista nenhum fluxo. Quem o seleciona fica sem imagem e sem som.',
    es: 'La SDT dice que {service} está en ejecución, pero su PMT no lista ningún flujo. Quien lo selecciona queda sin imagen ni sonido.',
  },
  'service.no-pcr': {
    en: 'The SDT says that {service} is running, but its PMT names no PCR PID. Receivers cannot keep its picture and sound in time.',
    pt: 'A SDT diz que {service} está em execução, mas a sua PMT não indica um PID de PCR. Os receptores não conseguem sincronizar a imagem e o som.',
    es: 'La SDT dice que {service} está en ejecución, pero su PMT no indica un PID de PCR. Los receptores no pueden sincronizar la imagen y el sonido.',
  },
  'service.stray-pmt': {
    en: '{subject} is sent, but the PAT does not lead to it. Receivers do not use it.',
    pt: '{subject} é enviada, mas a PAT não aponta para ela. Os receptores não a usam.',
    es: '{subject} se envía, pero la PAT no apunta a ella. Los receptores no la usan.',
  },
  'service.wrong-pmt': {
    en: '{subject} comes where the PAT puts that of {wanted}. Viewers who select {wanted} get no picture or sound.',
    pt: '{subject} chega onde a PAT indica a de {wanted}. Quem seleciona {wanted} fica sem imagem e sem som.',
    es: '{subject} llega donde la PAT indica la de {wanted}. Quien selecciona {wanted} queda sin imagen ni sonido.',
  },
  'service.not-in-nit': {
    en: '{service} is in the PAT, but not in the NIT’s service list. A channel scan may miss it.',
    pt: '{service} está na PAT, mas não na lista de serviços da NIT. A busca de canais pode ignorá-lo.',
    es: '{service} está en la PAT, pero no en la lista de servicios de la NIT. La búsqueda de canales puede omitirlo.',
  },
  'service.only-in-nit': {
    en: '{service} is in the NIT’s service list, but not in the SDT or the PAT. A channel scan may add an empty channel.',
    pt: '{service} está na lista de serviços da NIT, mas não na SDT nem na PAT. A busca pode incluir um canal vazio.',
    es: '{service} está en la lista de servicios de la NIT, pero no en la SDT ni en la PAT. La búsqueda puede añadir un canal vacío.',
  },
  'service.only-in-layer': {
    en: 'The NIT’s TS information gives {service} a layer, but its service list does not have it. Receivers are likely to ignore it.',
    pt: 'A informação de TS da NIT atribui uma camada a {service}, que não está na lista de serviços. Os receptores devem ignorá-lo.',
    es: 'La información de TS de la NIT asigna una capa a {service}, que no está en la lista de servicios. Es probable que los receptores lo ignoren.',
  },
  'service.type': {
    en: '{service} has service_type {type:byte} in the NIT, but {described:byte} in the SDT. Receivers may put it in the wrong list.',
    pt: '{service} tem service_type {type:byte} na NIT, mas {described:byte} na SDT. Os receptores podem colocá-lo na lista errada.',
    es: '{service} tiene service_type {type:byte} en la NIT, pero {described:byte} en la SDT. Los receptores pueden ponerlo en la lista equivocada.',
  },
  'service.unknown': {
    en: '{subject} describes service {service}, which the SDT does not have. What it says reaches no viewer.',
    pt: '{subject} descreve o serviço {service}, que não está na SDT. O que ela diz não chega a nenhum telespectador.',
    es: '{subject} describe el servicio {service}, que no está en la SDT. Lo que dice no llega a ningún espectador.',
  },
  'service.unannounced-eit': {
    en: '{subject} is sent, but the SDT has {flag} 0 for the service. Receivers may not show that guide.',
    pt: '{subject} é enviada, mas a SDT tem {flag} 0 para o serviço. Os receptores podem não mostrar esse guia.',
    es: '{subject} se envía, pero la SDT tiene {flag} 0 para el servicio. Los receptores pueden no mostrar esa guía.',
  },
  'component.shared-tag': {
    en: '{subject} gives component_tag {tag:byte} to more than one component. Receivers may pick or label the wrong one.',
    pt: '{subject} dá o component_tag {tag:byte} a mais de um componente. Os receptores podem escolher ou rotular o errado.',
    es: '{subject} da el component_tag {tag:byte} a más de un componente. Los receptores pueden elegir o rotular el equivocado.',
  },
  'component.no-reference': {
    en: '{subject} pairs a hierarchical stream with PID {pid:hex}, which it does not list. Receivers cannot switch layers.',
    pt: '{subject} associa um stream hierárquico ao PID {pid:hex}, que ela não lista. Os receptores não conseguem trocar de camada.',
    es: '{subject} asocia un flujo jerárquico al PID {pid:hex}, que no lista. Los receptores no pueden cambiar de capa.',
  },
  'component.not-in-pmt': {
    en: '{subject} gives the present event a component with tag {tag:byte}, which the PMT does not have. Viewers may be offered a track that is not there.',
    pt: '{subject} dá ao evento atual um componente com tag {tag:byte}, que não está na PMT. O telespectador pode ver a opção de uma trilha que não existe.',
    es: '{subject} da al evento actual un componente con etiqueta {tag:byte}, que no está en la PMT. Al espectador se le puede ofrecer una pista que no existe.',
  },
  'id.mismatch': {
    en: '{subject} has {field} {id:hex}, but the {other} has {expected:hex}. Receivers may take it for another stream’s, and ignore it.',
    pt: '{subject} tem {field} {id:hex}, mas a {other} tem {expected:hex}. Os receptores podem tomá-la pela de outro stream e ignorá-la.',
    es: '{subject} tiene {field} {id:hex}, pero la {other} tiene {expected:hex}. Los receptores pueden tomarla por la de otro flujo e ignorarla.',
  },
  'id.not-in-nit': {
    en: '{subject} has no entry for this stream, whose transport_stream_id is {id:hex}. A channel scan may miss or misnumber its services.',
    pt: '{subject} não tem entrada para este stream, cujo transport_stream_id é {id:hex}. A busca de canais pode ignorar seus serviços ou numerá-los errado.',
    es: '{subject} no tiene entrada para este flujo, cuyo transport_stream_id es {id:hex}. La búsqueda de canales puede omitir sus servicios o numerarlos mal.',
  },
  'id.network': {
    en: '{subject} has network_id {id:hex} and original_network_id {expected:hex}, which must be equal. Receivers may list the station twice, or not at all.',
    pt: '{subject} tem network_id {id:hex} e original_network_id {expected:hex}, que devem ser iguais. Os receptores podem listar a emissora duas vezes, ou nenhuma.',
    es: '{subject} tiene network_id {id:hex} y original_network_id {expected:hex}, que deben ser iguales. Los receptores pueden listar la emisora dos veces, o ninguna.',
  },
  'id.network-pid': {
    en: '{subject} puts the NIT on PID {pid:hex}; it belongs on 0x0010. Receivers that follow the PAT may not find it.',
    pt: '{subject} indica a NIT no PID {pid:hex}; ela deve vir em 0x0010. Os receptores que seguem a PAT podem não encontrá-la.',
    es: '{subject} indica la NIT en el PID {pid:hex}; debe ir en 0x0010. Los receptores que siguen la PAT pueden no encontrarla.',
  },
  'service-id.network': {
    en: 'The service_id of {service} does not fit original_network_id {id:hex}, whose services run from {first:hex} to {last:hex}. Receivers may misnumber it, or confuse it with another station’s.',
    pt: 'O service_id de {service} não corresponde ao original_network_id {id:hex}, cujos serviços vão de {first:hex} a {last:hex}. Os receptores podem numerá-lo errado, ou confundi-lo com o de outra emissora.',
    es: 'El service_id de {service} no corresponde al original_network_id {id:hex}, cuyos servicios van de {first:hex} a {last:hex}. Los receptores pueden numerarlo mal, o confundirlo con el de otra emisora.',
  },
  'service-id.type': {
    en: 'The service_id of {service} has type bits {bits}; a service of its kind needs {wanted}. Receivers give it the wrong channel number.',
    pt: 'O service_id de {service} tem os bits de tipo {bits}; um serviço desse tipo exige {wanted}. Os receptores lhe dão o número de canal errado.',
    es: 'El service_id de {service} tiene los bits de tipo {bits}; un servicio de ese tipo exige {wanted}. Los receptores le dan un número de canal equivocado.',
  },
  'isdb.network-id': {
    en: '{subject} has original_network_id {id}, which stands for no call sign: those run from 0 to 4999. It may clash with another station’s.',
    pt: '{subject} tem original_network_id {id}, que não corresponde a nenhum prefixo: eles vão de 0 a 4999. Pode coincidir com o de outra emissora.',
    es: '{subject} tiene original_network_id {id}, que no corresponde a ningún indicativo: van de 0 a 4999. Puede coincidir con el de otra emisora.',
  },
  'isdb.remote-key': {
    en: '{subject} has remote_control_key_id {key}; it must be from 1 to 99. Viewers may not find the station on its virtual channel.',
    pt: '{subject} tem remote_control_key_id {key}; deve estar entre 1 e 99. Os telespectadores podem não achar a emissora no seu canal virtual.',
    es: '{subject} tiene remote_control_key_id {key}; debe estar entre 1 y 99. Los espectadores pueden no encontrar la emisora en su canal virtual.',
  },
  'partial.left-out': {
    en: '{service} is a one-seg service, but the NIT’s partial reception descriptor leaves it out. One-seg receivers may not find it.',
    pt: '{service} é um serviço one-seg, mas não consta do descritor de recepção parcial da NIT. Os receptores one-seg podem não encontrá-lo.',
    es: '{service} es un servicio one-seg, pero no figura en el descriptor de recepción parcial de la NIT. Los receptores one-seg pueden no encontrarlo.',
  },
  'partial.not-one-seg': {
    en: 'The NIT’s partial reception descriptor lists {service}, which is no one-seg service of this stream. One-seg receivers may offer a channel that they cannot play.',
    pt: 'O descritor de recepção parcial da NIT lista {service}, que não é um serviço one-seg deste stream. Os receptores one-seg podem oferecer um canal que não conseguem exibir.',
    es: 'El descriptor de recepción parcial de la NIT lista {service}, que no es un servicio one-seg de este flujo. Los receptores one-seg pueden ofrecer un canal que no pueden reproducir.',
  },
  'isdb.area-code': {
    en: '{subject} has area_code {code}, whose state is {state}; Brazil’s run from 1 to 27. Receivers may place the station in the wrong region.',
    pt: '{subject} tem area_code {code}, cujo estado é {state}; os do Brasil vão de 1 a 27. Os receptores podem situar a emissora na região errada.',
    es: '{subject} tiene area_code {code}, cuyo estado es {state}; los de Brasil van de 1 a 27. Los receptores pueden ubicar la emisora en la región equivocada.',
  },
  'isdb.nit-loop': {
    en: '{subject} describes {count} transport streams; a terrestrial network has exactly one. A channel scan may miss or misnumber the station.',
    pt: '{subject} descreve {count} transport streams; uma rede terrestre tem exatamente um. A busca de canais pode ignorar a emissora ou numerá-la errado.',
    es: '{subject} describe {count} flujos de transporte; una red terrestre tiene exactamente uno. La búsqueda de canales puede omitir la emisora o numerarla mal.',
  },
  'emergency.started': {
    en: 'An emergency warning (EWBS, signal type {level}) is on air on {services}. Areas: {areas}. Receivers there may wake up and switch to it.',
    pt: 'Um alerta de emergência (EWBS, sinal tipo {level}) está no ar em {services}. Áreas: {areas}. Os receptores dessas áreas podem ligar e sintonizá-lo.',
    es: 'Una alerta de emergencia (EWBS, señal tipo {level}) está al aire en {services}. Áreas: {areas}. Los receptores de esas áreas pueden encenderse y sintonizarla.',
  },
  'emergency.ended': {
    en: 'The emergency warning (EWBS, signal type {level}) that was on air on {services} has ended. Areas: {areas}.',
    pt: 'O alerta de emergência (EWBS, sinal tipo {level}) que estava no ar em {services} terminou. Áreas: {areas}.',
    es: 'La alerta de emergencia (EWBS, señal tipo {level}) que estaba al aire en {services} terminó. Áreas: {areas}.',
  },
  'emergency.end-signal': {
    en: 'The end signal of an emergency warning (EWBS) is on air on {services}, with no start seen: a test, or an earlier warning. Areas: {areas}. Receivers do not react.',
    pt: 'O sinal de fim de um alerta de emergência (EWBS) está no ar em {services}, sem que se tenha visto o início: um teste, ou um alerta anterior. Áreas: {areas}. Os receptores não reagem.',
    es: 'La señal de fin de una alerta de emergencia (EWBS) está al aire en {services}, sin haberse visto el inicio: una prueba, o una alerta anterior. Áreas: {areas}. Los receptores no reaccionan.',
  },
  'emergency.no-areas': {
    en: 'none given',
    pt: 'nenhuma informada',
    es: 'ninguna indicada',
  },
} satisfies Catalog
