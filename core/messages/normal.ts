/** Messages of "This is normal here": what each setting would do, and why none is offered. */
import type { Catalog } from './message.ts'

export const NORMAL_MESSAGES = {
  'normal.cycle': {
    en: 'Each {table} of this input may take {limit:ms} to repeat, in place of {was:ms}; the longest measured is {worst:ms}. It still alarms if it gets slower, or stops.',
    pt: 'Cada {table} desta entrada pode levar {limit:ms} para se repetir, em vez de {was:ms}; o maior intervalo medido é de {worst:ms}. Ainda haverá alarme se ficar mais lenta ou parar.',
    es: 'Cada {table} de esta entrada puede tardar {limit:ms} en repetirse, en lugar de {was:ms}; el mayor intervalo medido es de {worst:ms}. Seguirá habiendo alarma si se vuelve más lenta o se detiene.',
  },
  'normal.pcr': {
    en: 'The PCRs of this input may be {limit:ms} apart, in place of {was:ms}; the longest measured is {worst:ms}. PCRs that stop or jump still alarm.',
    pt: 'Os PCRs desta entrada podem vir a cada {limit:ms}, em vez de {was:ms}; o maior intervalo medido é de {worst:ms}. PCRs que param ou saltam ainda dão alarme.',
    es: 'Los PCR de esta entrada pueden llegar cada {limit:ms}, en lugar de {was:ms}; el mayor intervalo medido es de {worst:ms}. Los PCR que se detienen o saltan siguen dando alarma.',
  },
  'normal.one-seg-pcr': {
    en: 'The one-seg PCRs may be {limit:ms} apart, in place of {was:ms}; the longest measured is {worst:ms}. Other services keep their limit.',
    pt: 'Os PCRs do one-seg podem vir a cada {limit:ms}, em vez de {was:ms}; o maior intervalo medido é de {worst:ms}. Os outros serviços mantêm seu limite.',
    es: 'Los PCR de one-seg pueden llegar cada {limit:ms}, en lugar de {was:ms}; el mayor intervalo medido es de {worst:ms}. Los demás servicios mantienen su límite.',
  },
  'normal.clock': {
    en: 'The time on air may be {limit:ms} from this computer’s, in place of {was:ms}.',
    pt: 'A hora no ar pode diferir {limit:ms} da deste computador, em vez de {was:ms}.',
    es: 'La hora al aire puede diferir {limit:ms} de la de este equipo, en lugar de {was:ms}.',
  },
  'normal.zone': {
    en: 'All times in this input’s tables, the guide’s too, are read as UTC{hours}. A wrong clock still alarms.',
    pt: 'Todos os horários das tabelas desta entrada, inclusive os do guia, são lidos como UTC{hours}. Um relógio errado ainda dá alarme.',
    es: 'Todas las horas de las tablas de esta entrada, también las de la guía, se leen como UTC{hours}. Un reloj erróneo sigue dando alarma.',
  },
  'normal.bitrate-min': {
    en: 'The bitrate may fall to {limit:bps}, in place of {was:bps}; the lowest measured is {worst:bps}.',
    pt: 'A taxa de bits pode cair até {limit:bps}, em vez de {was:bps}; a menor medida é de {worst:bps}.',
    es: 'La tasa de bits puede bajar hasta {limit:bps}, en lugar de {was:bps}; la menor medida es de {worst:bps}.',
  },
  'normal.bitrate-max': {
    en: 'The bitrate may rise to {limit:bps}, in place of {was:bps}; the highest measured is {worst:bps}.',
    pt: 'A taxa de bits pode subir até {limit:bps}, em vez de {was:bps}; a maior medida é de {worst:bps}.',
    es: 'La tasa de bits puede subir hasta {limit:bps}, en lugar de {was:bps}; la mayor medida es de {worst:bps}.',
  },
  'normal.partial': {
    en: 'The input carries only some services of its multiplex. Nothing is expected of those that never came; one that came and stops still alarms.',
    pt: 'A entrada leva só alguns serviços do seu multiplex. Nada se espera dos que nunca chegaram; um que chegou e parar ainda dá alarme.',
    es: 'La entrada lleva solo algunos servicios de su múltiplex. No se espera nada de los que nunca llegaron; uno que llegó y se detiene sigue dando alarma.',
  },
  'normal.contribution': {
    en: 'The input is a contribution feed. Only the PAT and the PMTs are required; any other table is watched once it has come.',
    pt: 'A entrada é um sinal de contribuição. Só a PAT e as PMTs são exigidas; as outras tabelas são monitoradas depois que chegam.',
    es: 'La entrada es una señal de contribución. Solo se exigen la PAT y las PMT; las demás tablas se vigilan una vez que llegan.',
  },
  'normal.exception': {
    en: '{subject}: {rule} is no longer reported, unless it gets more serious.',
    pt: '{subject}: {rule} deixa de ser relatada, a menos que se agrave.',
    es: '{subject}: {rule} deja de notificarse, salvo que se agrave.',
  },
  'normal.absent': {
    en: '{subject}: its absence is no longer reported, even if it comes and then stops.',
    pt: '{subject}: sua ausência deixa de ser relatada, mesmo que ela chegue e depois pare.',
    es: '{subject}: su ausencia deja de notificarse, aunque llegue y luego se detenga.',
  },
  'normal.cause': { en: 'Cause “{cause}”', pt: 'Causa “{cause}”', es: 'Causa «{cause}»' },

  'normal.not-measured': {
    en: 'If the table is only slow, wait until it has come again: a limit is then offered, which hides less.',
    pt: 'Se a tabela só estiver lenta, espere que ela chegue de novo: será oferecido um limite, que oculta menos.',
    es: 'Si la tabla solo es lenta, espere a que vuelva a llegar: se ofrecerá un límite, que oculta menos.',
  },
  'normal.never': {
    en: 'No setting makes this normal. Mend its cause, or shelve the alarm meanwhile.',
    pt: 'Nenhuma configuração torna isto normal. Corrija a causa, ou adie o alarme enquanto isso.',
    es: 'Ninguna configuración hace que esto sea normal. Corrija la causa, o aplace la alarma mientras tanto.',
  },
  'normal.reception': {
    en: 'Packets that are lost on several PIDs mean a bad signal or network. Mend that, or shelve the alarm meanwhile.',
    pt: 'Pacotes perdidos em vários PIDs indicam sinal ou rede ruim. Corrija isso, ou adie o alarme enquanto isso.',
    es: 'Los paquetes perdidos en varios PID indican mala señal o mala red. Corríjalo, o aplace la alarma mientras tanto.',
  },
  'normal.baseline': {
    en: 'If the change is meant, mark a new baseline in the input’s Compare view.',
    pt: 'Se a mudança é intencional, marque uma nova referência na aba Comparar da entrada.',
    es: 'Si el cambio es intencional, marque una nueva referencia en la vista Comparar de la entrada.',
  },
  'normal.already': {
    en: 'The settings already allow this.',
    pt: 'As configurações já permitem isto.',
    es: 'La configuración ya permite esto.',
  },
  'normal.command-line': {
    en: 'The input "{input}" was given on the command line, and has no settings to change. Add an input of that name to the settings file.',
    pt: 'A entrada "{input}" foi dada na linha de comando e não tem configurações a alterar. Inclua uma entrada com esse nome no arquivo de configurações.',
    es: 'La entrada "{input}" se indicó en la línea de comandos y no tiene configuración que cambiar. Añada una entrada con ese nombre al archivo de configuración.',
  },
  'normal.demo': {
    en: 'The demonstration has no settings to change. Add an input of your own.',
    pt: 'A demonstração não tem configurações a alterar. Adicione uma entrada sua.',
    es: 'La demostración no tiene configuración que cambiar. Añada una entrada propia.',
  },
  'normal.not-watched': {
    en: 'The input "{input}" was imported or removed, so it has no settings to change.',
    pt: 'A entrada "{input}" foi importada ou removida, e não tem configurações a alterar.',
    es: 'La entrada "{input}" se importó o se quitó, y no tiene configuración que cambiar.',
  },

  'audit.normal': {
    en: 'Accepted alarm {ids} as normal: {paths}',
    pt: 'Aceitou o alarme {ids} como normal: {paths}',
    es: 'Aceptó la alarma {ids} como normal: {paths}',
  },
  'audit.not-normal': {
    en: 'Undid accepting alarm {ids} as normal: {paths}',
    pt: 'Desfez a aceitação do alarme {ids} como normal: {paths}',
    es: 'Deshizo la aceptación de la alarma {ids} como normal: {paths}',
  },
} satisfies Catalog
