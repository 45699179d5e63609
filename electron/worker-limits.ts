import type { ResourceLimits } from 'node:worker_threads'

/** Left alone, V8 lets each busy thread's nursery grow past 100 MB. Nearly all that Vigia puts there dies at once. */
export const WORKER_LIMITS: ResourceLimits = { maxYoungGenerationSizeMb: 12 }
