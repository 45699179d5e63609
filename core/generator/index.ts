export { fault, type Fault, type FaultKind } from './fault.ts'
export { FAULTS, parseFault } from './faults/index.ts'
export { createGenerator, demoGenerator, type GeneratorOptions, type StreamGenerator } from './generator.ts'
