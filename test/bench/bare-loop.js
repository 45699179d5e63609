/** The yardstick for a file: it only reads, counts each PID's packets and checks their continuity. */
import { openSync, readSync } from 'node:fs'

const file = openSync(process.argv[2], 'r')
const chunk = new Uint8Array(188 * 5577) // 1 MiB
const packets = new Float64Array(8192)
const counters = new Int8Array(8192).fill(-1)

function scan(length) {
  let errors = 0
  for (let at = 0; at + 188 <= length; at += 188) {
    if (chunk[at] !== 0x47) continue
    const pid = ((chunk[at + 1] & 0x1f) << 8) | chunk[at + 2]
    packets[pid]++
    if (pid === 0x1fff || !(chunk[at + 3] & 0x10)) continue
    const counter = chunk[at + 3] & 0x0f
    if (counters[pid] >= 0 && counter !== ((counters[pid] + 1) & 0x0f)) errors++
    counters[pid] = counter
  }
  return errors
}

let errors = 0
for (let length; (length = readSync(file, chunk)) > 0;) errors += scan(length)
console.log(JSON.stringify({ packets: packets.reduce((sum, count) => sum + count), errors }))
