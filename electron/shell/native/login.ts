/** The way to start at login on this system. */
import { join } from 'node:path'
import { app } from 'electron'
import { appFolder } from '../../folders.ts'
import type { LoginItem } from '../desktop.ts'
import { autostartItem, runKeyItem } from '../login.ts'

/** `name` tells this instance's item from that of another data folder. */
export function loginItem(name: string, flags: readonly string[]): LoginItem | undefined {
  const args = [...(app.isPackaged ? [] : [appFolder()]), ...flags]
  if (process.platform === 'linux') {
    // An AppImage runs from a mount that is gone by the next login.
    const program = (app.isPackaged ? process.env.APPIMAGE : undefined) ?? process.execPath
    return autostartItem(join(app.getPath('appData'), 'autostart', `${name}.desktop`), [program, ...args])
  }
  if (process.platform === 'win32') return runKeyItem(app, name, process.execPath, args)
  // macOS starts an application with no arguments.
  if (args.length > 0) return undefined
  return {
    get enabled() {
      return app.getLoginItemSettings().openAtLogin
    },
    set: (openAtLogin) => app.setLoginItemSettings({ openAtLogin }),
  }
}
