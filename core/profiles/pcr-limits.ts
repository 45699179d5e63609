/** How far apart the PCRs of a service may be. */

/** ISO/IEC 13818-1 §2.7.2. */
export const PCR_INTERVAL_MS = 100
/** The one-seg layer has room for fewer. In practice, stations send one every 207 or 231 ms. */
export const ONE_SEG_PCR_INTERVAL_MS = 260

/** Unless it is set, the one-seg limit is never the stricter of the two. */
export function pcrLimitsMs(mainMs = PCR_INTERVAL_MS, oneSegMs?: number): { main: number; oneSeg: number } {
  return { main: mainMs, oneSeg: oneSegMs ?? Math.max(ONE_SEG_PCR_INTERVAL_MS, mainMs) }
}
