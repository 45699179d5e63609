/**
 * `node console-event.mjs PID EVENT` does to the Windows console of that process what a person does: `ctrl-c`,
 * `ctrl-break` or `close`. It is a program of its own, since a process can have only one console.
 */
import koffi from 'koffi'

const EVENTS = { 'ctrl-c': 0, 'ctrl-break': 1, close: 2 }
const PROCESS_ALL_ACCESS = 0x1fffff
const [pid, event] = [Number(process.argv[2]), EVENTS[process.argv[3]]]
const kernel = koffi.load('kernel32.dll')

function call(declaration, ...args) {
  const result = kernel.func(declaration)(...args)
  if (!result) throw new Error(`Failed: ${declaration}`)
  return result
}

kernel.func('int FreeConsole()')()
call('int AttachConsole(uint32 pid)', pid)
const list = new Uint32Array(16)
const count = call('uint32 GetConsoleProcessList(_Out_ uint32 *pids, uint32 most)', list, list.length)
const others = [...list.subarray(0, count)].filter((each) => each !== process.pid)
if (others.includes(process.ppid)) throw new Error('The console is that of the tests themselves.')

if (event !== EVENTS['ctrl-c']) {
  // No call closes a console that has no window, and Wine cannot generate Ctrl-Break. So this does what Windows
  // does on either: it runs CtrlRoutine in each process of the console.
  const library = call('intptr_t GetModuleHandleW(str16 name)', 'kernelbase.dll')
  const routine = call('intptr_t GetProcAddress(intptr_t library, str name)', library, 'CtrlRoutine')
  const open = (id) => call('intptr_t OpenProcess(uint32 access, int inherit, uint32 pid)', PROCESS_ALL_ACCESS, 0, id)
  const run = `intptr_t CreateRemoteThread(intptr_t process, void *security, size_t stack, intptr_t routine,
    intptr_t argument, uint32 flags, void *id)`
  for (const handle of others.map(open)) call(run, handle, null, 0, routine, event, 0, null)
} else {
  // The event comes to this process too.
  process.on('SIGINT', () => {})
  call('int GenerateConsoleCtrlEvent(uint32 event, uint32 group)', event, 0)
}
console.log(others.length)
