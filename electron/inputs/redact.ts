/** Keeps passwords and passphrases out of logs, the API and reports. */

const HIDDEN = '***'
const SECRET_NAME = String.raw`[\w-]*(?:pass|pwd|secret|token|ticket|auth|signature|key|streamid)[\w-]*`
/** A password may hold any character, so it runs to the last `@`. Before the `@` of UDP stands a sender. */
const PASSWORD = /\b((?!udp|rtp:)[a-z][a-z0-9+]*:\/\/[^:/?[]*):(?!\d+[/?]).*@/is
const SECRET_OPTION = new RegExp(String.raw`((?:^|[?&])${SECRET_NAME}=)[^&]*`, 'gi')
const SECRET_FLAG = new RegExp(String.raw`^(?:-u|--user|-H|--?headers?|--?${SECRET_NAME})$`, 'i')

export function redactUrl(text: string): string {
  const [prefix] = /^\s*exec:/i.exec(text) ?? []
  if (prefix === undefined) return redactWord(text)
  const command = text.slice(prefix.length)
  const words = splitCommand(command) ?? command.split(/\s+/)
  const shown = words.map((word, i) => (SECRET_FLAG.test(words[i - 1] ?? '') ? HIDDEN : redactWord(word)))
  if (shown.every((word, i) => word === words[i])) return text
  return prefix + shown.map((word) => (/\s/.test(word) ? `"${word}"` : word)).join(' ')
}

/** For what a program prints: hides whatever is secret in its arguments, wherever that appears. */
export function redactOutput(text: string, args: readonly string[]): string {
  const secrets = args.flatMap((word, i) => {
    if (SECRET_FLAG.test(args[i - 1] ?? '')) return [word]
    const options = [...word.matchAll(SECRET_OPTION)].map(([whole, name]) => whole.slice(name!.length))
    const password = PASSWORD.exec(word)
    return password ? [password[0].slice(password[1]!.length + 1, -1), ...options] : options
  })
  const rest = secrets.filter(Boolean).reduce((left, secret) => left.replaceAll(secret, HIDDEN), text)
  return rest.replace(/\S+/g, redactWord)
}

function redactWord(word: string): string {
  return word.replace(PASSWORD, `$1:${HIDDEN}@`).replace(SECRET_OPTION, `$1${HIDDEN}`)
}

/** Words, which quotation marks may hold together. A backslash is itself, as Windows needs. Undefined if one is open. */
export function splitCommand(command: string): string[] | undefined {
  const QUOTED = /"([^"]*)"|'([^']*)'/g
  if (/["']/.test(command.replace(QUOTED, ''))) return undefined
  return (command.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) => word.replace(QUOTED, '$1$2'))
}
