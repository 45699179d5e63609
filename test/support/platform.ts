/** Which system the tests run on, and the calls of Windows by which they do what Node cannot. */
import { createRequire } from 'node:module'

export const WINDOWS = process.platform === 'win32'

/** A function of a Windows library, by its C declaration. Handles are declared as `intptr_t`. */
export function windowsFunction(declaration, library = 'kernel32.dll') {
  return createRequire(import.meta.url)('koffi')
    .load(library)
    .func(declaration)
}

/** Whether this Windows is Wine, which alone has that function. */
export function isWine() {
  try {
    return WINDOWS && Boolean(windowsFunction('str wine_get_version()', 'ntdll.dll')())
  } catch {
    return false
  }
}

/**
 * The mode of a file that is its owner's alone. Windows has no modes: a file takes its access list from its folder,
 * and Node reports 0o666 for any that is not read-only.
 */
export const PRIVATE_MODE = WINDOWS ? 0o666 : 0o600
