/** The station's programmes. Every day has the same ones, so the guide is known for any instant. */
import type { Context } from '../syntax/types.ts'

export interface Programme {
  readonly eventId: number
  readonly startAt: number
  readonly durationMs: number
  readonly title: string
  readonly synopsis: string
  readonly genre: number
}

/** Programmes start on a multiple of this. */
export const GUIDE_STEP_MS = 1_800_000
export const SEGMENT_MS = 6 * GUIDE_STEP_MS
const DAY_MS = 8 * SEGMENT_MS

/** Ways to fill three hours, in half hours. */
const PATTERNS = [
  [1, 1, 2, 2],
  [2, 1, 3],
  [1, 4, 1],
]

type Entry = readonly [title: string, synopsis: string, genre: number]

/** The genres are those of NBR 15603-2 Annex C. */
const PORTUGUESE: readonly Entry[] = [
  ['Notícias da Região', 'Os fatos do dia e a previsão do tempo.', 0x0],
  ['Futebol ao Vivo', 'A rodada do campeonato estadual.', 0x1],
  ['Ciência em Ação', 'Como funcionam as coisas à nossa volta.', 0x2],
  ['Coração do Sertão', 'Capítulo de hoje da novela.', 0x3],
  ['Cozinha de Domingo', 'Receitas de norte a sul.', 0x6],
  ['Sessão de Cinema', 'Um clássico do cinema nacional.', 0xc],
  ['Hora da Criançada', 'Desenhos e brincadeiras.', 0xa],
]

/** The genres are those of EN 300 468. */
const ENGLISH: readonly Entry[] = [
  ['Regional News', 'The events of the day, and the weather.', 0x2],
  ['Live Football', 'A match of the county league.', 0x4],
  ['Science at Work', 'How the things around us work.', 0x9],
  ['Harbour Lane', 'The latest episode of the serial.', 0x1],
  ['Sunday Kitchen', 'Recipes from north and south.', 0xa],
  ['Matinee', 'A classic film.', 0x1],
  ['Playtime', 'Cartoons and games.', 0x5],
]

/** The last midnight of the profile's time base, from which the schedule's segments count. */
export function midnightBefore(at: number, { utcOffsetMinutes }: Context): number {
  const offsetMs = utcOffsetMinutes * 60_000
  return Math.floor((at + offsetMs) / DAY_MS) * DAY_MS - offsetMs
}

/** The programmes of the three hours that hold `at`. `channel` picks a line-up. */
export function programmesAround(at: number, channel: number, { profile }: Context): Programme[] {
  const entries = profile === 'isdb-tb' ? PORTUGUESE : ENGLISH
  const segment = Math.floor(at / SEGMENT_MS)
  const turn = (segment % 8) + channel
  let startAt = segment * SEGMENT_MS
  return PATTERNS[turn % PATTERNS.length]!.map((steps, index) => {
    const [title, synopsis, genre] = entries[(3 * turn + index) % entries.length]!
    const eventId = 1 + ((startAt / GUIDE_STEP_MS) % 0xfff0)
    const programme = { eventId, startAt, durationMs: steps * GUIDE_STEP_MS, title, synopsis, genre }
    startAt += programme.durationMs
    return programme
  })
}

export function presentAndFollowing(at: number, channel: number, context: Context): Programme[] {
  return [at, at + SEGMENT_MS]
    .flatMap((instant) => programmesAround(instant, channel, context))
    .filter(({ startAt, durationMs }) => startAt + durationMs > at)
    .slice(0, 2)
}
