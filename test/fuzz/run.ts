/**
 * `npm run fuzz -- [SECONDS] [FIRST_SEED]`. Even seeds damage generated streams, and odd ones those of VIGIA_CORPUS if
 * that is set. The work is done in a thread with a small heap, so that a hang or a leak is also reported with its seed.
 */
import { randomInt } from 'node:crypto'
import { isMainThread, Worker, workerData } from 'node:worker_threads'
import { corpusMaterial, generatedMaterial } from './material.ts'
import { fuzz, TARGETS } from './targets.ts'

const HUNG_MS = 20_000
const HEAP_MB = 256

function work({ seconds, firstSeed, current }) {
  const generated = generatedMaterial()
  const materials = [generated, process.env.VIGIA_CORPUS ? corpusMaterial() : generated]
  const endMs = performance.now() + 1000 * seconds
  let seed = firstSeed
  do {
    Atomics.store(current, 0, seed)
    for (const target of Object.keys(TARGETS)) fuzz(target, materials[seed % 2], seed)
    seed++
  } while (performance.now() < endMs)
}

function supervise() {
  const [seconds = 600, firstSeed = randomInt(1, 2 ** 30)] = process.argv.slice(2).map(Number)
  if (!(seconds >= 0 && firstSeed >= 1)) throw new Error('Usage: npm run fuzz -- [SECONDS] [FIRST_SEED]')
  const current = new Int32Array(new SharedArrayBuffer(4))
  const fail = (why) => {
    console.error(why, `\nTo repeat it: npm run fuzz -- 0 ${Atomics.load(current, 0)}`)
    process.exit(1)
  }
  let seen
  setInterval(() => {
    if (seen && seen === Atomics.load(current, 0)) fail(`Seed ${seen} has not ended in ${HUNG_MS} ms.`)
    seen = Atomics.load(current, 0)
  }, HUNG_MS).unref()
  new Worker(new URL(import.meta.url), {
    workerData: { seconds, firstSeed, current },
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  })
    .on('error', fail)
    .on('exit', () => console.log(`Seeds ${firstSeed} to ${Atomics.load(current, 0)} found nothing.`))
}

if (isMainThread) supervise()
else work(workerData)
