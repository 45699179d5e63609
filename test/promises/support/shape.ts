/** What a program offers is written as lines, one fact in each, so that "at least all that" is a test of sets. */

/** The keys of these objects are data, such as the names of measurements. */
const MAPS = /\.(values|series|covers)$/

/** The path and type of every value in some JSON. A null shows only that its key is there. */
export function shapeLines(label, value, path = '') {
  const here = path ? [`${label} ${path}`] : []
  if (value === null) return here
  const type = Array.isArray(value) ? 'array' : typeof value
  const step = (key) => (type === 'array' ? '[]' : MAPS.test(path) ? '.*' : `.${key}`)
  const children = typeof value === 'object' && !path.endsWith('.values') ? Object.entries(value) : []
  return [
    ...here,
    `${label} ${path || '.'}: ${type}`,
    ...children.flatMap(([key, child]) => shapeLines(label, child, path + step(key))),
  ]
}

/** Sorted, with each line once. */
export const distinct = (lines) => [...new Set(lines)].sort()

/** For a file: without the lines that say only that a key is there, where another gives its type. */
export function withoutImplied(lines) {
  const typed = new Set(lines.map((line) => line.replace(/: \w+$/, ':')))
  return lines.filter((line) => !typed.has(`${line}:`))
}
