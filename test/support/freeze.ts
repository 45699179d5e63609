import { setTimeout as sleep } from 'node:timers/promises'
import { WINDOWS, windowsFunction } from './platform.ts'

const PROCESS_SUSPEND_RESUME = 0x0800

function callOnProcess(name, pid) {
  const openProcess = windowsFunction('intptr_t OpenProcess(uint32 access, int inherit, uint32 pid)')
  const handle = openProcess(PROCESS_SUSPEND_RESUME, 0, pid)
  const status = windowsFunction(`int ${name}(intptr_t process)`, 'ntdll.dll')(handle)
  windowsFunction('int CloseHandle(intptr_t handle)')(handle)
  if (status !== 0) throw new Error(`${name} gave ${status}`)
}

/** Stops every thread of a child process for `ms`. */
export async function freeze(child, ms) {
  if (WINDOWS) callOnProcess('NtSuspendProcess', child.pid)
  else child.kill('SIGSTOP')
  await sleep(ms)
  if (WINDOWS) callOnProcess('NtResumeProcess', child.pid)
  else child.kill('SIGCONT')
}
