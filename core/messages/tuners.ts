/** Messages about tuners and their signal. */
import type { Catalog } from './message.ts'

export const TUNER_MESSAGES = {
  'tuner.not-linux': {
    en: 'Vigia drives tuners only on 64-bit Linux: here, read the tuner through exec: or use a network tuner.',
    pt: 'O Vigia só controla sintonizadores no Linux de 64 bits: aqui, leia o sintonizador por exec: ou use um sintonizador de rede.',
    es: 'Vigia solo controla sintonizadores en Linux de 64 bits: aquí, lea el sintonizador con exec: o use un sintonizador de red.',
  },
  'tuner.none': {
    en: 'No tuner was found in /dev/dvb: plug one in, and look in dmesg for a driver or firmware that is missing.',
    pt: 'Nenhum sintonizador em /dev/dvb: conecte um e procure no dmesg por driver ou firmware ausente.',
    es: 'No hay ningún sintonizador en /dev/dvb: conecte uno y busque en dmesg si falta un controlador o firmware.',
  },
  'tuner.absent': {
    en: 'Tuner {adapter} is unplugged or does not exist: plug it in, or run "vigia tuners" to see which there are.',
    pt: 'O sintonizador {adapter} está desconectado ou não existe: conecte-o ou execute "vigia tuners" para ver quais existem.',
    es: 'El sintonizador {adapter} está desconectado o no existe: conéctelo o ejecute "vigia tuners" para ver cuáles hay.',
  },
  'tuner.busy': {
    en: 'Tuner {adapter} is busy: stop the input, scan or program that is using it, or choose another tuner.',
    pt: 'O sintonizador {adapter} está ocupado: pare a entrada, a busca ou o programa que o usa, ou escolha outro.',
    es: 'El sintonizador {adapter} está ocupado: detenga la entrada, la búsqueda o el programa que lo usa, o elija otro.',
  },
  'tuner.denied': {
    en: 'There is no permission to use tuner {adapter}: add this user to the group "video" (sudo usermod -aG video USER) and log in again.',
    pt: 'Sem permissão para usar o sintonizador {adapter}: inclua este usuário no grupo "video" (sudo usermod -aG video USUÁRIO) e entre de novo.',
    es: 'No hay permiso para usar el sintonizador {adapter}: añada este usuario al grupo "video" (sudo usermod -aG video USUARIO) y vuelva a iniciar sesión.',
  },
  'tuner.wrong-system': {
    en: 'Tuner {adapter} does not support {wanted}, only {systems}: choose another system, frontend or tuner.',
    pt: 'O sintonizador {adapter} não suporta {wanted}, apenas {systems}: escolha outro sistema, frontend ou sintonizador.',
    es: 'El sintonizador {adapter} no admite {wanted}, solo {systems}: elija otro sistema, frontend o sintonizador.',
  },
  'tuner.refused': {
    en: 'Tuner {adapter} cannot be tuned to {system} at {megahertz} MHz: check the frequency and the symbol rate against its range.',
    pt: 'O sintonizador {adapter} não sintoniza {system} em {megahertz} MHz: confira a frequência e a taxa de símbolos com a faixa dele.',
    es: 'El sintonizador {adapter} no puede sintonizar {system} en {megahertz} MHz: compare la frecuencia y la tasa de símbolos con su rango.',
  },
  'tuner.failed': {
    en: 'Tuner {adapter} failed ({detail}): check its cable and its power, and look in dmesg.',
    pt: 'O sintonizador {adapter} falhou ({detail}): verifique o cabo e a alimentação, e consulte o dmesg.',
    es: 'El sintonizador {adapter} falló ({detail}): revise el cable y la alimentación, y consulte dmesg.',
  },
  'tuner.no-data': {
    en: 'Tuner {adapter} is locked but gives no packets: check the PLP or stream id, or unplug it and plug it in again.',
    pt: 'O sintonizador {adapter} está sincronizado, mas não entrega pacotes: verifique o PLP ou o id do fluxo, ou reconecte-o.',
    es: 'El sintonizador {adapter} está enganchado, pero no entrega paquetes: revise el PLP o el id del flujo, o vuelva a conectarlo.',
  },
  'tuner.unlocked': {
    en: 'Tuner {adapter} has no lock on {system} at {megahertz} MHz: check the antenna, its cable and the transmitter.',
    pt: 'O sintonizador {adapter} está sem sincronismo em {system}, {megahertz} MHz: verifique a antena, o cabo e o transmissor.',
    es: 'El sintonizador {adapter} no engancha {system} en {megahertz} MHz: revise la antena, su cable y el transmisor.',
  },
  'tuner.whole': {
    en: 'the signal',
    pt: 'o sinal',
    es: 'la señal',
  },
  'tuner.layer': {
    en: 'layer {layer}',
    pt: 'a camada {layer}',
    es: 'la capa {layer}',
  },
  'tuner.low-level': {
    en: 'The level of {part} fell to {value} dBm, below the limit of {limit} dBm: check the antenna and the transmitter’s power.',
    pt: 'O nível para {part} caiu a {value} dBm, abaixo do limite de {limit} dBm: verifique a antena e a potência do transmissor.',
    es: 'El nivel de {part} cayó a {value} dBm, por debajo del límite de {limit} dBm: revise la antena y la potencia del transmisor.',
  },
  'tuner.low-cnr': {
    en: 'The C/N of {part} fell to {value} dB, below the limit of {limit} dB: check the antenna, and look for interference.',
    pt: 'A C/N para {part} caiu a {value} dB, abaixo do limite de {limit} dB: verifique a antena e procure interferências.',
    es: 'La C/N de {part} cayó a {value} dB, por debajo del límite de {limit} dB: revise la antena y busque interferencias.',
  },
  'tuner.high-ber': {
    en: 'The bit error ratio of {part} rose to {value}, above the {limit} that can be corrected: check the antenna, and look for interference.',
    pt: 'A taxa de erro de bits para {part} subiu a {value}, acima dos {limit} corrigíveis: verifique a antena e procure interferências.',
    es: 'La tasa de error de bits de {part} subió a {value}, por encima del {limit} corregible: revise la antena y busque interferencias.',
  },
  'tuner.uncorrected': {
    en: 'The tuner gets blocks that it cannot correct: check the antenna, and look for interference.',
    pt: 'O sintonizador recebe blocos que não consegue corrigir: verifique a antena e procure interferências.',
    es: 'El sintonizador recibe bloques que no puede corregir: revise la antena y busque interferencias.',
  },
  'tuner.no-channel-file': {
    en: 'That is no dvbv5 channel file with a usable entry: convert an older one with dvb-format-convert -O DVBV5.',
    pt: 'Esse não é um arquivo de canais dvbv5 com entradas utilizáveis: converta um formato antigo com dvb-format-convert -O DVBV5.',
    es: 'Ese no es un archivo de canales dvbv5 con entradas utilizables: convierta un formato antiguo con dvb-format-convert -O DVBV5.',
  },
  'tuner.entry-skipped': {
    en: 'Skipped [{name}]: {detail}',
    pt: 'Ignorado [{name}]: {detail}',
    es: 'Omitido [{name}]: {detail}',
  },
  'tuner.no-plan': {
    en: 'There is no such channel plan for that system: scan the frequencies of a dvbv5 channel file instead.',
    pt: 'Não há esse plano de canais para esse sistema: busque nas frequências de um arquivo de canais dvbv5.',
    es: 'No existe ese plan de canales para ese sistema: busque en las frecuencias de un archivo de canales dvbv5.',
  },
  'tuner.no-channels': {
    en: 'The plan {plan} has no channel in that range: widen the range.',
    pt: 'O plano {plan} não tem canais nessa faixa: amplie a faixa.',
    es: 'El plan {plan} no tiene canales en ese rango: amplíe el rango.',
  },
} satisfies Catalog
