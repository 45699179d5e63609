import { spawnSync } from 'node:child_process'

/** For each packet of a file that passes the filter, the values of these fields. A field may have several. */
export function tshark(path, filter, ...fields): string[][] {
  const args = [
    '-r',
    path,
    '-o',
    'mpeg_sect.verify_crc:TRUE',
    '-Y',
    filter,
    '-T',
    'fields',
    ...fields.flatMap((field) => ['-e', field]),
  ]
  const { error, status, stdout, stderr } = spawnSync('tshark', args, { encoding: 'utf8', maxBuffer: 1 << 28 })
  if (error) throw error
  // It reads a capture that ends inside a packet, and then fails.
  if (status !== 0 && !stderr.includes('cut short')) throw new Error(stderr)
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'))
}

/** How often each value occurs. */
export function tally(values) {
  const counts = {}
  for (const value of values) counts[value] = (counts[value] ?? 0) + 1
  return counts
}
