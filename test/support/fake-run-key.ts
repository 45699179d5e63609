/** The Run key of Windows, as Electron reads and writes it. `entries` has each entry's command line, by its name. */

/** As CommandLineToArgvW would read it back. */
function quoted(text) {
  return /[\s"]/.test(text) ? `"${text.replace(/(\\*)"/g, '$1$1\\"').replace(/\\+$/, '$&$&')}"` : text
}

const programOf = (line) => /^"([^"]*)"|^\S*/.exec(line).findLast((part) => part !== undefined)

export function fakeRunKey(program, ownName, entries = new Map()) {
  const lineOf = (args = []) => [`"${program}"`, ...args.map(quoted)].join(' ')
  const switchedOff = new Set()
  return {
    ...{ entries, switchedOff },
    getLoginItemSettings: ({ path = program, args = [] } = {}) => ({
      openAtLogin: entries.get(ownName) === lineOf(args),
      launchItems: [...entries]
        .filter(([, line]) => programOf(line) === programOf(path))
        .map(([name]) => ({ name, enabled: !switchedOff.has(name) })),
    }),
    setLoginItemSettings({ openAtLogin, name = ownName, args = [] }) {
      switchedOff.delete(name)
      if (openAtLogin) entries.set(name, lineOf(args))
      else entries.delete(name)
    },
  }
}
