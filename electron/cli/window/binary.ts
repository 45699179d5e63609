/** Where Electron's binary is. Electron's own entry point is never loaded, as it would download with no time limit. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { cacheFolder } from '../../folders.ts'
import { packageFolder } from '../launcher.ts'

export interface ElectronPackage {
  readonly version: string
  readonly folder: string
  /** Has the binary when this user may not write to `folder`, as after `sudo npm install --global`. */
  readonly userFolder: string
}

export function electronPackage(folder = packageFolder('electron')): ElectronPackage | undefined {
  if (!folder) return undefined
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string }
  return { version, folder, userFolder: join(cacheFolder(), `electron-${version}-${process.arch}`) }
}

/** The installer writes this last, so a binary without it may be half unpacked. */
function installedName(folder: string): string | undefined {
  const pointer = join(folder, 'path.txt')
  return existsSync(pointer) ? readFileSync(pointer, 'utf8').trim() : undefined
}

export function electronBinary(electron = electronPackage()): string | undefined {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH
  const usualName = process.platform === 'win32' ? 'electron.exe' : 'electron'
  const candidates = override
    ? [join(override, (electron && installedName(electron.folder)) ?? usualName)]
    : (electron ? [electron.folder, electron.userFolder] : []).flatMap((folder) => {
        const name = installedName(folder)
        return name ? [join(folder, 'dist', name)] : []
      })
  return candidates.find((path) => existsSync(path))
}
