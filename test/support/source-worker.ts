/** A thread that opens an input, says so once it has, and then hangs unless it is told to keep running. */
import { parentPort, workerData } from 'node:worker_threads'
import { openSource } from '../../electron/inputs/open.ts'
import { useThreadResources } from '../../electron/inputs/thread-resources.ts'
import { parseInputUrl } from '../../electron/inputs/url.ts'
import { Recorder, until } from './recorder.ts'

useThreadResources(workerData.resources)
const got = new Recorder()
await openSource(parseInputUrl(workerData.url), got)
if (workerData.waitForData) await until(() => got.length > 0, 120_000)
parentPort!.postMessage(got.bytes.toString('latin1'))
if (!workerData.keepRunning) for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)
