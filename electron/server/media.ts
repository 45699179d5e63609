/** The files that the API may read: those in the data folder and in the media folders, and no others. */
import { createWriteStream } from 'node:fs'
import { link, mkdir, opendir, readdir, realpath, stat, statfs } from 'node:fs/promises'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { pathToFileURL } from 'node:url'
import { randomUUID } from 'node:crypto'
import type { ApiMedia } from '../../core/api/monitor.ts'
import { errorCode, errorText } from '../errors.ts'
import { removeWhenFree, retryWhileHeld } from '../held-file.ts'
import type { SettingsStore } from '../settings/store.ts'
import { HttpError } from './http-error.ts'

export const RECORDING_NAME = /^[^./\\:\p{C}][^/\\:\p{C}]{0,200}\.(ts|mts|m2ts|m2t|mpegts|trp|bts|pcap|pcapng)$/iu
const MOST_LISTED = 1000
/** An upload must leave this much of the disk to history. */
const RESERVE_BYTES = 1 << 30

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

export class Media {
  readonly #dataFolder: string
  readonly #uploads: string
  readonly #settings: SettingsStore
  readonly #given: readonly string[]

  constructor(dataFolder: string, settings: SettingsStore, given: readonly string[] = []) {
    this.#dataFolder = dataFolder
    this.#uploads = join(dataFolder, 'media')
    this.#settings = settings
    this.#given = given.map((folder) => resolve(folder))
  }

  get folders(): string[] {
    const { current, path } = this.#settings
    return [this.#uploads, ...this.#given, ...(current.media_folders ?? []).map((name) => resolve(dirname(path), name))]
  }

  /** Of the folders that the user named, those that cannot be listed. */
  async warnings(): Promise<string[]> {
    const warning = (folder: string): Promise<string[]> =>
      opendir(folder).then(
        (opened) => opened.close().then(() => []),
        (error: unknown) => [
          `The media folder ${folder} cannot be read (${errorCode(error) ?? errorText(error)}), so none of its recordings can be played: check its name and permissions.`,
        ],
      )
    return (await Promise.all(this.folders.filter((folder) => folder !== this.#uploads).map(warning))).flat()
  }

  /** False too for a file that is not there, so that the answer tells nothing of the rest of the disk. */
  async allows(path: string): Promise<boolean> {
    const real = (name: string): Promise<string | undefined> => realpath(name).catch(() => undefined)
    const [target, ...folders] = await Promise.all([path, this.#dataFolder, ...this.folders].map(real))
    return target !== undefined && folders.some((folder) => folder !== undefined && isWithin(folder, target))
  }

  async list(): Promise<ApiMedia> {
    const items: ApiMedia['items'][number][] = []
    for (const folder of this.folders) {
      const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => [])
      for (const entry of entries) {
        if (!entry.isFile() || !RECORDING_NAME.test(entry.name) || items.length >= MOST_LISTED) continue
        const path = join(entry.parentPath, entry.name)
        const size = await stat(path).catch(() => undefined)
        if (size) items.push({ name: relative(folder, path), url: pathToFileURL(path).href, bytes: size.size })
      }
    }
    return { folders: this.folders, items: items.sort((a, b) => a.name.localeCompare(b.name)) }
  }

  /** Stores an upload, whole or not at all, and never over another. Resolves with its URL. */
  async save(name: string, bytes: number, content: Readable): Promise<string> {
    await mkdir(this.#uploads, { recursive: true })
    const { bavail, bsize } = await statfs(this.#uploads)
    if (bytes > bavail * bsize - RESERVE_BYTES)
      throw new HttpError(413, 'The file would leave too little of the disk for history: free some space.')
    const [path, draft] = [join(this.#uploads, name), join(this.#uploads, `.${randomUUID()}`)]
    try {
      await pipeline(content, createWriteStream(draft))
      await retryWhileHeld(() => link(draft, path))
    } catch (error) {
      throw errorCode(error) === 'EEXIST' ? new HttpError(409, `There is already a file ${name}: rename yours.`) : error
    } finally {
      await removeWhenFree(draft).catch(() => undefined)
    }
    return pathToFileURL(path).href
  }
}
