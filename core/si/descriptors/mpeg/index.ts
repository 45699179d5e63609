/** Every declaration exported here is registered, for all profiles. */
export * from './audio.ts'
export * from './dsmcc.ts'
export * from './systems.ts'
export * from './video.ts'
