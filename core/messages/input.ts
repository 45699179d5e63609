/** Messages about an input as a whole. */
import type { Catalog } from './message.ts'

export const INPUT_MESSAGES = {
  'input.lost': {
    en: 'No packets are arriving, so nothing on this input is being checked. {reason}',
    pt: 'Não chegam pacotes, e nada nesta entrada está sendo verificado. {reason}',
    es: 'No llegan paquetes, así que nada en esta entrada se está verificando. {reason}',
  },
  'input.silent': {
    en: 'Check the sender and the path from it.',
    pt: 'Verifique a origem e o caminho até aqui.',
    es: 'Revise el emisor y el trayecto hasta aquí.',
  },
  'input.no-sync': {
    en: 'Data arrives, but it is no transport stream: check what the sender is set to send.',
    pt: 'Chegam dados, mas não são um transport stream: verifique o formato configurado na origem.',
    es: 'Llegan datos, pero no son un flujo de transporte: revise el formato configurado en el emisor.',
  },
} satisfies Catalog
