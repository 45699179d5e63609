/** Genres. NBR 15603-2 Annex C, EN 300 468 §6.2.9, ARIB STD-B10 part 2 Annex H. */
import type { ProfileId, SiProfileId } from '../../syntax/types.ts'
import { siProfileOf } from '../profile.ts'

/** By the first nibble: the genre, a colon, and its sub-genres from 0 on. */
const GENRES: Record<SiProfileId, readonly string[]> = {
  'isdb-tb': [
    'news: news, report, documentary, biography',
    'sports: sports',
    'education: education',
    'soap opera: soap opera',
    'mini-series: mini-series',
    'series: series',
    'variety: auditorium, show, musical, making of, feminine, game show',
    'reality show: reality show',
    'information: cooking, fashion, country, health, travel',
    'comedy: comedy',
    'children: children',
    'erotic: erotic',
    'movie: movie',
    'raffle, television sales, prizes: raffle, television sales, prizes',
    'debate, interview: debate, interview',
    'other: adult cartoon, interactive, politics, religion',
  ],
  dvb: [
    'undefined',
    'movie, drama: general, thriller, adventure or war, science fiction or horror, comedy, soap, romance, classical or historical, adult',
    'news, current affairs: general, news or weather, magazine, documentary, discussion',
    'show, game show: general, quiz, variety, talk show',
    'sports: general, special event, magazine, football, tennis or squash, team sports, athletics, motor sport, water sport, winter sports, equestrian, martial sports',
    'children, youth: general, pre-school, ages 6 to 14, ages 10 to 16, educational, cartoons',
    'music, ballet, dance: general, rock or pop, classical, folk, jazz, musical or opera, ballet',
    'arts, culture: general, performing arts, fine arts, religion, popular culture, literature, cinema, experimental film, broadcasting or press, new media, magazine, fashion',
    'society, politics, economics: general, magazine or documentary, economics or advice, remarkable people',
    'education, science: general, nature, technology, medicine, foreign countries, social sciences, further education, languages',
    'leisure, hobbies: general, travel, handicraft, motoring, fitness, cooking, shopping, gardening',
    'special characteristics: original language, black and white, unpublished, live, stereoscopic, local or regional',
    'adult: general',
    'reserved',
    'reserved',
    'user defined',
  ],
  'isdb-jp': [
    'news: regular, weather, special or documentary, politics, economy, international, commentary, discussion, special report, local, traffic',
    'sports: sports news, baseball, football, golf, other ball games, sumo or martial arts, Olympics or international games, athletics or swimming, motor sport, marine or winter sports, racing',
    'information: show business, fashion, home, health, shopping, cooking, events, programme guide',
    'drama: Japanese, foreign, period',
    'music: Japanese rock or pop, foreign rock or pop, classical or opera, jazz, ballads or enka, live, ranking, karaoke, folk, children, world',
    'variety: quiz, game, talk, comedy, music, travel, cooking',
    'movie: foreign, Japanese, animation',
    'animation, special effects: Japanese, foreign, special effects',
    'documentary, culture: society, history, nature, science, culture, literature, sports, general, interview',
    'theatre: modern, musical, dance or ballet, rakugo, kabuki',
    'hobbies, education: outdoors, gardening or pets, music or art, go or shogi, mahjong or pachinko, cars, computers, languages, primary school, secondary school, university, lifelong learning, educational issues',
    'welfare: the elderly, disability, social welfare, volunteering, sign language, captions, audio description',
    'reserved',
    'reserved',
    'extension',
    'other',
  ],
}

const OTHER = 0xf

/** `subgenre` is undefined for a genre that has none. */
export function genreOf(
  level1: number,
  level2: number,
  context: { profile: ProfileId },
): { genre: string; subgenre: string | undefined } {
  const profile = siProfileOf(context)
  const [genre = 'reserved', subgenres] = GENRES[profile][level1]?.split(': ') ?? []
  if (subgenres === undefined) return { genre, subgenre: undefined }
  if (level2 === OTHER) return { genre, subgenre: profile === 'dvb' ? 'user defined' : 'other' }
  if (profile === 'isdb-tb' && level1 === OTHER && level2 === 0xe) return { genre, subgenre: 'engineering services' }
  return { genre, subgenre: subgenres.split(', ')[level2] ?? 'reserved' }
}

/** `news: documentary`, or `sports` alone where the sub-genre adds nothing. */
export function genreName(level1: number, level2: number, context: { profile: ProfileId }): string {
  const { genre, subgenre = genre } = genreOf(level1, level2, context)
  return [genre, 'general', 'reserved'].includes(subgenre) ? genre : `${genre}: ${subgenre}`
}
