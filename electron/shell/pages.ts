/** The shell's own two pages. They run no script, and are given to a window as data: URLs. */
import { localeOf } from '../../core/messages/format.ts'
import type { Words } from './words.ts'

export const BACKGROUND = '#1b2430'

/** Where a form is sent. The window stops it from leaving, and reads its fields from the address. */
export const FORM_TARGET = 'https://form.invalid/'

const STYLE = `
  :root { color-scheme: dark; font: 15px/1.45 system-ui, sans-serif; background: ${BACKGROUND}; color: #eef3f9 }
  body { max-width: 36rem; margin: 0 auto; padding: 1.25rem 1.5rem }
  h1 { font-size: 1.15rem; margin: 0 0 0.5rem }
  p { margin: 0.5rem 0 }
  input, button { font: inherit; padding: 0.4rem 0.9rem }
  input { box-sizing: border-box; width: 100%; margin-top: 0.6rem; padding-inline: 0.5rem }
  footer { display: flex; flex-direction: row-reverse; gap: 0.5rem; margin-top: 1rem }`

const escaped = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)

function page(words: Words, heading: string, body: string): string {
  const policy = `default-src 'none'; style-src 'unsafe-inline'; form-action ${FORM_TARGET}`
  const html = `<!doctype html><html lang="${localeOf(words.language)}"><title>Vigia</title>
    <meta http-equiv="Content-Security-Policy" content="${policy}"><style>${STYLE}</style>
    <main><h1>${escaped(heading)}</h1>${body}</main>`
  return `data:text/html;charset=utf-8,${encodeURIComponent(html)}`
}

/** `mistake` is what was last entered, if it was no address. */
export function addressPage(words: Words, mistake?: string): string {
  return page(
    words,
    words('remote.title'),
    `<form action="${FORM_TARGET}"><label>${escaped(words('remote.hint'))}
      <input name="address" value="${escaped(mistake ?? '')}" placeholder="http://HOST:7150/?token=…" required autofocus>
    </label>${mistake === undefined ? '' : `<p role="alert">${escaped(words('remote.mistake'))}</p>`}
    <footer><button>${escaped(words('button.open'))}</button>
    <button name="cancel" formnovalidate>${escaped(words('button.cancel'))}</button></footer></form>`,
  )
}

export function unreachablePage(words: Words, host: string, cause: string): string {
  return page(words, words('status.no-answer', { host }), `<p>${escaped(words('remote.retrying', { cause }))}</p>`)
}
