/** What the monitor finds wrong with an input's address. */
import type { Phrase } from './phrases.ts'

export const ADDRESS_MISTAKES: readonly Phrase[] = [
  [
    'Cannot use the input {url}: {phrase}.',
    'Não é possível usar a entrada {url}: {phrase}.',
    'No se puede usar la entrada {url}: {phrase}.',
  ],
  [
    'The input is empty: give a file, or a URL that starts with {some} or {last}.',
    'A entrada está vazia: informe um arquivo, ou uma URL que comece com {some} ou {last}.',
    'La entrada está vacía: indique un archivo, o una URL que empiece con {some} o {last}.',
  ],
  ['start it with {some} or {last}', 'comece com {some} ou {last}', 'empiece con {some} o {last}'],
  ['write just demo:', 'escreva apenas demo:', 'escriba solo demo:'],
  [
    'write it as {form}, with an IPv6 address in square brackets',
    'escreva como {form}, com um endereço IPv6 entre colchetes',
    'escríbala como {form}, con una dirección IPv6 entre corchetes',
  ],
  [
    'write it as {form}, with three slashes, and with %25 for a percent sign',
    'escreva como {form}, com três barras, e com %25 para o sinal de porcentagem',
    'escríbala como {form}, con tres barras, y con %25 para el signo de porcentaje',
  ],
  ['write it as {form}', 'escreva como {form}', 'escríbala como {form}'],
  ['write {name}=1 or {other}=0', 'escreva {name}=1 ou {other}=0', 'escriba {name}=1 o {other}=0'],
  ['name the sender, as in {form}', 'indique o emissor, como em {form}', 'indique el emisor, como en {form}'],
  ['name a program, as in {form}', 'indique um programa, como em {form}', 'indique un programa, como en {form}'],
  ['name a file, as in {form}', 'indique um arquivo, como em {form}', 'indique un archivo, como en {form}'],
  ['close its quotation marks', 'feche as aspas', 'cierre las comillas'],
  [
    'an SRT passphrase has from 10 to 79 characters',
    'uma senha SRT tem de 10 a 79 caracteres',
    'una contraseña SRT tiene de 10 a 79 caracteres',
  ],
  [
    'the sender, before the @, must be an IP address',
    'o emissor, antes do @, deve ser um endereço IP',
    'el emisor, antes de la @, debe ser una dirección IP',
  ],
  [
    'the sender and the group must both be IPv4 or IPv6',
    'o emissor e o grupo devem ser ambos IPv4 ou IPv6',
    'el emisor y el grupo deben ser ambos IPv4 o IPv6',
  ],
  ['give a port from 1 to 65535', 'informe uma porta de 1 a 65535', 'indique un puerto de 1 a 65535'],
  [
    '{host} is no IP address, so check it for a typing mistake',
    '{host} não é um endereço IP, confira a digitação',
    '{host} no es una dirección IP, revise cómo la escribió',
  ],
  ['give {name} as a whole number', 'informe {name} como número inteiro', 'indique {name} como número entero'],
  [
    'give {name} as a number from {least} to {most}',
    'informe {name} como um número de {least} a {most}',
    'indique {name} como un número de {least} a {most}',
  ],
  [
    'give {name} in symbols a second, from {least} to {most}',
    'informe {name} em símbolos por segundo, de {least} a {most}',
    'indique {name} en símbolos por segundo, de {least} a {most}',
  ],
  [
    'give {name} in {unit}, from {least} to {most}',
    'informe {name} em {unit}, de {least} a {most}',
    'indique {name} en {unit}, de {least} a {most}',
  ],
  [
    'give {name} as one of {choices}',
    'informe {name} como um destes: {choices}',
    'indique {name} como uno de estos: {choices}',
  ],
  [
    'there is no option "{name}", so leave it out, or use one of {known}',
    'não existe a opção "{name}": remova-a, ou use uma destas: {known}',
    'no existe la opción "{name}": quítela, o use una de estas: {known}',
  ],
  [
    'there is no option "{name}", so leave it out',
    'não existe a opção "{name}": remova-a',
    'no existe la opción "{name}": quítela',
  ],
  [
    'give channel= or frequency=, and not both',
    'informe channel= ou frequency=, e não ambos',
    'indique channel= o frequency=, y no ambos',
  ],
  ['add channel= or frequency=', 'acrescente channel= ou frequency=', 'añada channel= o frequency='],
  [
    'add {name}=, one of {choices}',
    'acrescente {name}=, com um destes: {choices}',
    'añada {name}=, con uno de estos: {choices}',
  ],
  ['add {name}=', 'acrescente {name}=', 'añada {name}='],
  [
    'that frequency is a satellite’s, so check the system',
    'essa frequência é de satélite, confira o sistema',
    'esa frecuencia es de satélite, revise el sistema',
  ],
  [
    'the plan {plan} has no channel {number}, so give another plan=, or frequency=',
    'o plano {plan} não tem o canal {number}: informe outro plan=, ou frequency=',
    'el plan {plan} no tiene el canal {number}: indique otro plan=, o frequency=',
  ],
  [
    'that LNB cannot receive that frequency, so give lnb= as universal, none or its oscillator in hertz',
    'esse LNB não recebe essa frequência: informe lnb= como universal, none ou seu oscilador em hertz',
    'ese LNB no recibe esa frecuencia: indique lnb= como universal, none o su oscilador en hercios',
  ],
]
