/** Starting at login. Electron arranges it on Windows and macOS. Linux has the XDG autostart folder. */
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import { writePrivateFile } from '../private-file.ts'
import type { LoginItem } from './desktop.ts'

/** Desktop Entry Specification, "The Exec key": quoted as an argument, and then escaped again as a string. */
function execArgument(text: string): string {
  const quoted = `"${text.replace(/["`$\\]/g, '\\$&')}"`
  return quoted.replaceAll('\\', '\\\\').replaceAll('%', '%%').replaceAll('\n', '\\n')
}

export function autostartItem(file: string, command: readonly string[]): LoginItem {
  return {
    // A desktop's own settings switch an entry off by adding a line to it.
    get enabled() {
      return existsSync(file) && !/^(Hidden=true|X-GNOME-Autostart-enabled=false)/m.test(readFileSync(file, 'utf8'))
    },
    set(enabled) {
      rmSync(file, { force: true })
      if (!enabled) return
      mkdirSync(dirname(file), { recursive: true })
      const exec = command.map(execArgument).join(' ')
      writePrivateFile(file, `[Desktop Entry]\nType=Application\nName=Vigia\nExec=${exec}\nTerminal=false\n`)
    },
  }
}

/** The part of Electron's `app` that keeps entries in the Run key of Windows. It quotes each argument itself. */
export interface RunKey {
  getLoginItemSettings(of: { path?: string; args?: string[] }): {
    /** Speaks only of the entry with the application's own name. */
    openAtLogin: boolean
    launchItems: readonly { name: string; enabled: boolean }[]
  }
  setLoginItemSettings(settings: { openAtLogin: boolean; name?: string; args?: string[] }): void
}

/** An earlier release kept one entry for all data folders, under the application's name, with arguments quoted like this. */
const quotedAsBefore = (text: string): string => (/\s/.test(text) ? `"${text.replace(/\\+$/, '$&$&')}"` : text)

/** If the shared entry of that release starts this instance, it becomes this instance's own. */
export function runKeyItem(key: RunKey, name: string, program: string, args: string[]): LoginItem {
  const item: LoginItem = {
    // Electron reads the path as a command line, and would end it at a space. Task Manager can switch an entry off.
    get enabled() {
      const { launchItems } = key.getLoginItemSettings({ path: `"${program}"` })
      return launchItems.some((entry) => entry.name === name && entry.enabled)
    },
    set: (openAtLogin) => key.setLoginItemSettings({ openAtLogin, name, args }),
  }
  if (key.getLoginItemSettings({ args: args.map(quotedAsBefore) }).openAtLogin) {
    item.set(true)
    key.setLoginItemSettings({ openAtLogin: false })
  }
  return item
}
