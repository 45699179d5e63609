/** Where Vigia is installed, and where it keeps its data. */
import { accessSync, constants, existsSync, readdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { errorCode, UserError } from './errors.ts'

/** The folder with Vigia's package.json, whether this code runs from its source or from a bundle. */
export function appFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url))
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder)
  return folder
}

/** A running Vigia leaves its address here, for commands that need its help. */
export function addressPath(dataFolder: string): string {
  return join(dataFolder, 'address')
}

function xdgFolder(variable: string | undefined, ...usual: string[]): string {
  return join(variable?.startsWith('/') ? variable : join(homedir(), ...usual), 'vigia')
}

const hasFiles = (folder: string): boolean => existsSync(folder) && readdirSync(folder).length > 0

/**
 * A folder of Vigia's on Windows. A new one is local, since a domain copies the roaming profile at each logon and logoff.
 * One that is already in the roaming profile stays in use. If both have files, the roaming one came later, from another PC.
 */
export function windowsFolder(name: string, { APPDATA, LOCALAPPDATA } = process.env): string {
  const local = join(LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'Vigia', name)
  const roaming = join(APPDATA ?? homedir(), 'Vigia', name)
  return existsSync(roaming) && !hasFiles(local) ? roaming : local
}

/** The one given, or else the system's usual place. */
export function dataFolder(given?: string): string {
  if (given) return resolve(given)
  if (process.platform === 'win32') return windowsFolder('data')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Vigia', 'data')
  return xdgFolder(process.env.XDG_DATA_HOME, '.local', 'share')
}

/** For what can be fetched again. */
export function cacheFolder(): string {
  if (process.platform === 'win32') return windowsFolder('cache')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Vigia')
  return xdgFolder(process.env.XDG_CACHE_HOME, '.cache')
}

/** To other users, the folder of a service would look empty. */
export function refuseClosedFolder(folder: string): void {
  try {
    accessSync(folder, constants.X_OK)
  } catch (error) {
    if (errorCode(error) === 'EACCES')
      throw new UserError(`This user may not open ${folder}: run this as its owner, or with sudo.`)
  }
}
