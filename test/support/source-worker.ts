/** A thread that opens an input, says so once it has, and then hangs unless it is told to keep running. */
import { parentPort, workerData } from 'node:worker_threads'
import { useHoldings } from '../../electron/inputs/holdings.ts'
import { openSource } from '../../electron/inputs/open.ts'
import { parseInputUrl } from '../../electron/inputs/url.ts'
import { Recorder, until } from './recorder.ts'

useHoldings(workerData.holdings)
const got = new Recorder()
await openSource(parseInputUrl(workerData.url), got)
if (workerData.waitForData) await until(() => got.length > 0, 120_000)
parentPort!.postMessage(got.bytes.toString('latin1'))
if (!workerData.keepRunning) for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)
