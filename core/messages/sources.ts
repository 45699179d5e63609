/** Why a file or a program gives no stream. */
import type { Catalog } from './message.ts'

export const SOURCE_MESSAGES = {
  'source.failed': {
    en: 'The input failed: {detail}',
    pt: 'A entrada falhou: {detail}',
    es: 'La entrada falló: {detail}',
  },
  'file.missing': {
    en: 'There is no file {path}: check its name and folder.',
    pt: 'O arquivo {path} não existe: verifique o nome e a pasta.',
    es: 'El archivo {path} no existe: revise el nombre y la carpeta.',
  },
  'file.folder': {
    en: '{path} is a folder: name a file inside it.',
    pt: '{path} é uma pasta: indique um arquivo dentro dela.',
    es: '{path} es una carpeta: indique un archivo dentro de ella.',
  },
  'file.denied': {
    en: 'There is no permission to read {path}: give this user read access to it.',
    pt: 'Sem permissão para ler {path}: dê acesso de leitura a este usuário.',
    es: 'No hay permiso para leer {path}: dé acceso de lectura a este usuario.',
  },
  'file.unreadable': {
    en: '{path} cannot be read ({detail}): check the file and the disk that holds it.',
    pt: 'Não é possível ler {path} ({detail}): verifique o arquivo e o disco.',
    es: 'No se puede leer {path} ({detail}): revise el archivo y el disco.',
  },
  'file.empty': {
    en: '{path} is empty: record it again, or choose another file.',
    pt: '{path} está vazio: grave de novo ou escolha outro arquivo.',
    es: '{path} está vacío: vuelva a grabarlo o elija otro archivo.',
  },
  'file.empty-stdin': {
    en: 'Standard input is empty: pipe a transport stream into it, or name a file.',
    pt: 'A entrada padrão está vazia: envie a ela um transport stream ou indique um arquivo.',
    es: 'La entrada estándar está vacía: envíele un flujo de transporte o indique un archivo.',
  },
  'file.no-stream': {
    en: '{path} is not a transport stream: choose a TS, M2TS, BTS or pcap file.',
    pt: '{path} não é um transport stream: escolha um arquivo TS, M2TS, BTS ou pcap.',
    es: '{path} no es un flujo de transporte: elija un archivo TS, M2TS, BTS o pcap.',
  },
  'input.interrupted': {
    en: 'The stream stopped for {gap:ms}, and packets are missing. {reason}',
    pt: 'O fluxo parou por {gap:ms}, e faltam pacotes. {reason}',
    es: 'El flujo se detuvo durante {gap:ms}, y faltan paquetes. {reason}',
  },
  'input.unpaced': {
    en: 'The file has no PCR, so it plays at a guessed {bitrate:bps} and its timing says nothing about the original. Add ?bitrate= to its file: URL.',
    pt: 'O arquivo não tem PCR: é reproduzido a {bitrate:bps} presumidos, e seus tempos nada dizem sobre o original. Acrescente ?bitrate= à URL file:.',
    es: 'El archivo no tiene PCR: se reproduce a {bitrate:bps} supuestos, y sus tiempos no dicen nada del original. Añada ?bitrate= a su URL file:.',
  },
  'pcap.no-stream': {
    en: '{path} holds no transport stream over UDP or RTP: capture again with a filter for the stream’s port.',
    pt: '{path} não contém transport stream sobre UDP ou RTP: capture de novo, filtrando pela porta do fluxo.',
    es: '{path} no contiene ningún flujo de transporte sobre UDP o RTP: vuelva a capturar, filtrando por el puerto del flujo.',
  },
  'pcap.no-flow': {
    en: '{path} has no stream to {flow}: choose one of {flows}.',
    pt: '{path} não tem fluxo para {flow}: escolha um entre {flows}.',
    es: '{path} no tiene ningún flujo hacia {flow}: elija uno entre {flows}.',
  },
  'pcap.cut': {
    en: 'The datagrams in {path} were cut short: capture again with a snapshot length of 0.',
    pt: 'Os datagramas de {path} foram truncados: capture de novo com tamanho de captura (snaplen) 0.',
    es: 'Los datagramas de {path} están truncados: vuelva a capturar con longitud de captura (snaplen) 0.',
  },
  'pcap.damaged': {
    en: '{path} is damaged at byte {at}: repair it with pcapfix, or capture again.',
    pt: '{path} está danificado no byte {at}: repare-o com o pcapfix ou capture de novo.',
    es: '{path} está dañado en el byte {at}: repárelo con pcapfix o vuelva a capturar.',
  },
  'pcap.other-flows': {
    en: 'Read the stream to {flow}. The capture also has {flows}: choose with file:PATH?flow=ADDRESS:PORT.',
    pt: 'Foi lido o fluxo para {flow}. A captura também tem {flows}: escolha com file:CAMINHO?flow=ENDEREÇO:PORTA.',
    es: 'Se leyó el flujo hacia {flow}. La captura también tiene {flows}: elija con file:RUTA?flow=DIRECCIÓN:PUERTO.',
  },
  'exec.missing': {
    en: 'There is no program {command}: install it, or give its full path.',
    pt: 'O programa {command} não existe: instale-o ou informe o caminho completo.',
    es: 'El programa {command} no existe: instálelo o indique su ruta completa.',
  },
  'exec.denied': {
    en: 'There is no permission to run {command}: make it executable for this user.',
    pt: 'Sem permissão para executar {command}: torne-o executável para este usuário.',
    es: 'No hay permiso para ejecutar {command}: hágalo ejecutable para este usuario.',
  },
  'exec.ended': {
    en: '{command} ended ({status}): run it in a terminal to see why.',
    pt: '{command} terminou ({status}): execute-o em um terminal para ver o motivo.',
    es: '{command} terminó ({status}): ejecútelo en una terminal para ver el motivo.',
  },
  'exec.said': {
    en: '{command} ended ({status}), saying: {output}',
    pt: '{command} terminou ({status}), dizendo: {output}',
    es: '{command} terminó ({status}), diciendo: {output}',
  },
  'source.stalled': {
    en: '{peer} gave nothing for {silence:ms}: check that it still has a stream to give.',
    pt: '{peer} não enviou nada por {silence:ms}: verifique se ainda tem um fluxo a entregar.',
    es: '{peer} no entregó nada durante {silence:ms}: compruebe que aún tiene un flujo que entregar.',
  },
  'file.pipe': {
    en: '{path} is a pipe or a device, and not a file: read it with exec:cat {path}',
    pt: '{path} é um pipe ou dispositivo, e não um arquivo: leia-o com exec:cat {path}',
    es: '{path} es una tubería o un dispositivo, y no un archivo: léalo con exec:cat {path}',
  },
} satisfies Catalog
