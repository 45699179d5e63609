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

/** Electron joins the arguments with spaces. Backslashes before a closing quote count double. */
export function windowsArgument(text: string): string {
  return /\s/.test(text) ? `"${text.replace(/\\+$/, '$&$&')}"` : text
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
