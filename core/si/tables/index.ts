/** Every table declaration exported here is registered. */
export * from './psi.ts'
export * from './si.ts'
