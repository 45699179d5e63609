/** What the API says in refusing a request, or one of its fields. */
import { ADDRESS_MISTAKES } from './address-mistakes.ts'
import type { Phrase } from './phrases.ts'

export const MISTAKES: readonly Phrase[] = [
  ...ADDRESS_MISTAKES,

  ['is required', 'é obrigatório', 'es obligatorio'],
  ['must be a number', 'deve ser um número', 'debe ser un número'],
  ['must be a whole number', 'deve ser um número inteiro', 'debe ser un número entero'],
  ['must be at least {value} entries long', 'escolha pelo menos {value}', 'elija al menos {value}'],
  [
    'must be at least {value} characters long',
    'deve ter pelo menos {value} caracteres',
    'debe tener al menos {value} caracteres',
  ],
  [
    'must be at most {value} characters long',
    'deve ter no máximo {value} caracteres',
    'debe tener como máximo {value} caracteres',
  ],
  ['must be at least {value}', 'deve ser no mínimo {value}', 'debe ser como mínimo {value}'],
  ['must be at most {value}', 'deve ser no máximo {value}', 'debe ser como máximo {value}'],
  [
    'must be 1 to 64 letters, digits, spaces or ._()+-',
    'deve ter de 1 a 64 letras, dígitos, espaços ou ._()+-',
    'debe tener de 1 a 64 letras, dígitos, espacios o ._()+-',
  ],
  ['is the name of another input', 'é o nome de outra entrada', 'es el nombre de otra entrada'],
  ['must come after the start', 'deve vir depois do início', 'debe ser posterior al inicio'],
  ['must be a time of day, such as 02:30', 'deve ser um horário, como 02:30', 'debe ser una hora, como 02:30'],
  [
    'must be a time zone, such as America/Sao_Paulo',
    'deve ser um fuso horário, como America/Sao_Paulo',
    'debe ser una zona horaria, como America/Sao_Paulo',
  ],
  [
    'can run a program only from the settings file or the command line',
    'só pode executar um programa pelo arquivo de configurações ou pela linha de comando',
    'solo puede ejecutar un programa desde el archivo de configuración o la línea de comandos',
  ],
  [
    'is no file of a media folder: upload it, or name its folder under media_folders in the settings file',
    'não é um arquivo de uma pasta de mídia: envie-o, ou indique a pasta em media_folders no arquivo de configurações',
    'no es un archivo de una carpeta de medios: súbalo, o indique su carpeta en media_folders en el archivo de configuración',
  ],
  ['must be one of {choices}', 'deve ser um destes: {choices}', 'debe ser uno de estos: {choices}'],
  ['must have at most {value} entries', 'deve ter no máximo {value} itens', 'debe tener como máximo {value} elementos'],
  ['must not end in a space', 'não deve terminar em espaço', 'no debe terminar en un espacio'],
  [
    'must be a host name or an IP address, with no scheme or port',
    'deve ser um nome de host ou um endereço IP, sem esquema nem porta',
    'debe ser un nombre de host o una dirección IP, sin esquema ni puerto',
  ],
  [
    'must be an IP address of this computer',
    'deve ser um endereço IP deste computador',
    'debe ser una dirección IP de este equipo',
  ],
  ['must be a certificate in PEM', 'deve ser um certificado em PEM', 'debe ser un certificado en PEM'],
  [
    'must be an email address, such as {value}',
    'deve ser um endereço de e-mail, como {value}',
    'debe ser una dirección de correo, como {value}',
  ],
  ['must be an http or https URL', 'deve ser uma URL http ou https', 'debe ser una URL http o https'],
  [
    'must be an instant with its zone, such as {value}',
    'deve ser um instante com seu fuso, como {value}',
    'debe ser un instante con su zona, como {value}',
  ],
  [
    'must be entered again: a secret is kept only for the same name and destination',
    'deve ser digitado de novo: um segredo só é mantido para o mesmo nome e destino',
    'debe escribirse de nuevo: un secreto solo se conserva para el mismo nombre y destino',
  ],
  [
    'must name a pid or a service, not both',
    'deve indicar um PID ou um serviço, não ambos',
    'debe indicar un PID o un servicio, no ambos',
  ],
  [
    'must name a pid, a table or a cause: to set a rule for the whole input, use rules',
    'deve indicar um PID, uma tabela ou uma causa: para ajustar uma regra em toda a entrada, use as regras',
    'debe indicar un PID, una tabla o una causa: para ajustar una regla en toda la entrada, use las reglas',
  ],
  [
    'must have a min, a max or both',
    'deve ter um mínimo, um máximo ou ambos',
    'debe tener un mínimo, un máximo o ambos',
  ],
  [
    'must not have a min above its max',
    'não deve ter o mínimo acima do máximo',
    'no debe tener el mínimo por encima del máximo',
  ],
  [
    'goes with user: give both or neither',
    'acompanha o usuário: informe ambos ou nenhum',
    'va con el usuario: indique ambos o ninguno',
  ],
  ['needs a community or a user', 'precisa de uma comunidade ou de um usuário', 'necesita una comunidad o un usuario'],

  [
    "A viewer's token only reads: use the operator's.",
    'O token de observador só permite ler: use o do operador.',
    'El token de observador solo permite leer: use el del operador.',
  ],
  [
    'The settings file must be put right first. {problem}',
    'Corrija primeiro o arquivo de configurações. {problem}',
    'Corrija primero el archivo de configuración. {problem}',
  ],
  [
    'The file would leave too little of the disk for history: free some space.',
    'O arquivo deixaria pouco disco para o histórico: libere espaço.',
    'El archivo dejaría poco disco para el historial: libere espacio.',
  ],
  [
    'There is already a file {name}: rename yours.',
    'Já existe um arquivo {name}: renomeie o seu.',
    'Ya existe un archivo {name}: cambie el nombre del suyo.',
  ],
  [
    'The alarm has been accepted as normal already.',
    'O alarme já foi aceito como normal.',
    'La alarma ya se aceptó como normal.',
  ],
  [
    'The offer has changed since it was shown: look at it again.',
    'A proposta mudou desde que foi mostrada: confira-a de novo.',
    'La propuesta cambió desde que se mostró: revísela de nuevo.',
  ],
  [
    'There is nothing to undo: no setting that was made for this alarm is in force.',
    'Não há o que desfazer: nenhuma configuração feita para este alarme está em vigor.',
    'No hay nada que deshacer: ninguna configuración hecha para esta alarma está en vigor.',
  ],
  ['There is no alarm with that id.', 'Não há alarme com esse número.', 'No hay ninguna alarma con ese número.'],
  [
    'There is no such recording: it may have made room for newer ones.',
    'Essa gravação não existe: pode ter dado lugar a outras mais novas.',
    'Esa grabación no existe: puede haber dejado sitio a otras más nuevas.',
  ],
  ['There is no input named "{id}".', 'Não há entrada chamada "{id}".', 'No hay ninguna entrada llamada "{id}".'],
  [
    'There is no receiver named "{name}": save it first.',
    'Não há destinatário chamado "{name}": salve-o primeiro.',
    'No hay ningún destinatario llamado "{name}": guárdelo primero.',
  ],
  [
    'The receiver "{name}" is turned off: turn it on first.',
    'O destinatário "{name}" está desligado: ligue-o primeiro.',
    'El destinatario "{name}" está desactivado: actívelo primero.',
  ],
  [
    'The input "{id}" is not being watched, so it cannot be recorded.',
    'A entrada "{id}" não está sendo monitorada, então não pode ser gravada.',
    'La entrada "{id}" no se está monitoreando, así que no se puede grabar.',
  ],
  [
    'The input "{id}" has no baseline: mark one first.',
    'A entrada "{id}" não tem referência: marque uma primeiro.',
    'La entrada "{id}" no tiene referencia: marque una primero.',
  ],
  [
    'The input "{id}" was given on the command line: change it there.',
    'A entrada "{id}" foi dada na linha de comando: altere-a lá.',
    'La entrada "{id}" se indicó en la línea de comandos: cámbiela allí.',
  ],
  [
    'The input "{id}" was given on the command line.',
    'A entrada "{id}" foi dada na linha de comando.',
    'La entrada "{id}" se indicó en la línea de comandos.',
  ],
  [
    'The demonstration ends when you add an input.',
    'A demonstração termina quando você adiciona uma entrada.',
    'La demostración termina cuando añada una entrada.',
  ],
  [
    'Another input is being tried: wait a few seconds.',
    'Outra entrada está em teste: aguarde alguns segundos.',
    'Se está probando otra entrada: espere unos segundos.',
  ],
  [
    'Tuner {adapter} is scanning: wait for it, or stop it.',
    'O sintonizador {adapter} está buscando canais: aguarde, ou interrompa a busca.',
    'El sintonizador {adapter} está buscando canales: espere, o detenga la búsqueda.',
  ],
  [
    'At most {value} requests a second are answered: slow down.',
    'São atendidas no máximo {value} requisições por segundo: aguarde um pouco.',
    'Se atienden como máximo {value} solicitudes por segundo: espere un poco.',
  ],
]
