/** What each indicator of TR 101 290 checks, in Brazilian Portuguese and Spanish. The English is the rule's own `summary`. */
export const INDICATOR_SUMMARIES = {
  'tr101290.1.1': [
    'Dois bytes de sincronismo seguidos estão errados. Cinco corretos recuperam o sincronismo. Uma gravação sem sincronismo na maior parte também falha.',
    'Dos bytes de sincronismo seguidos son erróneos. Cinco correctos recuperan el sincronismo. También falla una grabación sin sincronismo en su mayor parte.',
  ],
  'tr101290.1.2': ['Um byte de sincronismo não é 0x47.', 'Un byte de sincronismo no es 0x47.'],
  'tr101290.1.3a': [
    'A PAT está ausente ou embaralhada, ou o PID 0 leva outra tabela (grave).',
    'La PAT falta o está codificada, o el PID 0 lleva otra tabla (grave).',
  ],
  'tr101290.1.4': [
    'Um pacote se perdeu, veio fora de ordem ou foi enviado três vezes, ou o contador está parado.',
    'Un paquete se perdió, llegó fuera de orden o se envió tres veces, o el contador está detenido.',
  ],
  'tr101290.1.5a': [
    'Uma PMT listada na PAT está ausente ou embaralhada.',
    'Una PMT que figura en la PAT falta o está codificada.',
  ],
  'tr101290.1.6': [
    'Um PID de áudio ou vídeo de um serviço em execução fica 5 s sem pacotes, ou um PID de dados constante que é tudo o que o serviço tem.',
    'Un PID de audio o video de un servicio en emisión pasa 5 s sin paquetes, o un PID de datos constante que es todo lo que tiene su servicio.',
  ],
  'tr101290.2.1': [
    'Um pacote tem o transport_error_indicator ativo.',
    'Un paquete tiene activo el transport_error_indicator.',
  ],
  'tr101290.2.2': [
    'Uma seção tem CRC errado. Fora das tabelas que a norma lista, é um aviso.',
    'Una sección tiene un CRC erróneo. Fuera de las tablas que enumera la norma, es un aviso.',
  ],
  'tr101290.2.3a': [
    'Dois PCRs distam mais de 100 ms (one-seg: 260 ms e a tolerância). Quando param, é grave.',
    'Dos PCR distan más de 100 ms (one-seg: 260 ms y la tolerancia). Cuando cesan, es grave.',
  ],
  'tr101290.2.3b': [
    'Um PCR recua, ou avança mais de 100 ms (one-seg: seu próprio limite), sem discontinuity_indicator. Quando seu relógio saltou, é grave.',
    'Un PCR retrocede, o avanza más de 100 ms (one-seg: su propio límite), sin discontinuity_indicator. Cuando su reloj ha saltado, es grave.',
  ],
  'tr101290.2.4': [
    'Um PCR está a mais de 500 ns do seu lugar. Exige um fluxo completo de taxa constante.',
    'Un PCR está a más de 500 ns de su lugar. Requiere un flujo completo de tasa constante.',
  ],
  'tr101290.2.5': [
    'Um PID de áudio ou vídeo fica 700 ms sem PTS. Imagens estáticas e PIDs embaralhados estão isentos.',
    'Un PID de audio o video pasa 700 ms sin PTS. Las imágenes fijas y los PID codificados están exentos.',
  ],
  'tr101290.2.6': [
    'Há pacotes embaralhados por 2 s sem CAT, ou o PID 1 leva outra tabela.',
    'Hay paquetes codificados durante 2 s sin CAT, o el PID 1 lleva otra tabla.',
  ],
  'tr101290.3.1a': [
    'A NIT actual passa do limite, ou vem duas vezes em 25 ms (DVB), ou o PID 0x10 leva uma tabela que não é dele.',
    'La NIT actual supera su límite, o llega dos veces en 25 ms (DVB), o el PID 0x10 lleva una tabla que no le corresponde.',
  ],
  'tr101290.3.1b': [
    'Uma NIT other que estava no ar passa do limite.',
    'Una NIT other que estaba al aire supera su límite.',
  ],
  'tr101290.3.2': [
    'Alguma tabela de SI passa do limite, ou vem duas vezes em 25 ms (DVB). Para a EIT schedule, é informativo.',
    'Alguna tabla de SI supera su límite, o llega dos veces en 25 ms (DVB). Para la EIT schedule, es informativa.',
  ],
  'tr101290.3.3': [
    'O buffer de transporte de dados de sistema, áudio MPEG ou AAC transborda. Exige um fluxo completo de taxa constante.',
    'El búfer de transporte de datos de sistema, audio MPEG o AAC se desborda. Requiere un flujo completo de tasa constante.',
  ],
  'tr101290.3.4a': [
    'Um PID que nenhuma tabela cita leva pacotes por mais de 0,5 s, ou 3 s depois de sair de uma PMT. Exige a PAT e todas as PMTs.',
    'Un PID que ninguna tabla nombra lleva paquetes durante más de 0,5 s, o 3 s tras salir de una PMT. Requiere la PAT y todas las PMT.',
  ],
  'tr101290.3.5a': [
    'A SDT actual passa do limite, ou vem duas vezes em 25 ms (DVB), ou o PID 0x11 leva uma tabela que não é dele.',
    'La SDT actual supera su límite, o llega dos veces en 25 ms (DVB), o el PID 0x11 lleva una tabla que no le corresponde.',
  ],
  'tr101290.3.5b': [
    'Uma SDT other que estava no ar passa do limite.',
    'Una SDT other que estaba al aire supera su límite.',
  ],
  'tr101290.3.6a': [
    'A EIT p/f actual passa do limite, ou vem duas vezes em 25 ms (DVB), ou o PID 0x12 (no ISDB, também 0x26 ou 0x27) leva uma tabela que não é dele.',
    'La EIT p/f actual supera su límite, o llega dos veces en 25 ms (DVB), o el PID 0x12 (en ISDB, también 0x26 o 0x27) lleva una tabla que no le corresponde.',
  ],
  'tr101290.3.6b': [
    'Uma EIT p/f other que estava no ar passa do limite.',
    'Una EIT p/f other que estaba al aire supera su límite.',
  ],
  'tr101290.3.6c': ['Uma EIT p/f tem só uma de suas duas seções.', 'Una EIT p/f tiene solo una de sus dos secciones.'],
  'tr101290.3.7': [
    'A RST vem duas vezes em 25 ms (DVB), ou o PID 0x13 leva uma tabela que não é dele.',
    'La RST llega dos veces en 25 ms (DVB), o el PID 0x13 lleva una tabla que no le corresponde.',
  ],
  'tr101290.3.8': [
    'A TDT (no ISDB, a TOT) passa do limite, ou vem duas vezes em 25 ms (DVB), ou o PID 0x14 leva uma tabela que não é dele.',
    'La TDT (en ISDB, la TOT) supera su límite, o llega dos veces en 25 ms (DVB), o el PID 0x14 lleva una tabla que no le corresponde.',
  ],
  'tr101290.3.9': [
    'O buffer de transporte de dados de sistema, áudio MPEG ou AAC não esvazia nenhuma vez em um segundo. Exige um fluxo completo de taxa constante.',
    'El búfer de transporte de datos de sistema, audio MPEG o AAC no se vacía ni una vez en un segundo. Requiere un flujo completo de tasa constante.',
  ],
  'tr101290.3.10': ['O áudio chega mais de 1 s antes do seu PTS.', 'El audio llega más de 1 s antes de su PTS.'],
} as const
