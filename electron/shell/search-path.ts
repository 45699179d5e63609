/** A program that Finder starts has only the system's folders on its PATH, and so finds no ffmpeg or srt-live-transmit. */

/** Homebrew's on Apple silicon and on Intel, and that of MacPorts. */
const MAC_FOLDERS = ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin']

export function withMacFolders(path = ''): string {
  return [...new Set([...path.split(':').filter(Boolean), ...MAC_FOLDERS])].join(':')
}
