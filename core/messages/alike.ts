/** Messages of alarms that stand for several like faults. `first` is the message of the first of them. */
import type { Catalog } from './message.ts'

export const ALIKE_MESSAGES = {
  'alike.tables': {
    en: '{count} tables have this fault: {names}. {first}',
    pt: '{count} tabelas têm esta falha: {names}. {first}',
    es: '{count} tablas tienen esta falla: {names}. {first}',
  },
  'alike.pids': {
    en: '{count} PIDs have this fault: {names}. {first}',
    pt: '{count} PIDs têm esta falha: {names}. {first}',
    es: '{count} PID tienen esta falla: {names}. {first}',
  },
  'alike.services': {
    en: '{count} services have this fault: {names}. {first}',
    pt: '{count} serviços têm esta falha: {names}. {first}',
    es: '{count} servicios tienen esta falla: {names}. {first}',
  },
  'alike.services-of': {
    en: '{count} of {among} services have this fault: {names}. {first}',
    pt: '{count} de {among} serviços têm esta falha: {names}. {first}',
    es: '{count} de {among} servicios tienen esta falla: {names}. {first}',
  },
  'alike.services-never-came': {
    en: '{count} of {among} services have never come: {names}. If this is a filtered capture, or one service from a tuner server, set the role to partial. {first}',
    pt: '{count} de {among} serviços nunca chegaram: {names}. Se esta é uma captura filtrada, ou um serviço de um servidor de sintonia, defina a função como parcial (partial). {first}',
    es: '{count} de {among} servicios no han llegado nunca: {names}. Si es una captura filtrada, o un servicio de un servidor de sintonía, fije la función en parcial (partial). {first}',
  },
} satisfies Catalog
