import { expect, test } from 'vitest'
import { Scrape } from '../../../electron/metrics/scrape.ts'

test("writes Prometheus's text format, with each family's series together", async () => {
  const scrape = new Scrape()
  scrape.put('open', 'A \\ and\na "line".', { input: 'a"b\\c\nd', pid: 17 }, true)
  scrape.put('packets_total', 'Packets.', {}, 5)
  scrape.put('open', 'Said once.', { input: 'a"b\\c\nd', pid: 17 }, 2)
  scrape.seal()
  scrape.put('open', 'Said once.', { input: 'e', pid: 18 }, -Infinity)
  scrape.put('unmeasured', 'Left out.', {}, undefined)
  expect(await scrape.text()).toBe(String.raw`# HELP vigia_open A \\ and\na "line".
# TYPE vigia_open gauge
vigia_open{input="a\"b\\c\nd",pid="17"} 3
vigia_open{input="e",pid="18"} -Inf

# HELP vigia_packets_total Packets.
# TYPE vigia_packets_total counter
vigia_packets_total 5
`)
})
