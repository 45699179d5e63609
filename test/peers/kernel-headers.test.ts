import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { DVB, DVB_STRUCT } from '../../electron/inputs/dvb/abi.ts'
import { SOCKET, SOCKET_STRUCT } from '../../electron/inputs/linux/socket-abi.ts'
import { scratchFile } from '../support/sources.ts'

const HEADERS = [
  'stddef',
  'stdio',
  'time',
  'netinet/in',
  'sys/ioctl',
  'sys/socket',
  'linux/dvb/dmx',
  'linux/dvb/frontend',
]

it("has every constant, size and offset as a C compiler finds it in the kernel's headers", () => {
  const layouts = Object.entries({ ...DVB_STRUCT, ...SOCKET_STRUCT }).flatMap(([struct, { size, ...members }]) => [
    [`sizeof(struct ${struct})`, size],
    ...Object.entries(members).map(([member, at]) => [`offsetof(struct ${struct}, ${member})`, at]),
  ])
  const ours = { ...DVB, ...SOCKET, ...Object.fromEntries(layouts) }
  const prints = Object.keys(ours).map((expression) => `printf("%lu\\n", (unsigned long) (${expression}));`)
  const source = scratchFile(
    ['#define _GNU_SOURCE', ...HEADERS.map((name) => `#include <${name}.h>`), 'int main(void) {', ...prints, '}'].join(
      '\n',
    ),
    'abi.c',
  )
  execFileSync('gcc', ['-o', `${source}.out`, source])
  const values = execFileSync(`${source}.out`, { encoding: 'utf8' }).split('\n')
  expect(ours).toEqual(Object.fromEntries(Object.keys(ours).map((expression, i) => [expression, Number(values[i])])))
})
