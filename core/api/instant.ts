/** Instants as people and programs write them, in the API, the settings and on the command line. */

/** With the space of RFC 3339 for the T. A plus sign that was not escaped in a URL arrives as a space too. */
const ISO_8601 = /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)(?:Z|([+ -])(\d\d)(?::?(\d\d))?)?)?$/i

/** In UTC unless it has an offset. NaN for what is no instant. */
export function parseInstant(text: string): number {
  const [, date = '', day, time = '00:00', sign, hours = '00', minutes = '00'] = ISO_8601.exec(text) ?? []
  // `Date` would take 30 February for 2 March.
  if (new Date(date).getUTCDate() !== Number(day)) return NaN
  return Date.parse(`${date}T${time.replace(',', '.')}${sign === '-' ? '-' : '+'}${hours}:${minutes}`)
}
