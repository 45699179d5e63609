/** Runs in the sandbox, before the console. The page hands over a file that the user gave it, and never a path. */
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { VigiaShell } from '../../core/api/desktop.ts'
import { OPEN_CAPTURE, type CaptureOutcome } from './bridge.ts'

contextBridge.exposeInMainWorld('vigiaShell', {
  async openCapture(file) {
    const outcome = (await ipcRenderer.invoke(OPEN_CAPTURE, webUtils.getPathForFile(file))) as CaptureOutcome
    if ('error' in outcome) throw new Error(outcome.error)
    return outcome.name
  },
} satisfies VigiaShell<File>)
