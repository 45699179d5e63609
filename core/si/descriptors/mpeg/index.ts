/** Every declaration exported here is registered, for all profiles. */
export * from './systems.ts'
