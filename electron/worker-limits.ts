import type { ResourceLimits } from 'node:worker_threads'

/**
 * By default, V8 lets each busy thread's young generation grow past 100 MB. Nearly all that Vigia allocates is
 * short-lived.
 */
export const WORKER_LIMITS: ResourceLimits = { maxYoungGenerationSizeMb: 12 }
