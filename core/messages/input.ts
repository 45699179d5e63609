/** Messages about an input as a whole. */
import type { Catalog } from './message.ts'

export const INPUT_MESSAGES = {
  'input.lost': {
    en: 'No packets are arriving, so nothing on this input is being checked. {reason}',
    pt: 'Não chegam pacotes, e nada nesta entrada está sendo verificado. {reason}',
    es: 'No llegan paquetes, así que nada en esta entrada se está verificando. {reason}',
  },
  'input.contribution': {
    en: 'The stream has never had a NIT, an EIT, a TDT or a TOT, so it is judged as a contribution feed: only its PAT and PMTs are required. If it is meant for viewers, set its role to broadcast.',
    pt: 'O fluxo nunca teve NIT, EIT, TDT nem TOT, e por isso é avaliado como sinal de contribuição: só a PAT e as PMTs são exigidas. Se ele se destina ao público, defina seu papel (role) como broadcast.',
    es: 'El flujo nunca ha tenido NIT, EIT, TDT ni TOT, así que se evalúa como señal de contribución: solo se exigen la PAT y las PMT. Si está destinado al público, defina su función (role) como broadcast.',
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
