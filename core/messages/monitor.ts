/** Messages about Vigia itself. */
import type { Catalog } from './message.ts'

export const MONITOR_MESSAGES = {
  'input.overrun': {
    en: 'This computer dropped packets, so part of the stream was not checked. The station is not at fault. {remedy}',
    pt: 'Este computador descartou pacotes, e parte do fluxo não foi verificada. A falha não é da emissora. {remedy}',
    es: 'Este equipo descartó paquetes, y parte del flujo no se verificó. La falla no es de la emisora. {remedy}',
  },
  'monitor.worker-died': {
    en: 'A capture thread failed and was restarted, so {inputs} went unwatched for a moment. The cause: {cause}',
    pt: 'Uma thread de captura falhou e foi reiniciada; {inputs} ficou sem vigilância por um instante. A causa: {cause}',
    es: 'Un hilo de captura falló y se reinició; {inputs} quedó sin vigilancia un instante. La causa: {cause}',
  },
  'monitor.worker-hung': {
    en: 'A capture thread stopped answering and was restarted, so {inputs} went unwatched for a few seconds.',
    pt: 'Uma thread de captura parou de responder e foi reiniciada; {inputs} ficou sem vigilância por alguns segundos.',
    es: 'Un hilo de captura dejó de responder y se reinició; {inputs} quedó sin vigilancia unos segundos.',
  },
  'monitor.stalled': {
    en: 'Vigia was held up for so long that history has a gap. The alarms of that time were kept, and came late. Check the load and the memory of this computer.',
    pt: 'O Vigia ficou travado por tanto tempo que o histórico tem uma lacuna. Os alarmes desse período foram mantidos e chegaram com atraso. Verifique a carga e a memória deste computador.',
    es: 'Vigia estuvo detenido tanto tiempo que el historial tiene un vacío. Las alarmas de ese lapso se conservaron y llegaron tarde. Revise la carga y la memoria de este equipo.',
  },
  'monitor.analysis-failed': {
    en: 'Vigia failed while analysing {inputs}, which goes unwatched until a new try succeeds. The other inputs are not affected. The cause: {cause}',
    pt: 'O Vigia falhou ao analisar {inputs}, que fica sem vigilância até uma nova tentativa dar certo. As outras entradas não são afetadas. A causa: {cause}',
    es: 'Vigia falló al analizar {inputs}, que queda sin vigilancia hasta que un nuevo intento funcione. Las demás entradas no se ven afectadas. La causa: {cause}',
  },
  'monitor.clock': {
    en: "This computer's clock was set back. To keep their order, times in history run about {ahead:ms} ahead of it until it catches up.",
    pt: 'O relógio deste computador foi atrasado. Para manter a ordem, os horários do histórico ficam cerca de {ahead:ms} à frente até ele alcançá-los.',
    es: 'El reloj de este equipo se atrasó. Para mantener el orden, las horas del historial van unos {ahead:ms} por delante hasta que las alcance.',
  },
  'storage.set-aside': {
    en: 'The history database was damaged. It is kept as {path}, and a new one has been started.',
    pt: 'O banco de dados do histórico estava danificado. Foi guardado como {path}, e um novo foi iniciado.',
    es: 'La base de datos del historial estaba dañada. Se conserva como {path}, y se inició una nueva.',
  },
  'settings.invalid': {
    en: 'The last good settings stay in force. {problem}',
    pt: 'Continuam valendo as últimas configurações corretas. {problem}',
    es: 'Sigue vigente la última configuración correcta. {problem}',
  },
} satisfies Catalog
