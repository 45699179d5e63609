/** The text of the settings file: reading it as people save it, and changing it without losing their comments. */
import { isUtf8 } from 'node:buffer'
import { isDeepStrictEqual } from 'node:util'
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type Pair,
} from 'yaml'
import type { Settings } from '../../core/api/settings.ts'
import { WINDOWS_1252 } from '../../core/si/text/alphabets.ts'
import { errorText, UserError } from '../errors.ts'
import { GROUPED, loosen } from './loose.ts'
import { describeMistake, InvalidValue, validate, type Mistake } from './mistakes.ts'
import { settingsSchema } from './schema.ts'

/** UTF-8 or UTF-16, with or without a byte order mark, or else what old Windows editors call ANSI. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder('utf-16le').decode(bytes)
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder('utf-16be').decode(bytes)
  // Piece by piece, so that one letter pasted from elsewhere does not garble all the others.
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/[\x80-\xff]+/g, (run) => {
      const piece = Buffer.from(run, 'latin1')
      return (isUtf8(piece) ? new TextDecoder() : WINDOWS_1252).decode(piece)
    })
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** A name with nothing after its colon says nothing. */
function withoutBlanks(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBlanks)
  if (!isRecord(value)) return value
  const entries = Object.entries(value).filter(([, inner]) => inner !== null && inner !== undefined)
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutBlanks(inner)]))
}

function pairOf(node: unknown, key: string | number): Pair | undefined {
  return isMap(node) ? node.items.find((pair) => isScalar(pair.key) && pair.key.value === String(key)) : undefined
}

/** Where the deepest part of the path that the file has begins. */
function offsetOf(document: Document, path: Mistake['path']): number {
  let [node, offset]: [unknown, number] = [document.contents, 0]
  for (const key of path) {
    const pair = pairOf(node, key)
    node = isSeq(node) ? node.items[Number(key)] : pair?.value
    const place = pair?.key ?? node
    offset = (isNode(place) ? place.range?.[0] : undefined) ?? offset
  }
  return offset
}

/** Text copied from a page or an email has no-break spaces where YAML needs plain ones: up to a line's value. */
const LINE_START = /^[ \u00a0]*(-[ \u00a0]+)?([^\s#:'"][^\n#:]*:[ \u00a0]+)?/gm

function parse(text: string, lineCounter?: LineCounter): Document {
  const plain = text.replace(/\r\n?/g, '\n').replace(LINE_START, (start) => start.replaceAll('\u00a0', ' '))
  // With string keys, an input named 07 is not taken for the number 7.
  return parseDocument(plain, { lineCounter, prettyErrors: false, stringKeys: true })
}

/** Throws a `UserError` that gives the line of the first mistake. */
export function readSettings(text: string, fileName: string): Settings {
  const lines = new LineCounter()
  const document = parse(text, lines)
  const mistakeAt = (offset: number, what: string): UserError =>
    new UserError(`${fileName}, line ${Math.max(1, lines.linePos(offset).line)}: ${what.replace(/\.?$/, '.')}`)
  const [malformed] = document.errors
  // What follows a colon in the parser's message is quoted from the file, and may be a password.
  if (malformed) throw mistakeAt(malformed.pos[0], malformed.message.replace(/: .*/s, ''))
  visit(document, (_key, node) => {
    const unquoted = isAlias(node) ? !node.resolve(document) : isScalar(node) && node.tag?.startsWith('!')
    if (unquoted && isNode(node))
      throw mistakeAt(node.range?.[0] ?? 0, 'a value that starts with * or ! must be in quotation marks')
    if (isScalar(node) && typeof node.value === 'number' && GROUPED.test(node.source ?? ''))
      throw mistakeAt(
        node.range?.[0] ?? 0,
        `${node.source ?? ''} can be read two ways: write it with no thousands mark`,
      )
  })
  try {
    const value = withoutBlanks(document.toJS()) ?? {}
    loosen(settingsSchema, value)
    return validate(settingsSchema, value)
  } catch (error) {
    const mistake = error instanceof InvalidValue ? error.mistakes[0] : undefined
    throw mistake
      ? mistakeAt(offsetOf(document, mistake.path), describeMistake(mistake))
      : mistakeAt(0, errorText(error))
  }
}

/** The node that says `after`, made of as much as can be kept of the one that said `before`. */
function patch(document: Document, node: unknown, before: unknown, after: unknown): unknown {
  if (isDeepStrictEqual(before, after)) return node
  if (isMap(node) && isRecord(before) && isRecord(after)) {
    if (node.items.length === 0) node.flow = false
    for (const key of Object.keys(before)) if (!Object.hasOwn(after, key)) node.delete(key)
    for (const [key, value] of Object.entries(after)) {
      const pair = pairOf(node, key)
      if (pair) pair.value = patch(document, pair.value, before[key], value)
      else node.add(document.createPair(key, value))
    }
    return node
  }
  if (isSeq(node) && Array.isArray(before) && Array.isArray(after)) {
    const unused = new Set(before.keys())
    const claim = (index: number | undefined): number | undefined =>
      index !== undefined && unused.delete(index) ? index : undefined
    // Entries that only moved keep their nodes. What is left was edited in its place, or is new.
    const moved = after.map((entry) => claim([...unused].find((index) => isDeepStrictEqual(before[index], entry))))
    const { items } = node
    node.items = after.map((entry, position) => {
      const index = moved[position] ?? claim(position)
      return index === undefined ? document.createNode(entry) : patch(document, items[index], before[index], entry)
    })
    return node
  }
  const fresh = document.createNode(after)
  if (isNode(node)) Object.assign(fresh, { comment: node.comment, commentBefore: node.commentBefore })
  return fresh
}

/** The text of a file that said `before`, changed to say `after`. */
export function rewriteSettings(text: string, before: Settings, after: Settings): string {
  const document = parse(text)
  document.contents = patch(document, document.contents, before, withoutBlanks(after)) as Document['contents']
  visit(document, {
    Scalar(_key, node) {
      if (typeof node.value === 'number' && GROUPED.test(String(node.value))) node.minFractionDigits = 4
    },
  })
  const rewritten = document.toString({ lineWidth: 0, flowCollectionPadding: false })
  return text.includes('\r\n') ? rewritten.replaceAll('\n', '\r\n') : rewritten
}
