/** How to share a screen among tiles so that their text is as large as it can be. Lengths are in rem. */

export interface Layout {
  readonly columns: number
  readonly heightRem: number
  /** Of the text in a tile. */
  readonly scale: number
  /** There is room only for the name, the state, the lamps and one line. */
  readonly compact: boolean
  /** A compact tile may have room for a line of them. */
  readonly services: boolean
}

const GAP = 0.6
/** What a tile needs at scale 1. */
const FULL = { width: 22, height: 12.5, leastScale: 0.9, mostScale: 1.7 }
const COMPACT = { width: 13, height: 5.2, leastScale: 0.85, mostScale: 1 }
const COMPACT_HEIGHT_WITH_SERVICES = 6.5

function bestFit(
  count: number,
  width: number,
  height: number,
  tile: typeof FULL,
): Omit<Layout, 'compact' | 'services'> {
  const share = (length: number, parts: number): number => (length - GAP * (parts - 1)) / parts
  const fits = Array.from({ length: count }, (_, index) => {
    const columns = index + 1
    const heightRem = Math.floor(share(height, Math.ceil(count / columns)) * 10) / 10
    return { columns, heightRem, scale: Math.min(share(width, columns) / tile.width, heightRem / tile.height) }
  })
  return fits.reduce((best, fit) => (fit.scale > best.scale ? fit : best))
}

export function layOut(count: number, width: number, height: number): Layout {
  for (const tile of [FULL, COMPACT]) {
    const { scale: most, ...fit } = bestFit(Math.max(1, count), width, height, tile)
    if (most < tile.leastScale) continue
    const scale = Math.min(most, tile.mostScale)
    return { ...fit, scale, compact: tile === COMPACT, services: fit.heightRem / scale >= COMPACT_HEIGHT_WITH_SERVICES }
  }
  // They do not all fit, so the wall scrolls.
  const scale = COMPACT.leastScale
  const columns = Math.max(1, Math.floor((width + GAP) / (COMPACT.width * scale + GAP)))
  return { columns, heightRem: COMPACT.height * scale, scale, compact: true, services: false }
}
