/** Where Vigia is installed, and where it keeps its data. */
import { accessSync, constants, existsSync } from 'node:fs'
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

/** The one given, or else the system's usual place. */
export function dataFolder(given?: string): string {
  const { APPDATA, XDG_DATA_HOME } = process.env
  if (given) return resolve(given)
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Vigia', 'data')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Vigia', 'data')
  return join(XDG_DATA_HOME?.startsWith('/') ? XDG_DATA_HOME : join(homedir(), '.local', 'share'), 'vigia')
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
