/** The words of an event, with text that runs across extended event descriptors joined before it is decoded. */
import { extendedEvent, shortEvent } from '../si/descriptors/dvb/index.ts'
import { find } from '../syntax/kit.ts'
import type { Charset, Context, Descriptor } from '../syntax/types.ts'

export interface EventText {
  readonly language: string
  readonly event_name: string | null
  readonly text: string | null
  readonly extended_text: string | null
  readonly items: readonly { readonly item_description: string; readonly item: string }[]
}

export type Loop = readonly Descriptor[]

/** One character for each byte. A descriptor can end inside a character, so its text cannot be decoded alone. */
export const UNDECODED: Charset = {
  name: 'undecoded',
  decode: (bytes) => String.fromCharCode(...bytes),
  encode: (text) => Uint8Array.from(text, (character) => character.charCodeAt(0)),
}

export function decodeText(undecoded: string, { charset }: Context): string {
  return charset.decode(UNDECODED.encode(undecoded))
}

/** EN 300 468 Annex A.2. */
function selectorOf(piece: string): string {
  const first = piece.charCodeAt(0)
  return piece.slice(0, first === 0x10 ? 3 : first === 0x1f ? 2 : first < 0x20 ? 1 : 0)
}

/** In ISDB the pieces are one string of bytes. In DVB each may start with a selector, and choose its own alphabet. */
function join(pieces: readonly string[], context: Context): string {
  if (context.standard === 'isdb') return decodeText(pieces.join(''), context)
  const damage = (...texts: string[]): number =>
    texts
      .map((text) => decodeText(text, context))
      .join('')
      .split('\ufffd').length
  const runs: string[] = []
  for (const piece of pieces.filter(Boolean)) {
    const run = runs.pop()
    if (run === undefined) runs.push(piece)
    else if (selectorOf(piece) === selectorOf(run)) runs.push(run + piece.slice(selectorOf(run).length))
    // Some encoders cut the bytes anywhere and do not repeat the selector.
    else if (damage(run + piece) < damage(run, piece)) runs.push(run + piece)
    else runs.push(run, piece)
  }
  return runs.map((run) => decodeText(run, context)).join('')
}

const extendedIn = (loop: Loop, language: string) =>
  find(loop, extendedEvent).filter((piece) => piece.iso_639_language_code === language)

function joinExtended(loop: Loop, language: string, context: Context): Pick<EventText, 'items'> & { text: string } {
  // While a table changes version, the same piece can be in two of its sections.
  const distinct = new Map(extendedIn(loop, language).map((piece) => [JSON.stringify(piece), piece]))
  const pieces = [...distinct.values()].sort((a, b) => a.descriptor_number - b.descriptor_number)
  const items: { description: string; pieces: string[] }[] = []
  for (const piece of pieces)
    for (const [index, { item_description: description, item }] of piece.items.entries()) {
      const continued = index === 0 && description === '' ? items.at(-1) : undefined
      if (continued) continued.pieces.push(item)
      else items.push({ description, pieces: [item] })
    }
  return {
    text: join(
      pieces.map(({ text }) => text),
      context,
    ),
    items: items.map((item) => ({
      item_description: decodeText(item.description, context),
      item: join(item.pieces, context),
    })),
  }
}

/**
 * One text for each language. `copies` are the event's loops in several tables, and the first that has a text is used;
 * `linked` are descriptions that add to them. All were decoded with `UNDECODED`.
 */
export function eventTexts(copies: readonly Loop[], linked: readonly Loop[], context: Context): EventText[] {
  const all = [...copies, ...linked].flat()
  const shorts = find(all, shortEvent)
  const languages = new Set([...shorts, ...find(all, extendedEvent)].map((entry) => entry.iso_639_language_code))
  return [...languages].map((language) => {
    const short = shorts.find((entry) => entry.iso_639_language_code === language)
    const own = copies.find((loop) => extendedIn(loop, language).length > 0) ?? []
    const extended = [own, ...linked].map((loop) => joinExtended(loop, language, context))
    return {
      language,
      event_name: short ? decodeText(short.event_name, context) : null,
      text: short ? decodeText(short.text, context) : null,
      extended_text:
        extended
          .map(({ text }) => text)
          .filter(Boolean)
          .join('\n') || null,
      items: extended.flatMap(({ items }) => items),
    }
  })
}
