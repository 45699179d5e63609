/** Why a file, a program or a connection gives no stream. */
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
    en: '{path} is a folder: name a recording inside it.',
    pt: '{path} é uma pasta: indique uma gravação dentro dela.',
    es: '{path} es una carpeta: indique una grabación dentro de ella.',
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
  'udp.port-in-use': {
    en: 'UDP port {port} is in use: stop the program or input that has it, or choose another port.',
    pt: 'A porta UDP {port} está em uso: pare o programa ou a entrada que a ocupa, ou escolha outra porta.',
    es: 'El puerto UDP {port} está en uso: detenga el programa o la entrada que lo ocupa, o elija otro puerto.',
  },
} satisfies Catalog
