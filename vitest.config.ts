import { fileURLToPath } from 'node:url'
import { defineConfig, type Plugin } from 'vitest/config'

/** Stands in for electron-vite's `?modulePath`: under test, Node runs a worker straight from its source. */
const modulePath: Plugin = {
  name: 'module-path',
  enforce: 'pre',
  load: (id) => (id.endsWith('?modulePath') ? `export default ${JSON.stringify(id.split('?')[0])}` : undefined),
}

/** A `vigia` that a test starts must never reach for the real download of Electron. Nothing answers on this port. */
const env = { ELECTRON_MIRROR: 'http://127.0.0.1:1/' }

const project = (name: string, folders: string[], test = {}) => ({
  plugins: [modulePath],
  test: { name, include: folders.map((folder) => `test/${folder}/**/*.test.ts`), testTimeout: 60_000, env, ...test },
})

/** These suites run in real time, so they get the processor to themselves. */
const realTime = { fileParallelism: false, testTimeout: 180_000, hookTimeout: 180_000 }

/** Node loads the source itself, once for all files. That is faster than through Vite. */
const plainNode = { isolate: false, experimental: { viteModuleRunner: false } }

/** These tests start hundreds of threads and programs, each of which would compile the same source. */
const compiledOnce = {
  env: { ...env, NODE_COMPILE_CACHE: fileURLToPath(new URL('node_modules/.cache/compiled', import.meta.url)) },
}

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  test: {
    expect: { requireAssertions: true },
    // A snapshot that is missing fails, until `-u` writes it.
    update: 'none',
    maxWorkers: '100%',
    projects: [
      project('unit-core', ['core', 'fuzz'], plainNode),
      project('unit', ['electron', 'renderer', 'docs'], compiledOnce),
      project('system', ['system'], { ...compiledOnce, testTimeout: 180_000 }),
      project('realtime', ['realtime'], realTime),
      project('corpus', ['corpus']),
      project('regression', ['regression'], plainNode),
      project('promises', ['promises'], realTime),
      project('e2e', ['e2e'], realTime),
      project('desktop', ['desktop'], realTime),
      project('screenshots', ['screenshots'], realTime),
      project('peers', ['peers'], realTime),
      project('windows', ['windows'], realTime),
    ],
  },
})
