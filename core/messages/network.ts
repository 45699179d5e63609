/** Messages about the network that brings a stream. */
import type { Catalog } from './message.ts'

export const NETWORK_MESSAGES = {
  'udp.port-in-use': {
    en: 'UDP port {port} is in use: stop the program or input that has it, or choose another port.',
    pt: 'A porta UDP {port} está em uso: pare o programa ou a entrada que a ocupa, ou escolha outra porta.',
    es: 'El puerto UDP {port} está en uso: detenga el programa o la entrada que lo ocupa, o elija otro puerto.',
  },
  'udp.port-denied': {
    en: 'There is no permission to listen on UDP port {port}: choose a free port above 1023.',
    pt: 'Sem permissão para escutar na porta UDP {port}: escolha uma porta livre acima de 1023.',
    es: 'No hay permiso para escuchar en el puerto UDP {port}: elija un puerto libre mayor que 1023.',
  },
  'udp.not-local': {
    en: '{host} is neither a multicast group nor an address of this computer: to listen on every address, write udp://@:{port}.',
    pt: '{host} não é um grupo multicast nem um endereço deste computador: para escutar em todos os endereços, escreva udp://@:{port}.',
    es: '{host} no es un grupo multicast ni una dirección de este equipo: para escuchar en todas las direcciones, escriba udp://@:{port}.',
  },
  'udp.no-interface': {
    en: 'No network interface {interface} is up: check its cable, or choose one of {known}.',
    pt: 'Nenhuma interface de rede {interface} está ativa: verifique o cabo ou escolha uma entre {known}.',
    es: 'No hay ninguna interfaz de red {interface} activa: revise su cable o elija una entre {known}.',
  },
  'udp.cannot-join': {
    en: 'Cannot join the group {host} ({detail}): name the network interface with ?interface=ADDRESS.',
    pt: 'Não é possível entrar no grupo {host} ({detail}): indique a interface de rede com ?interface=ENDEREÇO.',
    es: 'No es posible unirse al grupo {host} ({detail}): indique la interfaz de red con ?interface=DIRECCIÓN.',
  },
  'udp.raise-buffer': {
    en: 'The system granted a receive buffer of only {granted} kB. Raise its limit: sysctl -w {setting}={wanted}.',
    pt: 'O sistema concedeu um buffer de recepção de apenas {granted} kB. Aumente o limite: sysctl -w {setting}={wanted}.',
    es: 'El sistema concedió un búfer de recepción de solo {granted} kB. Aumente el límite: sysctl -w {setting}={wanted}.',
  },
  'source.too-busy': {
    en: 'The receive buffer of {granted} kB filled up. Lighten this computer’s load, or ask for more with buffer=BYTES in the input’s URL.',
    pt: 'O buffer de recepção de {granted} kB encheu. Reduza a carga deste computador ou peça mais com buffer=BYTES na URL da entrada.',
    es: 'El búfer de recepción de {granted} kB se llenó. Reduzca la carga de este equipo o pida más con buffer=BYTES en la URL de la entrada.',
  },
  'udp.second-sender': {
    en: '{second} sends here as well as {first}, and receivers will get the two mixed. Only {first} is analysed. Stop one of them, or name the sender in the URL.',
    pt: '{second} também envia para cá, além de {first}, e os receptores receberão os dois misturados. Só {first} é analisado. Pare um deles ou indique a origem na URL.',
    es: '{second} también envía aquí, además de {first}, y los receptores recibirán ambos mezclados. Solo se analiza {first}. Detenga uno de ellos o indique el emisor en la URL.',
  },
  'rtp.loss': {
    en: 'RTP datagrams from {sender} were lost on the way: check the network between there and here.',
    pt: 'Datagramas RTP de {sender} se perderam no caminho: verifique a rede entre a origem e este computador.',
    es: 'Se perdieron datagramas RTP de {sender} en el camino: revise la red entre el emisor y este equipo.',
  },
  'net.unknown-host': {
    en: 'The name {host} is not known: check its spelling and this computer’s DNS.',
    pt: 'O nome {host} é desconhecido: verifique a grafia e o DNS deste computador.',
    es: 'El nombre {host} es desconocido: revise cómo está escrito y el DNS de este equipo.',
  },
  'net.refused': {
    en: '{peer} refused the connection: check the port, and that the sender is running.',
    pt: '{peer} recusou a conexão: verifique a porta e se a origem está em execução.',
    es: '{peer} rechazó la conexión: revise el puerto y que el emisor esté en marcha.',
  },
  'net.unreachable': {
    en: '{peer} cannot be reached ({detail}): check the address, the network and the firewall.',
    pt: '{peer} está inacessível ({detail}): verifique o endereço, a rede e o firewall.',
    es: 'No se puede alcanzar {peer} ({detail}): revise la dirección, la red y el cortafuegos.',
  },
  'net.closed': {
    en: '{peer} closed the connection: check the sender’s log.',
    pt: '{peer} encerrou a conexão: verifique o log da origem.',
    es: '{peer} cerró la conexión: revise el registro del emisor.',
  },
  'http.certificate': {
    en: 'The certificate of {peer} is not trusted ({detail}): renew it, or name its authority’s file in NODE_EXTRA_CA_CERTS.',
    pt: 'O certificado de {peer} não é confiável ({detail}): renove-o ou indique o arquivo da autoridade em NODE_EXTRA_CA_CERTS.',
    es: 'El certificado de {peer} no es de confianza ({detail}): renuévelo o indique el archivo de su autoridad en NODE_EXTRA_CA_CERTS.',
  },
  'http.denied': {
    en: '{peer} refused access (HTTP {status}): give USER:PASSWORD@ before the host, and let the server accept basic authentication.',
    pt: '{peer} negou o acesso (HTTP {status}): informe USUÁRIO:SENHA@ antes do host e permita autenticação básica no servidor.',
    es: '{peer} denegó el acceso (HTTP {status}): indique USUARIO:CONTRASEÑA@ antes del host y permita la autenticación básica en el servidor.',
  },
  'http.wrong-path': {
    en: '{peer} has no such stream (HTTP {status}): check the path in the URL.',
    pt: '{peer} não tem esse fluxo (HTTP {status}): verifique o caminho na URL.',
    es: '{peer} no tiene ese flujo (HTTP {status}): revise la ruta de la URL.',
  },
  'http.unavailable': {
    en: '{peer} cannot give the stream now (HTTP {status}): check that it has a free tuner and a signal.',
    pt: '{peer} não pode entregar o fluxo agora (HTTP {status}): verifique se há sintonizador livre e sinal.',
    es: '{peer} no puede entregar el flujo ahora (HTTP {status}): compruebe que tiene un sintonizador libre y señal.',
  },
  'http.redirects': {
    en: 'The redirects from {peer} lead to no HTTP stream: give the stream’s own URL.',
    pt: 'Os redirecionamentos de {peer} não levam a um fluxo HTTP: informe a URL do próprio fluxo.',
    es: 'Las redirecciones de {peer} no llevan a un flujo HTTP: indique la URL del propio flujo.',
  },
  'http.not-stream': {
    en: '{peer} answered with a page or a playlist ({type}): give the URL of the transport stream itself.',
    pt: '{peer} respondeu com uma página ou lista de reprodução ({type}): informe a URL do próprio transport stream.',
    es: '{peer} respondió con una página o una lista de reproducción ({type}): indique la URL del propio flujo de transporte.',
  },
  'srt.missing': {
    en: 'SRT needs the program srt-live-transmit: install the package srt-tools (Debian, Ubuntu) or srt (Homebrew, vcpkg), and put it on the PATH.',
    pt: 'SRT precisa do programa srt-live-transmit: instale o pacote srt-tools (Debian, Ubuntu) ou srt (Homebrew, vcpkg) e coloque-o no PATH.',
    es: 'SRT necesita el programa srt-live-transmit: instale el paquete srt-tools (Debian, Ubuntu) o srt (Homebrew, vcpkg) y póngalo en el PATH.',
  },
  'srt.passphrase': {
    en: '{peer} refused the SRT passphrase: give both ends the same one.',
    pt: '{peer} recusou a senha SRT: use a mesma nas duas pontas.',
    es: '{peer} rechazó la frase de paso SRT: use la misma en ambos extremos.',
  },
  'srt.no-connection': {
    en: 'There is no SRT connection on {peer}: check that the sender is running, and that one end calls and the other listens.',
    pt: 'Não há conexão SRT em {peer}: verifique se a origem está em execução, com uma ponta como caller e a outra como listener.',
    es: 'No hay conexión SRT en {peer}: compruebe que el emisor está en marcha, con un extremo como caller y el otro como listener.',
  },
} satisfies Catalog
