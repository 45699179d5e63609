/** What the benchmarks have in common: a scratch folder, and the way that figures are summed up and shown. */
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, loadavg, release, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const here = (name) => fileURLToPath(new URL(name, import.meta.url))
export const VIGIA = here('../../out/main/vigia.js')

export const scratch = mkdtempSync(join(tmpdir(), 'vigia-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
process.on('SIGINT', () => process.exit(130))
process.on('SIGTERM', () => process.exit(143))

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1]
export const median = (values) => percentile(values, 0.5)

export function showMachine() {
  console.log(`${cpus().length} × ${cpus()[0].model}, Linux ${release()}, Node ${process.version}`)
}

export function heading(text) {
  console.log(`\n${text} (load average ${loadavg()[0].toFixed(2)})`)
}

export function show(label, text) {
  console.log(`  ${label.padEnd(44)} ${text}`)
}

/** Shows a figure beside its target. A miss makes the exit status 1. */
export function judge(label, value, most, unit = '', decimals = 0) {
  const met = value <= most
  if (!met) process.exitCode = 1
  show(label, `${value.toFixed(decimals)}${unit}  (target ${most}${unit}: ${met ? 'met' : 'MISSED'})`)
}
