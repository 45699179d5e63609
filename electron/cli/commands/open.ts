/** `vigia` alone: the desktop window where there is one to be had, and otherwise `serve`. */
import { spawn } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { errorText } from '../../errors.ts'
import { appFolder } from '../../folders.ts'
import { packageFolder, standIn } from '../launcher.ts'
import { note } from '../terminal.ts'
import type { ServeOptions } from './serve.ts'

/** Electron's own entry point would start a download when the binary is absent, so it is never loaded. */
function electronBinary(): string | undefined {
  const folder = packageFolder('electron')
  const pointer = folder && join(folder, 'path.txt')
  if (!pointer || !existsSync(pointer)) return undefined
  const binary = join(dirname(pointer), 'dist', readFileSync(pointer, 'utf8').trim())
  return existsSync(binary) ? binary : undefined
}

export function hasDisplay(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): boolean {
  if (platform === 'win32' || platform === 'darwin') return !env.SSH_CONNECTION
  return Boolean(env.DISPLAY) || Boolean(env.WAYLAND_DISPLAY)
}

/** Resolves with why there is no window, or with nothing once Electron has taken over. */
function openWindow(): Promise<string | undefined> {
  if (!hasDisplay(process.platform, process.env)) return Promise.resolve('there is no display')
  const binary = electronBinary()
  if (!binary) return Promise.resolve('Electron is not installed (in a checkout, `npx install-electron` fetches it)')
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  const child = spawn(binary, [appFolder(), ...process.argv.slice(2)], { stdio: 'inherit', env })
  return new Promise((resolve) => {
    child.once('error', (error) => resolve(`Electron does not start (${errorText(error)})`))
    child.once('spawn', () => {
      standIn(child)
      resolve(undefined)
    })
  })
}

export async function open(options: ServeOptions): Promise<void> {
  const why = await openWindow()
  if (!why) return
  note(`No desktop window, as ${why}. The same console is at the link below.`)
  await (await import('./serve.ts')).serve(options)
}
