/** The steps from an empty database to the present format. A released step never changes: add another. */
import { initial } from './001-initial.ts'

export const MIGRATIONS: readonly string[] = [initial]

export const FORMAT_VERSION = MIGRATIONS.length
